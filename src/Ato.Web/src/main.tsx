import { render } from "preact";
import "../../Ato.Files/Resources/charts.css";
import { App } from "./shell/App";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/tables.css";

render(<App />, document.querySelector("#app") ?? document.body);
