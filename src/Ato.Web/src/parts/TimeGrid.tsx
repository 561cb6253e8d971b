import type { GridData } from "../api/results";

/** Figures by time, which scroll under their names and their times. The report's styles lay it out. */
export function TimeGrid({ label, grid }: { label: string; grid: GridData }) {
  return (
    <div class="time-grid" tabIndex={0} role="group" aria-label={label}>
      <table>
        <thead>
          <tr>
            {[grid.corner, ...grid.columns].map((header) => (
              <th scope="col">{header}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {grid.rows.map((row) => (
            <tr class={row.name === undefined ? "more" : undefined}>
              <th scope="row">
                {row.name} {row.figure && <small>{row.figure}</small>}
              </th>
              {row.cells.map((cell) => (
                <td class={cell.mark}>
                  {cell.text}
                  {cell.note && <small> {cell.note}</small>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
