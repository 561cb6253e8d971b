import { getResult, type Plan } from "../api/results";
import { listRuns, type Run } from "../api/runs";
import { useLoad } from "../hooks/useLoad";
import { Choice } from "../parts/Form";
import { Page } from "../parts/Page";
import { Empty, Loaded, Warnings } from "../parts/States";
import { comparesBySeason } from "../plan/profits";
import { addresses, goTo } from "../shell/addresses";
import { moment, money } from "../text/format";
import { SideBySide } from "./SideBySide";

/** The choice of plans reaches back through this many pages of runs. An older plan can be compared from its own page. */
const MOST_PAGES = 5;

/** Two plans side by side. Each is named by its run's id, which is empty until it has been chosen. */
export function ComparePage({ first, second }: { first: string; second: string }) {
  const runs = useLoad(listPlans, []);
  return (
    <Page title="Compare two plans">
      <Loaded load={runs} what="the plans">
        {(all) => (
          <>
            <div class="form">
              <Choice
                label="First plan"
                options={optionsOf(all, first)}
                value={first}
                onChange={(id) => goTo(addresses.compare(id, second))}
              />
              <Choice
                label="Second plan"
                options={optionsOf(all, second)}
                value={second}
                onChange={(id) => goTo(addresses.compare(first, id))}
              />
            </div>
            {first !== "" && second !== "" ? (
              <Both first={first} second={second} />
            ) : (
              <Empty>
                {all.length < 2 ? "You need two plans to compare. Each save of a family makes one." : "Choose two plans."}
              </Empty>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Both({ first, second }: { first: string; second: string }) {
  const plans = useLoad(() => Promise.all([getPlan(first), getPlan(second)]), [first, second]);
  return (
    <Loaded load={plans} what="both plans">
      {([one, other]) => (
        <>
          <p class="lead">{verdict(one, other)}</p>
          <Warnings
            warnings={[
              ...one.warnings.map((line) => `First plan: ${line}`),
              ...other.warnings.map((line) => `Second plan: ${line}`),
            ]}
          />
          <SideBySide first={{ name: "First", plan: one }} second={{ name: "Second", plan: other }} />
        </>
      )}
    </Loaded>
  );
}

async function getPlan(runId: string): Promise<Plan> {
  const result = await getResult<Plan>(runId);
  if (!("totals" in result)) {
    throw new Error("One of these runs is not a plan. Choose another.");
  }

  return result;
}

function verdict(first: Plan, second: Plan): string {
  if (first.currency !== second.currency) {
    return "These plans are not in the same currency, so their amounts cannot be compared.";
  }

  const bySeason = comparesBySeason(first, second);
  const profitOf = (plan: Plan) => (bySeason ? (plan.seasonProfit ?? plan.profit) : plan.profit);
  const gain = Math.round(profitOf(second) - profitOf(first));
  const basis = bySeason ? " over the season" : "";
  return gain === 0
    ? `Both plans earn the same${basis}.`
    : `The second plan earns ${money(Math.abs(gain), first.currency)} ${gain > 0 ? "more" : "less"}${basis}.`;
}

async function listPlans(): Promise<Run[]> {
  let page = await listRuns();
  const runs = [...page.runs];
  for (let pages = 1; pages < MOST_PAGES && page.next !== undefined; pages++) {
    page = await listRuns(page.next);
    runs.push(...page.runs);
  }

  return runs.filter((run) => run.kind === "plan" && run.status === "Succeeded");
}

/** The start of a run's id tells apart two plans of the same minute. */
function optionsOf(runs: Run[], chosen: string): { value: string; label: string }[] {
  const options = runs.map((run) => ({
    value: run.id,
    label: `${run.file ?? run.family}, ${moment(run.createdAt)} (${run.id.slice(0, 4)})`,
  }));
  const isListed = chosen === "" || runs.some((run) => run.id === chosen);
  return [{ value: "", label: "Choose…" }, ...options, ...(isListed ? [] : [{ value: chosen, label: "An older run" }])];
}
