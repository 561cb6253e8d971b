import { type FamilyState, isBusy, listFamilies } from "../api/families";
import { FamilyBadge } from "../families/FamilyBadge";
import { useLoad } from "../hooks/useLoad";
import { Card, Page } from "../parts/Page";
import { Badge, errorLines, Loaded } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { hasSeasonProfit } from "../plan/profits";
import { addresses } from "../shell/addresses";
import { count, moment, money } from "../text/format";
import { LastNight } from "./LastNight";
import { OrdersToday } from "./OrdersToday";
import { Samples } from "./Samples";

const columnsOf = (bySeason: boolean): Column<FamilyState>[] => [
  {
    header: "Family",
    text: (family) => family.name,
    render: (family) => <a href={addresses.family(family.name)}>{family.name}</a>,
  },
  { header: "State", text: (family) => family.state, render: (family) => <State family={family} /> },
  { header: "Decision", text: (family) => errorLines(family.error)[0] ?? family.plan?.decision ?? "", kind: "prose" },
  {
    header: bySeason ? "Season profit" : "Profit",
    text: ({ plan }) => (plan ? money(plan.seasonProfit ?? plan.profit, plan.currency) + (plan.isMean ? " (mean)" : "") : ""),
    kind: "number",
  },
  { header: "From here on", text: ({ plan }) => (plan && bySeason ? money(plan.profit, plan.currency) : ""), kind: "number" },
  { header: "Planned", text: ({ plan }) => (plan ? moment(plan.plannedAt) : ""), kind: "number" },
];

export function HomePage() {
  const families = useLoad(listFamilies, [], (all) => (all.some(isBusy) ? 2_000 : 30_000));
  const add = (
    <a class="button primary" href={addresses.upload}>
      Add a family
    </a>
  );
  return (
    <Page title="Your families" actions={add}>
      <Loaded load={families} what="your families">
        {(all) =>
          all.length === 0 ? (
            <Welcome />
          ) : (
            <>
              <Card id="families" title="Plans">
                <Table label="Families" columns={columnsOf(all.some(({ plan }) => plan && hasSeasonProfit(plan)))} rows={all} />
              </Card>
              <OrdersToday families={all} />
              <LastNight />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function State({ family }: { family: FamilyState }) {
  const warnings = family.plan?.warnings ?? 0;
  return (
    <>
      <FamilyBadge family={family} /> {warnings > 0 && <Badge kind="warning">{count(warnings, "warning")}</Badge>}
    </>
  );
}

function Welcome() {
  return (
    <>
      <p class="lead">Which products to offer, how long to sell each, and how many parts to buy.</p>
      <p class="outlook">A family is a spreadsheet of candidate products and their components. You have none yet.</p>
      <Samples />
    </>
  );
}
