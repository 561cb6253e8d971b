import { isOffered, type Plan, type PlannedComponent, type PlannedProduct } from "../api/results";
import { Card } from "../parts/Page";
import { Empty } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { money, signed, time, whole } from "../text/format";
import { changeIn, figuresOf, type Pair, pairUp } from "./differences";

interface Side {
  name: string;
  plan: Plan;
}

export function SideBySide({ first, second }: { first: Side; second: Side }) {
  const units = (product: PlannedProduct) => product.units;
  const order = (component: PlannedComponent) => component.order;
  const sale = (product: PlannedProduct, plan: Plan) =>
    isOffered(product) ? `${whole(product.units)} until ${time(product.sellUntil, plan.timeUnit)}` : "left out";
  const products = pairUp(first.plan.products, second.plan.products, units).filter(
    (own) => isOffered(own.first) || isOffered(own.second),
  );
  const components = pairUp(first.plan.components, second.plan.components, order).filter(
    (own) => own.first?.order || own.second?.order,
  );

  const hasOneCurrency = first.plan.currency === second.plan.currency;
  const amount = (figure: number, plan: Plan) => (hasOneCurrency ? whole(figure) : money(figure, plan.currency));

  /** Without amountOf, the sides cannot be subtracted, and the table has no column for the change. */
  function table<T>(header: string, rows: Pair<T>[], text: (item: T, plan: Plan) => string, amountOf?: (item: T) => number) {
    const columns: Column<Pair<T>>[] = [
      { header, text: (pair) => pair.id },
      { header: first.name, text: (pair) => (pair.first === undefined ? "–" : text(pair.first, first.plan)), kind: "number" },
      { header: second.name, text: (pair) => (pair.second === undefined ? "–" : text(pair.second, second.plan)), kind: "number" },
    ];
    if (amountOf) {
      columns.push({ header: "Change", text: (pair) => change(pair, amountOf), kind: "number" });
    }

    return rows.length === 0 ? <Empty>Neither plan has any.</Empty> : <Table label={header} columns={columns} rows={rows} />;
  }

  return (
    <>
      <Card id="figures" title="Money" note={caveat(first, second)}>
        {table("Figure", figuresOf(first.plan, second.plan), amount, hasOneCurrency ? (figure) => figure : undefined)}
      </Card>
      <Card id="sales" title="Units to sell" note="The largest changes come first.">
        {table("Product", products, sale, units)}
      </Card>
      <Card id="purchases" title="Units to order" note="The largest changes come first.">
        {table("Component", components, (component) => whole(component.order), order)}
      </Card>
    </>
  );
}

/** A figure that only one plan has cannot be compared, while a product or a component that one lacks counts as none. */
function change<T>(pair: Pair<T>, amountOf: (item: T) => number): string {
  const isLoneFigure = typeof (pair.first ?? pair.second) === "number" && (pair.first === undefined || pair.second === undefined);
  return isLoneFigure ? "–" : signed(changeIn(pair, amountOf));
}

function caveat(...sides: Side[]): string {
  const sentences = sides.flatMap(({ name, plan }) => {
    if (plan.risk) {
      return `“${name}” is a mean for uncertain demand, and one season in ten is below its bad season.`;
    }

    return plan.status === "optimal" ? [] : `“${name}” is not proven to be the best plan.`;
  });
  return sentences.join(" ");
}
