import type { Delivery, Plan } from "../api/results";

export type Order = Delivery & { component: string };

export interface SupplierOrders {
  /** This is empty for the components that name no supplier. */
  supplier: string;
  orders: Order[];
  cost: number;
}

/** Groups a plan's deliveries by supplier, the earliest to order first. Components with no supplier come last. */
export function ordersBySupplier(plan: Pick<Plan, "components">): SupplierOrders[] {
  const groups = new Map<string, Order[]>();
  for (const { id, supplier = "", order, orderSpend, deliveries } of plan.components) {
    // A plan that an earlier release stored lists no deliveries. Its whole order arrives at the start.
    const own = (deliveries ?? [{ orderBy: 0, at: 0, order, orderSpend }]).filter((delivery) => delivery.order > 0);
    const orders = groups.get(supplier) ?? [];
    orders.push(...own.map((delivery) => ({ ...delivery, component: id })));
    groups.set(supplier, orders);
  }

  return [...groups]
    .filter(([, orders]) => orders.length > 0)
    .toSorted(([a], [b]) => Number(a === "") - Number(b === "") || a.localeCompare(b))
    .map(([supplier, orders]) => ({
      supplier,
      orders: orders.toSorted((a, b) => a.orderBy - b.orderBy),
      cost: orders.reduce((sum, order) => sum + order.orderSpend, 0),
    }));
}
