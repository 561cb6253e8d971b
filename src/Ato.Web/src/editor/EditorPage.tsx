import { hasStatus } from "../api/client";
import { getSheets } from "../api/families";
import { useLoad } from "../hooks/useLoad";
import { Page } from "../parts/Page";
import { Loaded } from "../parts/States";
import { addresses } from "../shell/addresses";
import { newDraft, unsavedDrafts } from "./draft";

addEventListener("beforeunload", (event) => {
  if (unsavedDrafts.size > 0) {
    event.preventDefault();
  }
});

/** Loads a family's sheets, or takes up its unsaved edits. The grid is most of the app's code, so it is loaded only here. */
export function EditorPage({ name }: { name: string }) {
  const opened = useLoad(async () => {
    const [{ Editor }, draft] = await Promise.all([import("./Editor"), openDraft(name)]);
    return { Editor, draft };
  }, [name]);
  const discard = () => {
    unsavedDrafts.delete(name);
    opened.reload();
  };
  return (
    <Page title={`Edit ${name}`} back={{ href: addresses.family(name), label: "Plan" }}>
      <Loaded load={opened} what="the sheets">
        {({ Editor, draft }) => <Editor name={name} opened={draft} onDiscard={discard} />}
      </Loaded>
      {opened.value && <p class="note">Saving writes the file in ato's own layout. The uploaded original stays under File.</p>}
      {hasStatus(opened.error, 422) && (
        <p>
          A file with problems must be mended in your spreadsheet.{" "}
          <a href={addresses.family(name, "file")}>See each at its cell</a>.
        </p>
      )}
    </Page>
  );
}

async function openDraft(name: string) {
  const unsaved = unsavedDrafts.get(name);
  if (unsaved) {
    return unsaved;
  }

  const { sheets, etag } = await getSheets(name);
  return newDraft(sheets, etag);
}
