import { useState } from "preact/hooks";
import { hasStatus } from "../api/client";
import { type FamilyState, getFamily, saveFile, type Validation, validateFile } from "../api/families";
import { Samples } from "../home/Samples";
import { useAction } from "../hooks/useAction";
import { Field, Form } from "../parts/Form";
import { Page } from "../parts/Page";
import { Failure, Loading, Notice } from "../parts/States";
import { addresses, goTo } from "../shell/addresses";
import { moment } from "../text/format";
import { DropZone } from "./DropZone";
import { Reading } from "./Reading";

export function UploadPage() {
  const [checked, setChecked] = useState<{ file: File; validation: Validation }>();
  const check = useAction();
  const take = (chosen: File) =>
    check.start(async () => {
      setChecked(undefined);

      // A copy makes sure that what is saved is what was checked, even if the spreadsheet is saved again meanwhile.
      const file = new File([await chosen.arrayBuffer()], chosen.name);
      setChecked({ file, validation: await validateFile(file) });
    });
  return (
    <Page title="Add a family" back={{ href: addresses.home, label: "Families" }}>
      <DropZone onFile={take} />
      <Failure error={check.error} />
      {check.isBusy && <Loading what="the file" />}
      {checked && (
        <Reading name={checked.file.name} validation={checked.validation}>
          {checked.validation.valid && <SaveForm file={checked.file} />}
        </Reading>
      )}
      {!checked && !check.isBusy && <Samples />}
    </Page>
  );
}

/** A family of the same name is replaced only after the planner has been told of it. */
function SaveForm({ file }: { file: File }) {
  const [name, setName] = useState(file.name);
  const [taken, setTaken] = useState<FamilyState>();
  const action = useAction();
  const replaced = taken?.name === name ? taken : undefined;
  const save = async () => {
    try {
      await saveFile(name, file, replaced?.etag);
      goTo(addresses.family(name));
    } catch (error) {
      if (!hasStatus(error, 412)) {
        throw error;
      }

      setTaken(undefined);
      setTaken(await getFamily(name));
    }
  };
  return (
    <>
      {replaced && (
        <Notice kind="error">
          A family of this name was saved on {moment(replaced.modifiedAt)}. Replace it, or give this one another name.
        </Notice>
      )}
      <Form onSubmit={() => action.start(save)}>
        <Field label="Save as">
          <input required value={name} onInput={(event) => setName(event.currentTarget.value)} />
        </Field>
        <button class="primary" aria-busy={action.isBusy}>
          {replaced ? "Replace and plan" : "Save and plan"}
        </button>
      </Form>
      <Failure error={action.error} />
    </>
  );
}
