import { type Comparison, getReport, getResult, type Report } from "../api/results";
import { getRun, hasEnded, type Run } from "../api/runs";
import { SideBySide } from "../compare/SideBySide";
import { useLoad } from "../hooks/useLoad";
import { Page } from "../parts/Page";
import { Outlook, ReportHead, Sections } from "../parts/Report";
import { Lines, Loaded, Notice } from "../parts/States";
import { PlanView } from "../plan/PlanView";
import { addresses } from "../shell/addresses";
import { runTitle } from "../text/labels";
import { Downloads } from "./Downloads";
import { Progress } from "./Progress";

/** A run of any kind: its progress, and then its result. */
export function RunPage({ id, tab }: { id: string; tab?: string }) {
  const run = useLoad(
    () => getRun(id),
    [id],
    (own) => (hasEnded(own) ? undefined : 700),
  );
  return (
    <Page title={run.value ? runTitle(run.value) : "Run"} back={{ href: addresses.runs(), label: "Runs" }}>
      <Loaded load={run} what="the run">
        {(own) => (hasEnded(own) ? <Outcome run={own} tab={tab} /> : <Progress run={own} onChange={run.reload} />)}
      </Loaded>
    </Page>
  );
}

function Outcome({ run, tab }: { run: Run; tab?: string }) {
  if (run.status !== "Succeeded") {
    return (
      <Notice kind={run.status === "Failed" ? "error" : "warning"}>
        <strong>{run.status === "Failed" ? "This run has no result." : "This run was canceled."}</strong>
        <Lines lines={run.error?.message.split("\n") ?? []} />
      </Notice>
    );
  }

  return run.kind === "plan" ? (
    <PlanView runId={run.id} tab={tab} hrefOf={(to) => addresses.run(run.id, to)} />
  ) : (
    <Result run={run} />
  );
}

function Result({ run }: { run: Run }) {
  const report = useLoad(() => getReport(run.id), [run.id]);
  return (
    <Loaded load={report} what="the result">
      {(own) => (
        <>
          <ReportHead report={own} />
          <Outlook report={own} />
          {run.kind === "scenarios" && hasOneScenario(own) ? (
            <OneScenario runId={run.id} />
          ) : (
            <Sections sections={own.sections} />
          )}
          <Downloads runId={run.id} name={runTitle(run)} footer={own.footer} />
        </>
      )}
    </Loaded>
  );
}

/** The table has a row for the base, and one for each scenario. */
function hasOneScenario(report: Report): boolean {
  return report.sections.find((section) => section.id === "table")?.table?.rows.length === 2;
}

function OneScenario({ runId }: { runId: string }) {
  const comparison = useLoad(() => getResult<Comparison>(runId), [runId]);
  return (
    <Loaded load={comparison} what="both plans">
      {({ base, scenarios: [changed] }) =>
        base.plan && changed?.plan ? (
          <SideBySide first={{ name: "As it is", plan: base.plan }} second={{ name: "With the change", plan: changed.plan }} />
        ) : (
          <Notice kind="error">{changed?.error ?? base.error}</Notice>
        )
      }
    </Loaded>
  );
}
