import { useEffect, useState } from "preact/hooks";
import { type CellAddress, type Problem, type Sheet, type Validation, validateSheets } from "../api/families";
import { Failure, Notice, Warnings } from "../parts/States";
import { count } from "../text/format";
import { withPlace } from "../upload/Problems";
import type { Position } from "./cells";

/** The sheets are checked when the planner has paused for this long. */
const PAUSE_MILLISECONDS = 400;

const PROBLEMS_SHOWN = 20;

interface CheckState {
  validation?: Validation;
  error?: unknown;
}

/** Has the service check the sheets after each change. The last answer stays until the next arrives. */
export function useChecks(sheets: Sheet[]): CheckState {
  const [state, setState] = useState<CheckState>({});
  useEffect(() => {
    let isWanted = true;
    const check = () =>
      validateSheets(sheets).then(
        (validation) => isWanted && setState({ validation }),
        (error: unknown) => isWanted && setState({ error }),
      );
    const timer = setTimeout(() => void check(), PAUSE_MILLISECONDS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [sheets]);
  return state;
}

/** The service counts the header as row 1. */
export function positionOf(cell: CellAddress): Position {
  return { row: Math.max(0, cell.row - 2), column: cell.column ?? 0 };
}

export function Checks({ checks, onShow }: { checks: CheckState; onShow: (problem: Problem) => void }) {
  const problems = checks.validation?.problems ?? [];
  return (
    <div id="checks">
      <Failure error={checks.error} />
      {problems.length > 0 && (
        <Notice kind="error">
          <strong>{count(problems.length, "problem")} to mend before you can save</strong>
          <ul>
            {problems.slice(0, PROBLEMS_SHOWN).map((problem) => (
              <li>
                {withPlace(problem)}{" "}
                {problem.cell && (
                  <button class="link" onClick={() => onShow(problem)}>
                    Show the cell
                  </button>
                )}
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {checks.validation?.valid && <Notice kind="good">These sheets can be planned.</Notice>}
      <Warnings warnings={checks.validation?.warnings ?? []} />
    </div>
  );
}
