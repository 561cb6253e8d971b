import { useState } from "preact/hooks";
import { type FamilyState, familyPath, getFamily, getFile, removeFamily, validateFile } from "../api/families";
import { useLoad } from "../hooks/useLoad";
import { ActionButton, Download } from "../parts/Form";
import { Page } from "../parts/Page";
import { Loaded, Notice } from "../parts/States";
import { addresses, goTo } from "../shell/addresses";
import { moment } from "../text/format";
import { Reading } from "./Reading";

/** A stored family's file: its downloads, and how it is read. */
export function StoredFilePage({ name }: { name: string }) {
  const family = useLoad(() => getFamily(name), [name]);
  const validation = useLoad(async () => validateFile((await getFile(name)).file), [name]);
  return (
    <Page title={`The file ${name}`} back={{ href: addresses.family(name), label: "Plan" }}>
      <Loaded load={family} what="the family">
        {(own) => (
          <>
            <FileActions family={own} />
            <Loaded load={validation} what="the file">
              {(read) => <Reading name={name} validation={read} />}
            </Loaded>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function FileActions({ family }: { family: FamilyState }) {
  const [isAsking, setAsking] = useState(false);
  const path = familyPath(family.name);
  const remove = async () => {
    await removeFamily(family);
    goTo(addresses.home);
  };
  return (
    <>
      <p class="outlook">
        It was {family.isEdited ? "last edited here" : "uploaded"} on {moment(family.modifiedAt)}.
      </p>
      <div class="actions">
        <Download path={path} fileName={family.name}>
          Download
        </Download>
        {family.isEdited && (
          <Download path={`${path}?view=original`} fileName={`original ${family.name}`}>
            Download the uploaded original
          </Download>
        )}
        <a class="button" href={addresses.upload}>
          Upload a new version
        </a>
        <button aria-expanded={isAsking} onClick={() => setAsking(!isAsking)}>
          Remove…
        </button>
      </div>
      {isAsking && (
        <Notice kind="warning">
          This removes the file for all planners, and ends its nightly updates. Its plans stay under Runs.{" "}
          <ActionButton work={remove}>Remove the family</ActionButton>
        </Notice>
      )}
    </>
  );
}
