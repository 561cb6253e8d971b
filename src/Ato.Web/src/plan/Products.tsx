import { useState } from "preact/hooks";
import { isOffered, isOnlyForOrders, type Plan, type PlannedProduct } from "../api/results";
import { type ScenarioSet, startScenarios } from "../api/runs";
import { useAction } from "../hooks/useAction";
import { ActionButton, Form, NumberField } from "../parts/Form";
import { Card } from "../parts/Page";
import { Badge, Failure } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { addresses, goTo } from "../shell/addresses";
import { decimal, time, whole } from "../text/format";
import { forceIn, forceOut } from "../whatif/questions";

/** Every candidate with its reason, and a button that plans again with the opposite decision. */
export function Products({ runId, plan }: { runId: string; plan: Plan }) {
  const ask = async (set: ScenarioSet) => goTo(addresses.run(await startScenarios(runId, set)));
  const decision = (product: PlannedProduct) =>
    isOffered(product)
      ? `Until ${time(product.sellUntil, plan.timeUnit)}`
      : isOnlyForOrders(product)
        ? "Orders only"
        : "Left out";
  const columns: Column<PlannedProduct>[] = [
    { header: "Product", text: (product) => product.id },
    {
      header: "Decision",
      text: decision,
      render: (own) => <Badge kind={isOffered(own) ? "good" : "plain"}>{decision(own)}</Badge>,
    },
    { header: "Price", text: (product) => decimal(product.price), kind: "number" },
    { header: "Units", text: (product) => whole(product.units), kind: "number" },
    { header: "Why", text: (product) => product.reason, kind: "prose" },
    {
      header: "See the cost",
      text: () => "",
      render: (product) =>
        isOffered(product) ? (
          <ActionButton key={product.id} work={() => ask(forceOut(product.id))}>
            Force out<span class="unseen"> {product.id}</span>
          </ActionButton>
        ) : (
          <ForceIn key={product.id} id={product.id} plan={plan} ask={ask} />
        ),
    },
  ];
  const rows = plan.products.toSorted(
    (a, b) => Number(isOffered(b)) - Number(isOffered(a)) || Number(isOnlyForOrders(b)) - Number(isOnlyForOrders(a)),
  );
  return (
    <Card
      id="products"
      title="Every product"
      note="Force a product in or out to see what that costs. The family and its plan do not change."
    >
      <Table label="Products" columns={columns} rows={rows} />
    </Card>
  );
}

/** Asks for how long, and suggests as long as the plan sells anything. */
function ForceIn({ id, plan, ask }: { id: string; plan: Plan; ask: (set: ScenarioSet) => Promise<void> }) {
  const [until, setUntil] = useState<string>();
  const action = useAction();
  if (until === undefined) {
    const end = plan.products.reduce((latest, product) => Math.max(latest, product.sellUntil), 0);
    return (
      <button onClick={() => setUntil(String(Math.floor(end * 10) / 10 || 1))}>
        Force in<span class="unseen"> {id}</span>…
      </button>
    );
  }

  return (
    <Form onSubmit={() => action.start(() => ask(forceIn(id, Number(until), plan.timeUnit)))}>
      <NumberField label={`Sell until ${plan.timeUnit ?? "time"}`} min={0} value={until} onChange={setUntil} takesFocus />
      <button class="primary" aria-busy={action.isBusy}>
        See the cost
      </button>
      <Failure error={action.error} />
    </Form>
  );
}
