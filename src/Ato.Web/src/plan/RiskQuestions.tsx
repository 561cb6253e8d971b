import { useState } from "preact/hooks";
import type { Plan } from "../api/results";
import { startExplanation, startScenarios, startSimulation } from "../api/runs";
import { useAction } from "../hooks/useAction";
import { ActionButton, Form, NumberField } from "../parts/Form";
import { Card } from "../parts/Page";
import { Failure } from "../parts/States";
import { addresses, goTo } from "../shell/addresses";
import { buyForError } from "../whatif/questions";

/** The forecast error that the report's own remark on risk assumes. */
const USUAL_ERROR = 0.2;

/** The further runs that show a plan's risk. */
export function RiskQuestions({ runId, plan }: { runId: string; plan: Plan }) {
  const [error, setError] = useState(String(Math.round(1000 * (plan.risk?.demandCv ?? USUAL_ERROR)) / 10));
  const simulation = useAction();
  const demandCv = Number(error) / 100;
  const open = async (started: Promise<string>, tab?: string) => goTo(addresses.run(await started, tab));
  const note = plan.risk ? "This plan already allows for a forecast error." : "This plan takes the forecast to be exact.";
  return (
    <>
      <Card
        id="forecast"
        title="What if the forecast is wrong?"
        note={`${note} Give the typical error in a whole season's demand.`}
      >
        <Form onSubmit={() => simulation.start(() => open(startSimulation(runId, demandCv)))}>
          <NumberField label="Forecast error, in %" min={0} value={error} onChange={setError} />
          <button class="primary" aria-busy={simulation.isBusy}>
            Play this plan over many seasons
          </button>
          <ActionButton work={() => open(startScenarios(runId, buyForError(demandCv)))}>
            See what to buy for that error
          </ActionButton>
        </Form>
        <Failure error={simulation.error} />
      </Card>
      {!plan.explanation && (
        <Card title="Which figures matter most?" note="ato can plan again with demand, prices and costs each 10% off.">
          <ActionButton work={() => open(startExplanation(runId), "risk")}>Find out</ActionButton>
        </Card>
      )}
    </>
  );
}
