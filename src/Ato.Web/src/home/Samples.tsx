import bikes from "../../../../samples/bikes.csv?raw";
import laptops from "../../../../samples/laptops.csv?raw";
import spring from "../../../../samples/spring.csv?raw";
import { hasStatus } from "../api/client";
import { saveFile } from "../api/families";
import { ActionButton } from "../parts/Form";
import { Card } from "../parts/Page";
import { addresses, goTo } from "../shell/addresses";

const SAMPLES = [
  { name: "laptops.csv", content: laptops, title: "Laptops", about: "Models that share parts, bought once for the season." },
  {
    name: "spring.csv",
    content: spring,
    title: "Spring season",
    about: "Suppliers, lead times, deliveries and a peak in demand.",
  },
  {
    name: "bikes.csv",
    content: bikes,
    title: "Bikes",
    about: "Last season's shares, with customers who switch within a segment.",
  },
];

export function Samples() {
  return (
    <Card id="samples" title="Start from a sample">
      <ul class="choices">
        {SAMPLES.map((sample) => (
          <li>
            <strong>{sample.title}</strong>
            <span class="note">{sample.about}</span>
            <ActionButton work={() => open(sample.name, sample.content)}>Plan {sample.name}</ActionButton>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** A family of that name may already be there, with somebody's edits. It is then opened as it is. */
async function open(name: string, content: string): Promise<void> {
  try {
    await saveFile(name, new Blob([content]));
  } catch (error) {
    if (!hasStatus(error, 412)) {
      throw error;
    }
  }

  goTo(addresses.family(name));
}
