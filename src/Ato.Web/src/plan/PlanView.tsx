import { getReport, getResult, type Plan, type Report } from "../api/results";
import { useLoad } from "../hooks/useLoad";
import { Outlook, ReportHead, Sections } from "../parts/Report";
import { Empty, Loaded } from "../parts/States";
import { Downloads } from "../runs/Downloads";
import { WhatIf } from "../whatif/WhatIf";
import { Orders } from "./Orders";
import { Products } from "./Products";
import { RiskQuestions } from "./RiskQuestions";
import { sectionsFor, type Tab, tabsFor } from "./tabs";

/** A plan: the decision, and under it one tab at a time. */
export function PlanView({ runId, tab, hrefOf }: { runId: string; tab?: string; hrefOf: (tab: Tab) => string }) {
  const result = useLoad(() => Promise.all([getReport(runId), getResult<Plan>(runId)]), [runId]);
  const currentIn = (report: Report) => tabsFor(report.sections).find(({ id }) => id === tab)?.id ?? "decision";
  return (
    <Loaded load={result} what="the plan">
      {([report, plan]) => (
        <>
          <ReportHead report={report} />
          <nav class="tabs" aria-label="Parts of the plan">
            {tabsFor(report.sections).map(({ id, label }) => (
              <a href={hrefOf(id)} aria-current={id === currentIn(report) ? "page" : undefined}>
                {label}
              </a>
            ))}
          </nav>
          <TabContent key={currentIn(report)} tab={currentIn(report)} runId={runId} report={report} plan={plan} />
          <Downloads runId={runId} name={`Plan ${plan.family}`} footer={report.footer} />
        </>
      )}
    </Loaded>
  );
}

function TabContent({ tab, runId, report, plan }: { tab: Tab; runId: string; report: Report; plan: Plan }) {
  const sections = sectionsFor(tab, report.sections);
  return (
    <>
      {(tab === "decision" || tab === "risk") && <Outlook report={report} />}
      {tab === "orders" && <Orders runId={runId} plan={plan} />}
      {tab === "products" && <Products runId={runId} plan={plan} />}
      {tab === "what-if" && <WhatIf runId={runId} />}
      <Sections sections={sections} />
      {tab === "risk" && <RiskQuestions runId={runId} plan={plan} />}
      {(tab === "decision" || tab === "timeline") && sections.length === 0 && <Empty>This plan sells nothing.</Empty>}
    </>
  );
}
