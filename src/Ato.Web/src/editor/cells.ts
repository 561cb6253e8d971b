/** Edits to a sheet. Each gives a new sheet and shares the rows that it leaves alone, which makes undo cheap. */
import Papa from "papaparse";
import type { Cell, Sheet } from "../api/families";

/** Both count from 0, and the header is no row. */
export interface Position {
  row: number;
  column: number;
}

export interface Area {
  first: Position;
  last: Position;
}

/** A row of settings holds a name, a value and a meaning. */
export const SETTING_VALUE = 1;

/** The sheet of settings has fixed rows, and only its values can be edited. */
export function hasFixedRows(sheet: Sheet): boolean {
  return sheet.name === "Settings";
}

export function isEditable(sheet: Sheet, column: number): boolean {
  return hasFixedRows(sheet) ? column === SETTING_VALUE : column < sheet.columns.length;
}

export function textAt(sheet: Sheet, { row, column }: Position): string {
  return String(sheet.rows[row]?.[column] ?? "");
}

export function typeIn(sheet: Sheet, at: Position, text: string): Sheet {
  return write(sheet, at, [[cellOf(sheet, at.column, text)]]);
}

/**
 * Pastes what a spreadsheet put on the clipboard. One value fills the whole area, and a block adds rows as it needs them.
 * It throws if the block does not fit, so that no value is dropped unseen.
 */
export function paste(sheet: Sheet, area: Area, clipboard: string): Sheet {
  const parsed = Papa.parse<string[]>(clipboard.replace(/\r?\n$/, ""), { delimiter: "\t" });
  const texts = parsed.errors.length === 0 ? parsed.data : splitPlainly(clipboard);
  const block = texts.map((row) => row.map((text, k) => pastedCellOf(sheet, area.first.column + k, text)));
  if (block.length <= 1 && (block[0]?.length ?? 0) <= 1) {
    return fill(sheet, area, (column) => pastedCellOf(sheet, column, texts[0]?.[0] ?? ""));
  }

  const fits = block.every((row) => row.every((cell, k) => cell === null || isEditable(sheet, area.first.column + k)));
  if (!fits || (hasFixedRows(sheet) && area.first.row + block.length > sheet.rows.length)) {
    throw new Error("Nothing was pasted, because the copied cells reach beyond those that can be edited here.");
  }

  return write(sheet, area.first, block);
}

export function clear(sheet: Sheet, area: Area): Sheet {
  return fill(sheet, area, () => null);
}

export function copy(sheet: Sheet, area: Area): string {
  return Papa.unparse(
    blockOf(area, (at) => textAt(sheet, at)),
    { delimiter: "\t", escapeFormulae: /^[=@]|^[+-](?![\d.]+(e[+-]?\d+)?$)/ },
  );
}

export function removeRows(sheet: Sheet, { first, last }: Area): Sheet {
  return first.row < sheet.rows.length ? { ...sheet, rows: sheet.rows.toSpliced(first.row, last.row - first.row + 1) } : sheet;
}

/** Anything but a plain number stays text, for the service to read as it would in a file. */
function cellOf(sheet: Sheet, column: number, text: string): Cell {
  const trimmed = text.trim();
  if (trimmed === "") {
    return null;
  }

  const isNumber = sheet.columns[column]?.isNumeric && Number.isFinite(Number(trimmed)) && String(Number(trimmed)) === trimmed;
  return isNumber ? Number(trimmed) : trimmed;
}

/** From a German spreadsheet, 1.125 is over a thousand. The service decides such a case by the other cells, or asks. */
function pastedCellOf(sheet: Sheet, column: number, text: string): Cell {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text.trim()) ? text.trim() : cellOf(sheet, column, text);
}

/** Excel quotes a cell only if it holds a tab or a line break, so a stray quotation mark is just text. */
function splitPlainly(clipboard: string): string[][] {
  const lines = clipboard.replace(/\r?\n$/, "").split(/\r?\n/);
  return lines.map((line) => line.split("\t"));
}

function fill(sheet: Sheet, area: Area, cellFor: (column: number) => Cell): Sheet {
  const block = blockOf(area, (at) => cellFor(at.column));
  return write(sheet, area.first, block);
}

function blockOf<T>({ first, last }: Area, valueAt: (at: Position) => T): T[][] {
  return Array.from({ length: last.row - first.row + 1 }, (_, row) =>
    Array.from({ length: last.column - first.column + 1 }, (_, column) =>
      valueAt({ row: first.row + row, column: first.column + column }),
    ),
  );
}

/** Gives the same sheet if no cell changes. */
function write(sheet: Sheet, at: Position, block: Cell[][]): Sheet {
  const rows = [...sheet.rows];
  let hasChanged = false;
  for (const [offset, cells] of block.entries()) {
    const index = at.row + offset;
    const before = sheet.columns.map((_, column) => rows[index]?.[column] ?? null);
    const after = before.map((old, column) => {
      const cell = cells[column - at.column];
      return cell === undefined || !isEditable(sheet, column) ? old : cell;
    });
    if (after.some((cell, column) => cell !== before[column])) {
      rows[index] = after;
      hasChanged = true;
    }
  }

  return hasChanged ? { ...sheet, rows: Array.from(rows, (row) => row ?? []) } : sheet;
}
