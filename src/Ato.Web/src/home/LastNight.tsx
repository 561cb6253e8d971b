import { type Digest, getResult, type PlanChange } from "../api/results";
import { lastNightlyRun, startNightly } from "../api/runs";
import { useLoad } from "../hooks/useLoad";
import { ActionButton } from "../parts/Form";
import { Card } from "../parts/Page";
import { Empty, errorLines, Loaded, Warnings } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { changeOvernight, hasSeasonProfit } from "../plan/profits";
import { addresses, goTo } from "../shell/addresses";
import { count, money, signed, some, whole } from "../text/format";

const ALERT_COLUMNS: Column<NonNullable<Digest["alerts"]>[number]>[] = [
  { header: "Family", text: (alert) => alert.name, render: (alert) => <a href={addresses.family(alert.name)}>{alert.name}</a> },
  { header: "At stake", text: (alert) => money(alert.amount, alert.currency), kind: "number" },
  { header: "What needs you", text: (alert) => alert.message, kind: "prose" },
];

const columnsOf = (bySeason: boolean): Column<PlanChange>[] => [
  {
    header: "Family",
    text: (change) => change.name,
    render: (change) => <a href={addresses.family(change.name)}>{change.name}</a>,
  },
  { header: "What changed", text: inWords, kind: "prose" },
  {
    header: bySeason ? "Season profit" : "Profit",
    text: (change) => whole(change.seasonProfit ?? change.profit),
    kind: "number",
  },
  { header: "Change", text: changeInWords, kind: "number" },
  { header: "From here on", text: (change) => (bySeason ? whole(change.profit) : ""), kind: "number" },
];

export function LastNight() {
  const digest = useLoad(loadDigest, []);
  const update = <ActionButton work={async () => goTo(addresses.run(await startNightly()))}>Update all plans now</ActionButton>;
  return (
    <Card id="night" title="What changed last night" actions={update}>
      <Loaded load={digest} what="last night's changes">
        {(own) =>
          own === null ? <Empty>ato updates every plan each night. It has not done so yet.</Empty> : <Changes digest={own} />
        }
      </Loaded>
    </Card>
  );
}

function Changes({ digest }: { digest: Digest }) {
  const failures = digest.failed.map((family) => `${family.name} could not be planned. ${errorLines(family.error)[0]}`);
  const feed = [...digest.feed.errors, ...digest.feed.warnings].map((line) => `The component feed: ${line}`);
  return (
    <>
      <p class="note">
        On {digest.date}, {count(digest.changed.length, "family", "families")} got a new plan and {whole(digest.unchanged.length)}{" "}
        needed none. <a href={addresses.run(digest.runId)}>See the details</a>
      </p>
      <Warnings warnings={[...failures, ...feed]} />
      {digest.changed.length > 0 && (
        <Table label="Changed plans" columns={columnsOf(digest.changed.some(hasSeasonProfit))} rows={digest.changed} />
      )}
      {digest.alerts && <Table label="Alerts" columns={ALERT_COLUMNS} rows={digest.alerts} />}
    </>
  );
}

async function loadDigest(): Promise<Digest | null> {
  const runId = await lastNightlyRun();
  return runId === undefined ? null : getResult<Digest>(runId);
}

function changeInWords(change: PlanChange): string {
  const amount = change.previousProfit === undefined ? 0 : changeOvernight(change);
  return amount === undefined ? "not known" : signed(amount);
}

function inWords(change: PlanChange): string {
  if (change.previousProfit === undefined) {
    return "This is its first plan.";
  }

  const sentences = [
    change.added.length > 0 && `Now offers ${some(change.added)}.`,
    change.dropped.length > 0 && `Drops ${some(change.dropped)}.`,
    change.orders.length > 0 && `Changes the order for ${count(change.orders.length, "component")}.`,
  ];
  return sentences.filter(Boolean).join(" ") || "The offer and the orders stay the same.";
}
