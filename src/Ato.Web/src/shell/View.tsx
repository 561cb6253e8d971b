import { ComparePage } from "../compare/ComparePage";
import { EditorPage } from "../editor/EditorPage";
import { FamilyPage } from "../families/FamilyPage";
import { HomePage } from "../home/HomePage";
import { Page } from "../parts/Page";
import { RunPage } from "../runs/RunPage";
import { RunsPage } from "../runs/RunsPage";
import { StoredFilePage } from "../upload/StoredFilePage";
import { UploadPage } from "../upload/UploadPage";
import { type Address, addresses } from "./addresses";

/** Picks the view that an address names. A key gives each family and each run a fresh state. */
export function View({ address }: { address: Address }) {
  const [area, id, view] = address.steps;
  if (area === undefined) {
    return <HomePage />;
  }

  if (area === "upload") {
    return <UploadPage />;
  }

  if (area === "families" && id !== undefined) {
    if (view === "edit") {
      return <EditorPage key={id} name={id} />;
    }

    return view === "file" ? <StoredFilePage key={id} name={id} /> : <FamilyPage key={id} name={id} tab={view} />;
  }

  if (area === "runs") {
    return id === undefined ? (
      <RunsPage token={address.query.get("token") ?? undefined} />
    ) : (
      <RunPage key={id} id={id} tab={view} />
    );
  }

  if (area === "compare") {
    return <ComparePage first={address.query.get("first") ?? ""} second={address.query.get("second") ?? ""} />;
  }

  return (
    <Page title="There is no such page">
      <a href={addresses.home}>Go to your families</a>
    </Page>
  );
}
