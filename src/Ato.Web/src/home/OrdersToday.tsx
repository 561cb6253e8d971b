import type { FamilyState, PlanBrief } from "../api/families";
import { Card } from "../parts/Page";
import { Empty, Lines, Warnings } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { addresses } from "../shell/addresses";
import { decimal, money } from "../text/format";

type Due = PlanBrief["orderToday"][number] & { family: string };
type Late = PlanBrief["late"][number] & { family: string };

const SHARED: Column<Due | Late>[] = [
  { header: "Component", text: (order) => order.component },
  { header: "Supplier", text: (order) => order.supplier ?? "" },
  {
    header: "Family",
    text: (order) => order.family,
    render: (order) => <a href={addresses.family(order.family, "orders")}>{order.family}</a>,
  },
  { header: "Quantity", text: (order) => decimal(order.quantity), kind: "number" },
];

const DUE: Column<Due>[] = [
  ...SHARED,
  { header: "Cost", text: (order) => money(order.cost, order.currency), kind: "number" },
  { header: "Arrives", text: (order) => order.arrival ?? "", kind: "number" },
];

const LATE: Column<Late>[] = [
  ...SHARED,
  { header: "Was due", text: (order) => order.due ?? "", kind: "number" },
  { header: "What is wrong", text: (order) => (order.kind === "overdue" ? "It has not arrived." : "No order was recorded.") },
];

export function OrdersToday({ families }: { families: FamilyState[] }) {
  const due = families.flatMap(({ name, plan }) => (plan?.orderToday ?? []).map((order) => ({ ...order, family: name })));
  const late = families.flatMap(({ name, plan }) => (plan?.late ?? []).map((order) => ({ ...order, family: name })));
  const notListed = families.flatMap(({ name, plan }) => (plan?.notListed ?? []).map(({ reason }) => `${name}: ${reason}`));
  const outdated = families
    .filter((family) => family.state !== "planned" && (family.plan?.orderToday.length ?? 0) > 0)
    .map((family) => `The orders for ${family.name} come from an earlier version of that family.`);
  const note = "Add each order that you place to its family's open orders, or the next plan buys it again.";
  return (
    <>
      <Card id="today" title="Order today" note={due.length > 0 ? note : undefined}>
        <Warnings warnings={outdated} />
        {due.length > 0 ? <Table label="Orders for today" columns={DUE} rows={due} /> : <Empty>No order falls due today.</Empty>}
        <Lines lines={notListed} />
      </Card>
      {late.length > 0 && (
        <Card id="late" title="Late">
          <Table label="Late orders" columns={LATE} rows={late} />
        </Card>
      )}
    </>
  );
}
