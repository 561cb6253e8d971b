import type { Tile } from "../api/results";
import { endRun, type Run } from "../api/runs";
import { ActionButton } from "../parts/Form";
import { Card } from "../parts/Page";
import { Tiles } from "../parts/Report";
import { moment, percent, whole } from "../text/format";

const DOING: Record<Run["kind"], string> = {
  plan: "Looking for the best plan",
  scenarios: "Planning each scenario",
  simulation: "Playing the plan out over many seasons",
  nightly: "Updating every plan",
};

/** A run that is under way: how far it has come, and the two ways to end it. */
export function Progress({ run, onChange }: { run: Run; onChange: () => void }) {
  const end = (how: "stop" | "cancel") => () => endRun(run.id, how).then(onChange);
  const { fraction, done, total } = run.progress;
  const share = fraction ?? (run.kind !== "plan" && total > 0 ? done / total : undefined);
  return (
    <Card
      id="progress"
      title={DOING[run.kind]}
      note={`It started on ${moment(run.createdAt)}, and goes on if you leave this page.`}
    >
      {share === undefined ? <progress key="open" aria-label="Progress" /> : <progress aria-label="Progress" value={share} />}
      {run.kind === "plan" && (
        <div aria-live="polite">
          <Tiles tiles={tilesOf(run.progress)} />
        </div>
      )}
      <div class="actions">
        {(run.kind === "plan" || run.kind === "scenarios") && (
          <ActionButton isPrimary work={end("stop")}>
            {run.kind === "plan" ? "Stop and keep the best plan" : "Stop and keep what is done"}
          </ActionButton>
        )}
        <ActionButton work={end("cancel")}>Cancel</ActionButton>
      </div>
    </Card>
  );
}

function tilesOf({ bestProfit, upperBound }: Run["progress"]): Tile[] {
  const figure = (value: number | undefined) => (value === undefined ? "Not known yet" : whole(value));
  const room = bestProfit === undefined || upperBound === undefined ? undefined : Math.max(0, upperBound - bestProfit);
  const share = room !== undefined && bestProfit ? `That is ${percent(room / Math.abs(bestProfit))} of the profit.` : "";
  return [
    { id: "best", label: "Best profit so far", value: figure(bestProfit), note: "You keep this plan if you stop now." },
    { id: "bound", label: "No plan can earn more than", value: figure(upperBound), note: "This falls as plans are ruled out." },
    { id: "room", label: "Waiting can add at most", value: figure(room), note: share },
  ];
}
