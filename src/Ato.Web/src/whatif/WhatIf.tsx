import { useMemo, useState } from "preact/hooks";
import { type FamilyJson, getRunFamily, type ScenarioSet, startScenarios } from "../api/runs";
import { useAction } from "../hooks/useAction";
import { useLoad } from "../hooks/useLoad";
import { Choice, Form, NumberField } from "../parts/Form";
import { Card } from "../parts/Page";
import { Failure, Loaded } from "../parts/States";
import { addresses, goTo } from "../shell/addresses";
import { fieldLabel } from "../text/labels";
import { fieldsOf, type Line, scenarioOf, subjectsOf, targetOf, valueNow, WHOLE_FAMILY } from "./questions";

type Chosen = { subject: string; field: string };

interface FormProps {
  family: FamilyJson;
  ask: (set: ScenarioSet) => Promise<void>;
}

const FIRST_LINE: Line = { subject: WHOLE_FAMILY, field: "demand", how: "percent", amount: "-10" };

const HOW = [
  { value: "percent", label: "By a percentage" },
  { value: "value", label: "To a new value" },
];

export function WhatIf({ runId }: { runId: string }) {
  const family = useLoad(() => getRunFamily(runId), [runId]);
  const ask = async (set: ScenarioSet) => goTo(addresses.run(await startScenarios(runId, set)));
  return (
    <Loaded load={family} what="the family">
      {(own) => (
        <>
          <ChangeForm family={own} ask={ask} />
          <SweepForm family={own} ask={ask} />
          <Card title="Compare with another plan" note="See this plan beside an earlier one, or beside another family's.">
            <a class="button" href={addresses.compare(runId)}>
              Choose the other plan
            </a>
          </Card>
        </>
      )}
    </Loaded>
  );
}

function ChangeForm({ family, ask }: FormProps) {
  const [lines, setLines] = useState([FIRST_LINE]);
  const action = useAction();
  const update = (index: number, part: Partial<Line>) =>
    setLines(lines.map((line, k) => (k === index ? { ...line, ...part } : line)));
  return (
    <Card
      id="change"
      title="What if something changes?"
      note={
        "ato plans again as if you knew of the change before ordering. The family and its plan stay as they are. " +
        "For a surprise in demand after you have ordered, see Risk."
      }
    >
      <Form onSubmit={() => action.start(() => ask(scenarioOf(lines)))}>
        {lines.map((line, index) => (
          <div class="form line" role="group" aria-label={`Change ${index + 1}`}>
            <TargetFields family={family} pick={line} onChange={(pick) => update(index, pick)} />
            <Choice
              label="Changes"
              options={HOW}
              value={line.how}
              onChange={(how) => update(index, { how: how as Line["how"] })}
            />
            <NumberField
              label={line.how === "percent" ? "Percent" : "New value"}
              value={line.amount}
              onChange={(amount) => update(index, { amount })}
            />
            {lines.length > 1 && (
              <button type="button" onClick={() => setLines(lines.toSpliced(index, 1))}>
                Remove
              </button>
            )}
          </div>
        ))}
        <button class="primary" aria-busy={action.isBusy}>
          See the effect
        </button>
        <button type="button" onClick={() => setLines([...lines, FIRST_LINE])}>
          Add a change
        </button>
      </Form>
      <Failure error={action.error} />
    </Card>
  );
}

function SweepForm({ family, ask }: FormProps) {
  const [pick, setPick] = useState<Chosen>(FIRST_LINE);
  const [range, setRange] = useState(rangeAround(valueNow(family, targetOf(pick))));
  const action = useAction();
  const choose = (next: Chosen) => {
    setPick(next);
    setRange(rangeAround(valueNow(family, targetOf(next))));
  };
  const sweep = { ...targetOf(pick), from: Number(range.from), to: Number(range.to), step: Number(range.step) };
  return (
    <Card id="sweep" title="Try a range of values" note="ato makes a plan for each value, and draws the profit against it.">
      <Form onSubmit={() => action.start(() => ask({ sweeps: [sweep] }))}>
        <div class="form line">
          <TargetFields family={family} pick={pick} onChange={choose} />
          <NumberField label="From" value={range.from} onChange={(from) => setRange({ ...range, from })} />
          <NumberField label="To" value={range.to} onChange={(to) => setRange({ ...range, to })} />
          <NumberField label="In steps of" min={0} value={range.step} onChange={(step) => setRange({ ...range, step })} />
        </div>
        <button class="primary" aria-busy={action.isBusy}>
          Try each value
        </button>
      </Form>
      <Failure error={action.error} />
    </Card>
  );
}

function TargetFields({ family, pick, onChange }: { family: FamilyJson; pick: Chosen; onChange: (pick: Chosen) => void }) {
  const subjects = useMemo(() => subjectsOf(family), [family]);
  const fields = fieldsOf(family, pick.subject).map((field) => {
    const now = valueNow(family, targetOf({ ...pick, field }));
    return { value: field, label: now === undefined ? fieldLabel(field) : `${fieldLabel(field)} (now ${now})` };
  });
  const chooseSubject = (subject: string) => onChange({ subject, field: fieldsOf(family, subject)[0] ?? "" });
  return (
    <>
      <Choice label="For" options={subjects} value={pick.subject} onChange={chooseSubject} />
      <Choice
        label="Figure"
        options={fields}
        value={pick.field}
        onChange={(field) => onChange({ subject: pick.subject, field })}
      />
    </>
  );
}

/** Suggests a fifth either way, in nine values. */
function rangeAround(now: number | undefined): { from: string; to: string; step: string } {
  const part = (fraction: number) => (now ? String(Number((now * fraction).toPrecision(10))) : "");
  return { from: part(0.8), to: part(1.2), step: part(0.05) };
}
