import type { Excerpt, Problem } from "../api/families";
import { Card } from "../parts/Page";
import { Lines } from "../parts/States";
import { capitalised, columnLetters } from "../text/format";

/** Shows each problem under its row of the file, with its cell marked. One that has no row is listed. */
export function Problems({ problems, excerpts }: { problems: Problem[]; excerpts: Excerpt[] }) {
  const isShown = ({ cell }: Problem) =>
    excerpts.some((excerpt) => excerpt.sheet === cell?.sheet && excerpt.rows.some((row) => row.number === cell?.row));
  return (
    <Card id="problems" title="Problems">
      <Lines lines={problems.filter((problem) => !isShown(problem)).map(withPlace)} />
      {excerpts.map((excerpt) => (
        <ExcerptTable excerpt={excerpt} problems={problems.filter(({ cell }) => cell && cell.sheet === excerpt.sheet)} />
      ))}
    </Card>
  );
}

export function withPlace(problem: Problem): string {
  return problem.place === undefined ? problem.detail : `${capitalised(problem.place)}: ${problem.detail}`;
}

function ExcerptTable({ excerpt, problems }: { excerpt: Excerpt; problems: Problem[] }) {
  const filled = excerpt.rows.flatMap((row) => row.cells.map((cell) => cell.column));
  const columns = [...new Set([...filled, ...problems.flatMap(({ cell }) => cell?.column ?? [])])].toSorted((a, b) => a - b);
  return (
    <>
      {excerpt.sheet !== undefined && <h3>Sheet {excerpt.sheet}</h3>}
      <div class="scroller" tabIndex={0} role="group" aria-label={`Rows with problems in ${excerpt.sheet ?? "the file"}`}>
        <table class="excerpt">
          <thead>
            <tr>
              <th>Row</th>
              {columns.map((column) => (
                <th>{columnLetters(column)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {excerpt.rows.map((row) => (
              <ExcerptRow row={row} columns={columns} problems={problems.filter(({ cell }) => cell?.row === row.number)} />
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

function ExcerptRow({ row, columns, problems }: { row: Excerpt["rows"][number]; columns: number[]; problems: Problem[] }) {
  return (
    <>
      <tr class={row.isHeader ? "header" : undefined}>
        <th scope="row">{row.number}</th>
        {columns.map((column) => (
          <td class={problems.some(({ cell }) => (cell?.column ?? column) === column) ? "faulty" : undefined}>
            {row.cells.find((cell) => cell.column === column)?.text}
          </td>
        ))}
      </tr>
      {problems.map(({ cell, detail }) => (
        <tr class="remark">
          <td colSpan={columns.length + 1}>
            <span>
              <strong>{cell?.column === undefined ? `Row ${row.number}` : `${columnLetters(cell.column)}${row.number}`}:</strong>{" "}
              {detail}
            </span>
          </td>
        </tr>
      ))}
    </>
  );
}
