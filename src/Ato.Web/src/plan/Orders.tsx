import { type Plan, resultPath } from "../api/results";
import { Download } from "../parts/Form";
import { Card } from "../parts/Page";
import { Empty } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { count, decimal, money, time, whole } from "../text/format";
import { type Order, ordersBySupplier } from "./suppliers";

function fromStart(at: number, timeUnit: string | undefined): string {
  if (at < 0) {
    return `${decimal(-at)} ${timeUnit ?? "time unit"}${at === -1 ? "" : "s"} before the start`;
  }

  return at === 0 ? "the start" : time(at, timeUnit);
}

export function Orders({ runId, plan }: { runId: string; plan: Plan }) {
  const groups = ordersBySupplier(plan);
  if (groups.length === 0) {
    return <Empty>This plan orders nothing.</Empty>;
  }

  const when = (date: string | undefined, at: number) => date ?? fromStart(at, plan.timeUnit);

  // Without dates, nothing else tells the reader where in the season today falls.
  const today = (order: Order) => (order.orderByDate ? "Today" : `Today (${fromStart(order.orderBy, plan.timeUnit)})`);
  const orderBy = (order: Order) => (order.dueToday ? today(order) : when(order.orderByDate, order.orderBy));
  const columns: Column<Order>[] = [
    { header: "Component", text: (order) => order.component },
    { header: "Order by", text: orderBy },
    { header: "Arrives", text: (order) => when(order.date, order.at) },
    { header: "Quantity", text: (order) => decimal(order.order), kind: "number" },
    { header: "Cost", text: (order) => whole(order.orderSpend), kind: "number" },
  ];
  const nameless = groups.length > 1 ? "No supplier named" : "All orders";
  return (
    <>
      {groups.length > 1 && (
        <div class="actions">
          <Download path={resultPath(runId, { format: "orders" })} fileName={`Orders ${plan.family}.csv`}>
            Download all orders
          </Download>
        </div>
      )}
      {groups.map(({ supplier, orders, cost }) => (
        <Card
          key={supplier}
          title={supplier || nameless}
          note={`${count(orders.length, "order")}, for ${money(cost, plan.currency)} in all.`}
          actions={
            <Download path={resultPath(runId, { format: "orders", supplier })} fileName={`Orders ${supplier || plan.family}.csv`}>
              Download<span class="unseen"> the orders for {supplier || nameless}</span>
            </Download>
          }
        >
          <Table
            label={`Orders: ${supplier || nameless}`}
            columns={columns}
            rows={orders}
            isMarked={(order) => order.dueToday === true}
          />
        </Card>
      ))}
    </>
  );
}
