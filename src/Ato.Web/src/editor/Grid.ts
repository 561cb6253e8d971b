import {
  type CellComponent,
  type ColumnDefinition,
  FormatModule,
  FrozenColumnsModule,
  InteractionModule,
  KeybindingsModule,
  type RangeComponent,
  ResizeTableModule,
  SelectRangeModule,
  Tabulator,
} from "tabulator-tables";
import "tabulator-tables/dist/css/tabulator_simple.min.css";
import type { Cell, Sheet } from "../api/families";
import "../styles/grid.css";
import { fieldLabel } from "../text/labels";
import { type Area, hasFixedRows, isEditable, type Position } from "./cells";

Tabulator.registerModule([
  FormatModule,
  FrozenColumnsModule,
  InteractionModule,
  KeybindingsModule,
  ResizeTableModule,
  SelectRangeModule,
]);

/** Empty rows stand under the last, to type new ones into. */
const SPARE_ROWS = 5;

/** Tabulator's published types do not have these yet. */
const NEWER_OPTIONS = { selectableRangeAutoFocus: false };

const WIDTHS = new Map([
  ["value", 130],
  ["meaning", 900],
]);

const ROW_NUMBERS = { field: "number", title: "Row", frozen: true, width: 56, hozAlign: "right" } as const;

/**
 * Shows a sheet with Tabulator, which draws only the rows in sight, and reports the selection. It edits nothing itself.
 * Tabulator's rows hold only their index, and each cell is drawn from the sheet, so an edit needs no more than a redraw.
 */
export class Grid {
  private readonly table: Tabulator;
  private readonly built: Promise<void>;
  private faults = new Set<string>();
  private rowCount: number;
  private selected: Position = { row: 0, column: 0 };

  constructor(
    private readonly host: HTMLElement,
    private sheet: Sheet,
    onSelect: (area: Area) => void,
  ) {
    this.rowCount = rowCountOf(sheet);
    this.table = new Tabulator(host, {
      data: rowsUpTo(this.rowCount),
      columns: sheet.columns.map((_, column) => this.columnAt(column)),
      rowHeader: ROW_NUMBERS,
      height: "min(62vh, 42rem)",
      rowHeight: 32,
      selectableRange: 1,
      selectableRangeRows: true,
      ...NEWER_OPTIONS,
      // Tab must leave the grid, or a keyboard could not reach what follows it.
      keybindings: { navNext: false, navPrev: false },
    });
    this.built = new Promise((resolve) => this.table.on("tableBuilt", resolve));
    void this.built.then(() => this.mendRoles());
    const report = (range: RangeComponent) => {
      const area = areaOf(range);
      this.selected = area.first;
      onSelect(area);
    };
    this.table.on("rangeAdded", report);
    this.table.on("rangeChanged", report);
  }

  show(sheet: Sheet, faults: Position[]): void {
    this.sheet = sheet;
    this.faults = new Set(faults.map(keyOf));
    void this.built.then(() => this.redraw());
  }

  /** Moves the selection and the focus to a cell. */
  select(at: Position): void {
    this.host.querySelector<HTMLElement>(".tabulator-tableholder")?.focus();
    void this.built.then(() => this.moveTo(at));
  }

  destroy(): void {
    void this.built.then(() => this.table.destroy());
  }

  private columnAt(column: number): ColumnDefinition {
    const { header = "", isNumeric = false } = this.sheet.columns[column] ?? {};
    const title = fieldLabel(header);
    const isFigure = isNumeric && !hasFixedRows(this.sheet);
    const nameWidth = Math.min(250, 0.45 * this.host.clientWidth);
    return {
      title,
      field: String(column),
      width: isFigure ? Math.max(90, 8.5 * title.length + 20) : (WIDTHS.get(header) ?? nameWidth),
      hozAlign: isFigure ? "right" : "left",
      headerHozAlign: isFigure ? "right" : "left",
      cssClass: isEditable(this.sheet, column) ? undefined : "fixed",
      formatter: (cell) => this.draw(cell, column),
    };
  }

  /** A text node keeps a planner's text from being read as markup. */
  private draw(cell: CellComponent, column: number): HTMLElement {
    const row = (cell.getData() as { id: number }).id;
    const value: Cell = this.sheet.rows[row]?.[column] ?? "";
    cell.getElement().classList.toggle("faulty", this.faults.has(keyOf({ row, column })));
    const text = document.createElement("span");
    text.textContent = hasFixedRows(this.sheet) && column === 0 ? fieldLabel(String(value)) : String(value);
    return text;
  }

  private async redraw(): Promise<void> {
    if (rowCountOf(this.sheet) > this.rowCount) {
      const at = this.selected;
      this.rowCount = rowCountOf(this.sheet);
      await this.table.replaceData(rowsUpTo(this.rowCount));
      await this.moveTo(at);
    }

    // A row that is out of sight is only marked, and is drawn when it is scrolled to.
    this.table.getRows().forEach((row) => row.reformat());
  }

  private async moveTo(at: Position): Promise<void> {
    const row = this.table.getRow(Math.min(at.row, this.rowCount - 1));
    await this.table.scrollToRow(row, "center", false);

    // This never settles for a column that is already in sight.
    void this.table.scrollToColumn(String(at.column), "middle", false);
    const cell = row.getCell(String(at.column));
    this.table.getRanges()[0]?.setBounds(cell, cell);
  }

  /** Tabulator nests one row group in another, and puts a focusable element with no role between the grid and its rows. */
  private mendRoles(): void {
    this.host.querySelector(".tabulator-header-contents")?.removeAttribute("role");
    this.host.querySelector(".tabulator-table")?.removeAttribute("role");
    this.host.querySelector(".tabulator-tableholder")?.setAttribute("role", "rowgroup");
  }
}

function rowCountOf(sheet: Sheet): number {
  return sheet.rows.length + (hasFixedRows(sheet) ? 0 : SPARE_ROWS);
}

/** The numbers are those of a spreadsheet whose header is row 1, as in the service's messages. */
function rowsUpTo(count: number): object[] {
  return Array.from({ length: count }, (_, id) => ({ id, number: id + 2 }));
}

function keyOf({ row, column }: Position): string {
  return `${row} ${column}`;
}

/** Tabulator counts the column of row numbers as the first. */
function areaOf(range: RangeComponent): Area {
  return {
    first: { row: range.getTopEdge(), column: Math.max(0, range.getLeftEdge() - 1) },
    last: { row: range.getBottomEdge(), column: Math.max(0, range.getRightEdge() - 1) },
  };
}
