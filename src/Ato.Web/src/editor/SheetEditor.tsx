import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Problem, Sheet } from "../api/families";
import { Failure } from "../parts/States";
import { fieldLabel } from "../text/labels";
import { type Area, clear, copy, hasFixedRows, paste, type Position, removeRows, SETTING_VALUE, textAt, typeIn } from "./cells";
import { positionOf } from "./Checks";
import { Grid } from "./Grid";

interface Props {
  sheet: Sheet;
  problems: Problem[];
  /** A cell to move to. */
  wanted?: Position;
  onEdit: (sheet: Sheet) => void;
  onUndo: () => void;
  onRedo: () => void;
}

const ORIGIN = { row: 0, column: 0 };

/**
 * One sheet: a grid that selects cells, and above it an input that edits the selected one, as a spreadsheet's formula bar does.
 * The input is a plain labelled field, so a phone and a screen reader edit in the same way as a keyboard.
 */
export function SheetEditor({ sheet, problems, wanted, onEdit, onUndo, onRedo }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const grid = useRef<Grid>(null);
  const [area, setArea] = useState<Area>({ first: ORIGIN, last: ORIGIN });
  const [error, setError] = useState<unknown>();

  // A setting has only its value to edit, so the input shows that wherever in its row the selection is.
  const at = hasFixedRows(sheet) ? { ...area.first, column: SETTING_VALUE } : area.first;
  const text = textAt(sheet, at);

  useLayoutEffect(() => {
    grid.current = host.current && new Grid(host.current, sheet, setArea);
    return () => grid.current?.destroy();
  }, []);
  useLayoutEffect(() => {
    grid.current?.show(
      sheet,
      problems.flatMap(({ cell }) => (cell ? [positionOf(cell)] : [])),
    );
  }, [sheet, JSON.stringify(problems)]);
  useEffect(() => wanted && grid.current?.select(wanted), [wanted]);

  // The input is not bound to the state, so that a check that arrives while the planner types leaves the typing alone.
  const resetInput = () => {
    if (input.current) {
      input.current.value = text;
    }
  };
  useLayoutEffect(resetInput, [text, at.row, at.column]);

  const commit = () => input.current && input.current.value !== text && onEdit(typeIn(sheet, at, input.current.value));
  const startTyping = () => {
    input.current?.focus();
    input.current?.select();
  };
  const onInputKey = (event: KeyboardEvent) => {
    const below = { ...at, row: at.row + 1 };
    const above = { ...at, row: Math.max(0, at.row - 1) };
    const beside = { ...at, column: Math.min(sheet.columns.length - 1, at.column + 1) };

    // Tab goes on to the next cell only after typing. Otherwise it must lead on through the page.
    const hasTyped = input.current?.value !== text;
    const moves = { Enter: below, ArrowDown: below, ArrowUp: above, Escape: at, Tab: hasTyped && !event.shiftKey && beside };
    const target = moves[event.key as keyof typeof moves];
    if (target && !event.isComposing) {
      event.preventDefault();
      if (event.key === "Escape") {
        resetInput();
      }

      grid.current?.select(target);
    }
  };
  const onGridKey = (event: KeyboardEvent) => {
    const key = event.key.toLowerCase();
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (isCommand && (key === "z" || key === "y")) {
      event.preventDefault();
      (key === "y" || event.shiftKey ? onRedo : onUndo)();
    } else if (key === "delete" || key === "backspace") {
      onEdit(clear(sheet, area));
    } else if (key === "enter" || key === "f2") {
      event.preventDefault();
      input.current?.focus();
    } else if (!isCommand && key.length === 1) {
      // The character goes on to the input, and replaces what is selected there.
      startTyping();
    }
  };
  const onPaste = (event: ClipboardEvent) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted === "" || (event.target === input.current && !/[\t\n]/.test(pasted))) {
      return;
    }

    event.preventDefault();
    try {
      onEdit(paste(sheet, area, pasted));
      setError(undefined);
    } catch (refusal) {
      setError(refusal);
    }
  };
  const onCopy = (event: ClipboardEvent) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", copy(sheet, area));
  };

  const name = textAt(sheet, { ...at, column: 0 });
  const field = fieldLabel(sheet.columns[at.column]?.header ?? "");
  const label = hasFixedRows(sheet) ? fieldLabel(name) : `${field}, row ${at.row + 2}${name === "" ? "" : ` (${name})`}`;
  const problem = problems.find(({ cell }) => cell && positionOf(cell).row === at.row && positionOf(cell).column === at.column);
  const meaning = hasFixedRows(sheet) ? textAt(sheet, { ...at, column: 2 }) : "";
  return (
    <div class="sheet" onPaste={onPaste}>
      <div class="cell-bar">
        <label class="field">
          <span aria-live="polite">
            {label}
            <span class="unseen">: {text}</span>
          </span>
          <input
            ref={input}
            id="cell"
            autoComplete="off"
            aria-invalid={problem !== undefined}
            aria-describedby="cell-help"
            onBlur={commit}
            onKeyDown={onInputKey}
          />
        </label>
        {!hasFixedRows(sheet) && <button onClick={() => onEdit(removeRows(sheet, area))}>Remove selected rows</button>}
      </div>
      <p id="cell-help" class={problem ? "note faulty" : "note"}>
        {problem?.detail ?? (meaning || "Type over a cell, or paste a block from Excel. Add rows in the empty ones at the end.")}
      </p>
      <Failure error={error} />
      <div onKeyDownCapture={onGridKey} onCopy={onCopy} onDblClick={startTyping} onMouseDownCapture={() => input.current?.blur()}>
        <div ref={host} aria-label={sheet.name} />
      </div>
    </div>
  );
}
