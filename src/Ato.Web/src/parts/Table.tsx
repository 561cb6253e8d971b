import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { whole } from "../text/format";
import { Empty } from "./States";

export interface Column<Row> {
  header: string;
  /** What the cell says, and what a search looks in. */
  text: (row: Row) => string;
  /** Shown in place of the text, such as a link or a button. */
  render?: (row: Row) => ComponentChildren;
  kind?: "number" | "prose";
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  isMarked?: (row: Row) => boolean;
}

/** A longer table gets a search and pages, so that thousands of rows cost no more to draw than these. */
const PAGE_SIZE = 50;

/** With more columns than this, a phone shows each row as a small card. */
const COLUMNS_ON_A_PHONE = 3;

/** A column that is empty in every row is left out. */
export function Table<Row>({ label, columns: given, rows, isMarked }: Props<Row>) {
  const columns = given.filter((column) => column.render !== undefined || rows.some((row) => column.text(row) !== ""));
  const [search, setSearch] = useState("");
  const [wantedPage, setPage] = useState(0);
  const needle = search.trim().toLowerCase();
  const found =
    needle === "" ? rows : rows.filter((row) => columns.some((column) => column.text(row).toLowerCase().includes(needle)));
  const lastPage = Math.max(0, Math.ceil(found.length / PAGE_SIZE) - 1);
  const page = Math.min(wantedPage, lastPage);
  const shown = found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  const isWide = columns.length > COLUMNS_ON_A_PHONE || columns.some((column) => column.kind === "prose");
  return (
    <>
      {rows.length > PAGE_SIZE && (
        <div class="pager">
          <input
            type="search"
            aria-label={`Search in ${label}`}
            placeholder="Search"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          <span role="status">
            {whole(Math.min(found.length, page * PAGE_SIZE + 1))} to {whole(page * PAGE_SIZE + shown.length)} of{" "}
            {whole(found.length)}
          </span>
          <button disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </button>
          <button disabled={page === lastPage} onClick={() => setPage(page + 1)}>
            Next
          </button>
        </div>
      )}
      <div class="scroller" tabIndex={0} role="group" aria-label={label}>
        <table class={isWide ? "wide" : ""}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th class={column.kind}>{column.header}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr class={isMarked?.(row) ? "marked" : undefined}>
                {columns.map((column) => (
                  <td class={column.kind} data-label={column.header}>
                    {column.render ? column.render(row) : column.text(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {found.length === 0 && <Empty>Nothing matches.</Empty>}
    </>
  );
}
