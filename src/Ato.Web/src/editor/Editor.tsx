import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { hasStatus } from "../api/client";
import { type Problem, saveSheets } from "../api/families";
import { useAction } from "../hooks/useAction";
import { ActionButton } from "../parts/Form";
import { Failure, Notice } from "../parts/States";
import { addresses, goTo } from "../shell/addresses";
import { whole } from "../text/format";
import { type Position } from "./cells";
import { Checks, positionOf, useChecks } from "./Checks";
import { copyName, type Draft, hasEdits, redo, undo, unsavedDrafts, withSheet } from "./draft";
import { repriced, Repricing } from "./Repricing";
import { SheetEditor } from "./SheetEditor";

interface Props {
  name: string;
  opened: Draft;
  /** Drops the edits, and loads the stored version. */
  onDiscard: () => void;
}

/** Edits a family's sheets and saves them. A save that would overwrite somebody else's is refused, and the edits stay. */
export function Editor({ name, opened, onDiscard }: Props) {
  const [draft, setDraft] = useState(opened);
  const [shown, setShown] = useState<{ sheet: string; at?: Position }>({ sheet: "Products" });
  const [hasConflict, setConflict] = useState(false);
  const saving = useAction();
  const checks = useChecks(draft.sheets);
  const newPrices = useMemo(() => repriced(draft), [draft]);

  // A cell that is left by clicking Save changes the draft after this was drawn, so the newest draft is kept at hand.
  const newest = useRef(opened);
  const change = (next: Draft) => {
    newest.current = next;
    setDraft(next);
    if (hasEdits(next)) {
      unsavedDrafts.set(name, next);
    } else {
      unsavedDrafts.delete(name);
    }
  };
  useEffect(() => {
    change(opened);
    setConflict(false);
  }, [opened]);

  /** Undo and redo show the sheet that they change. */
  const step = (move: (from: Draft) => Draft) => {
    const next = move(newest.current);
    const changed = next.sheets.find((sheet) => !newest.current.sheets.includes(sheet));
    change(next);
    if (changed && changed.name !== shown.sheet) {
      setShown({ sheet: changed.name });
    }
  };
  const saveAs = async (target: string, etag?: string) => {
    await saveSheets(target, newest.current.sheets, etag);
    unsavedDrafts.delete(name);
    goTo(addresses.family(target));
  };
  const save = () =>
    saveAs(name, draft.etag).catch((error: unknown) => {
      if (!hasStatus(error, 412)) {
        throw error;
      }

      setConflict(true);
    });
  const show = ({ cell }: Problem) => cell?.sheet !== undefined && setShown({ sheet: cell.sheet, at: positionOf(cell) });

  const sheet = draft.sheets.find((own) => own.name === shown.sheet);
  const problems = checks.validation?.problems ?? [];
  return (
    <>
      <div class="actions">
        <button class="primary" aria-busy={saving.isBusy} onClick={() => saving.start(save)}>
          Save and plan
        </button>
        <button disabled={draft.past.length === 0} onClick={() => step(undo)}>
          Undo
        </button>
        <button disabled={draft.future.length === 0} onClick={() => step(redo)}>
          Redo
        </button>
        <span class="note" role="status">
          {hasEdits(draft) ? "You have unsaved edits." : "Nothing has changed."}
          {newPrices.length > 0 && <strong> Read the warning under the grid first.</strong>}
        </span>
      </div>
      <Failure error={saving.error} />
      {hasConflict && (
        <Notice kind="error">
          <strong>Somebody else has saved or removed this family since you opened it.</strong> Their work is untouched. Your edits
          are still here, and are not saved.
          <div class="actions">
            <ActionButton work={() => saveAs(copyName(name, new Date()))}>Save mine as a copy</ActionButton>
            <a class="button" href={addresses.family(name, "edit")} target="_blank">
              See theirs in a new tab
            </a>
            <button onClick={onDiscard}>Drop mine and load theirs</button>
          </div>
        </Notice>
      )}
      <div class="tabs" role="group" aria-label="Sheets">
        {draft.sheets.map((own) => {
          const faults = problems.filter(({ cell }) => cell?.sheet === own.name).length;
          return (
            <button aria-pressed={own === sheet} onClick={() => setShown({ sheet: own.name })}>
              {own.name} {faults > 0 && <span class="badge error">{whole(faults)}</span>}
            </button>
          );
        })}
      </div>
      {sheet && (
        <SheetEditor
          key={sheet.name}
          sheet={sheet}
          problems={problems.filter(({ cell }) => cell?.sheet === sheet.name)}
          wanted={shown.at}
          onEdit={(edited) => change(withSheet(newest.current, edited))}
          onUndo={() => step(undo)}
          onRedo={() => step(redo)}
        />
      )}
      <Repricing products={newPrices} sheets={draft.sheets} />
      <Checks checks={checks} onShow={show} />
    </>
  );
}
