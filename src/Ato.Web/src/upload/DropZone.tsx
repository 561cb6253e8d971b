import { useLayoutEffect, useState } from "preact/hooks";
import { Notice } from "../parts/States";

/** Takes a file from the browser's dialog, or from a drop anywhere on the page. */
export function DropZone({ onFile }: { onFile: (file: File) => void }) {
  const [isOver, setOver] = useState(false);
  const [hasSeveral, setSeveral] = useState(false);
  const take = (files: FileList | null | undefined) => {
    setSeveral((files?.length ?? 0) > 1);
    if (files?.length === 1 && files[0]) {
      onFile(files[0]);
    }
  };

  // A plain effect runs only after the page is painted, and a drop in between would be lost.
  useLayoutEffect(() => {
    const handle = (event: DragEvent) => {
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") {
        take(event.dataTransfer?.files);
      }
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    types.forEach((type) => addEventListener(type, handle));
    return () => types.forEach((type) => removeEventListener(type, handle));
  }, []);

  // Clearing the input lets the planner choose the same file again after mending it.
  const choose = (input: HTMLInputElement) => {
    take(input.files);
    input.value = "";
  };
  return (
    <>
      <label class={isOver ? "drop over" : "drop"}>
        <strong>Drop a spreadsheet here, or choose a file</strong>
        <span class="note">
          An Excel workbook, a CSV file or an export from your ERP system. Nothing is saved until you say so.
        </span>
        <input type="file" class="unseen" onChange={(event) => choose(event.currentTarget)} />
      </label>
      {hasSeveral && <Notice kind="error">Drop one file at a time. A family's tables can be the sheets of one workbook.</Notice>}
    </>
  );
}
