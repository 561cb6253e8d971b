import { isOffered, isOnlyForOrders, type Plan, type PlannedComponent, type PlannedProduct } from "../api/results";
import { Card } from "../parts/Page";
import { Empty } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { comparesBySeason } from "../plan/profits";
import { money, signed, time, whole } from "../text/format";
import { changeIn, figuresOf, type Pair, pairUp } from "./differences";

/** A plan with a gap of at most this is as good as the best for any practical purpose. */
const SMALL_GAP = 0.001;

const SEASON_NOTE =
  "The season profit charges stock and open orders at their cost. From here on, they count as already paid for.";

interface Side {
  name: string;
  plan: Plan;
}

export function SideBySide({ first, second }: { first: Side; second: Side }) {
  const units = (product: PlannedProduct) => product.units;
  const order = (component: PlannedComponent) => component.order;
  const sale = (product: PlannedProduct, plan: Plan) =>
    isOffered(product)
      ? `${whole(product.units)} until ${time(product.sellUntil, plan.timeUnit)}`
      : isOnlyForOrders(product)
        ? `${whole(product.units)} for orders`
        : "left out";
  const products = pairUp(first.plan.products, second.plan.products, units).filter((own) =>
    [own.first, own.second].some((product) => isOffered(product) || isOnlyForOrders(product)),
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

function caveat(first: Side, second: Side): string {
  const sentences = [first, second].flatMap(({ name, plan }) => {
    if (plan.risk) {
      return `“${name}” is a mean for uncertain demand, and one season in ten is below its bad season.`;
    }

    if (plan.status === "optimal") {
      return [];
    }

    const gap = plan.upperBound !== undefined && plan.profit > 0 ? plan.upperBound / plan.profit - 1 : Infinity;
    return gap <= SMALL_GAP
      ? `No plan earns more than ${Math.max(1, Math.ceil(gap * 10_000)) / 100}% above “${name}”.`
      : `“${name}” is not proven to be the best plan.`;
  });
  return [...(comparesBySeason(first.plan, second.plan) ? [SEASON_NOTE] : []), ...sentences].join(" ");
}
