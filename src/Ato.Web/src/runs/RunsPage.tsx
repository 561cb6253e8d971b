import { hasEnded, listRuns, type Run } from "../api/runs";
import { useLoad } from "../hooks/useLoad";
import { Card, Page } from "../parts/Page";
import { Badge, Empty, Loaded } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { addresses } from "../shell/addresses";
import { moment } from "../text/format";
import { runTitle } from "../text/labels";

const STATES = {
  NotStarted: ["plain", "Waiting"],
  Running: ["plain", "Running"],
  Succeeded: ["good", "Done"],
  Failed: ["error", "Failed"],
  Canceled: ["warning", "Canceled"],
} as const;

const COLUMNS: Column<Run>[] = [
  { header: "Run", text: runTitle, render: (run) => <a href={addresses.run(run.id)}>{runTitle(run)}</a> },
  { header: "State", text: stateOf, render: (run) => <Badge kind={STATES[run.status][0]}>{stateOf(run)}</Badge> },
  { header: "Started", text: (run) => moment(run.createdAt) },
];

export function RunsPage({ token }: { token?: string }) {
  const page = useLoad(
    () => listRuns(token),
    [token],
    ({ runs }) => (runs.every(hasEnded) ? 30_000 : 2_000),
  );
  return (
    <Page title="Runs">
      <Loaded load={page} what="the runs">
        {({ runs, next }) => (
          <Card title="Newest first" actions={next !== undefined && <a href={addresses.runs(next)}>Older runs</a>}>
            {runs.length === 0 ? (
              <Empty>
                Every plan and every what-if will be listed here. <a href={addresses.upload}>Add a family</a> to begin.
              </Empty>
            ) : (
              <Table label="Runs" columns={COLUMNS} rows={runs} />
            )}
          </Card>
        )}
      </Loaded>
    </Page>
  );
}

function stateOf(run: Run): string {
  return STATES[run.status][1];
}
