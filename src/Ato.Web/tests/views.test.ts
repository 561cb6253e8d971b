import { expect, it } from "vitest";
import { changeIn, pairUp } from "../src/compare/differences";
import { changeOvernight, comparesBySeason } from "../src/plan/profits";
import { ordersBySupplier } from "../src/plan/suppliers";
import { sectionsFor, tabsFor } from "../src/plan/tabs";
import { addresses, parseAddress } from "../src/shell/addresses";
import { columnLetters } from "../src/text/format";
import { fieldLabel } from "../src/text/labels";
import { scenarioOf } from "../src/whatif/questions";

it.each(["eu/spring 2027.xlsx", "50% off?#.csv", "自転車.csv"])("keeps the name %s whole in an address", (name) => {
  expect(parseAddress(addresses.family(name, "orders")).steps).toEqual(["families", name, "orders"]);
});

it("names columns as a spreadsheet does", () => {
  expect([0, 25, 26, 701, 702].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA"]);
});

it("writes out a field that has no label of its own", () => {
  expect(["leadTime", "customers priceElasticity", "constructor"].map(fieldLabel)).toEqual([
    "Lead time",
    "Customers' price elasticity",
    "Constructor",
  ]);
});

it("turns the form's lines into one named scenario", () => {
  const set = scenarioOf([
    { subject: "{}", field: "demand", how: "percent", amount: "-10" },
    { subject: '{"component":"gpu"}', field: "leadTime", how: "value", amount: "6" },
  ]);
  const changes = [
    { field: "demand", factor: 0.9 },
    { component: "gpu", field: "leadTime", value: 6 },
  ];
  expect(set).toEqual({ scenarios: [{ name: "Demand down 10%, Lead time of gpu at 6", changes }] });
});

it("groups orders by supplier, and takes an old plan's order as one delivery", () => {
  const late = { orderBy: 4, at: 6, order: 1, orderSpend: 10 };
  const early = { orderBy: 1, at: 3, order: 2, orderSpend: 20 };
  const groups = ordersBySupplier({
    components: [
      { id: "box", order: 5, orderSpend: 5 },
      { id: "motor", supplier: "Works", order: 3, orderSpend: 30, deliveries: [late, early, { ...late, order: 0 }] },
      { id: "unused", supplier: "Idle", order: 0, orderSpend: 0 },
    ],
  });
  expect(groups.map(({ supplier, cost, orders }) => [supplier, cost, orders.map((order) => order.at)])).toEqual([
    ["Works", 30, [3, 6]],
    ["", 5, [0]],
  ]);
});

it("pairs what only one plan has, with the largest change first", () => {
  const units = (item: { units: number }) => item.units;
  const item = (id: string, amount: number) => ({ id, units: amount });
  const pairs = pairUp([item("A", 10), item("B", 7)], [item("A", 11), item("C", 3)], units);
  expect(pairs.map((pair) => `${pair.id} ${changeIn(pair, units)}`)).toEqual(["B -7", "C 3", "A 1"]);
});

it("shows a section that no tab names under the decision", () => {
  const sections = ["stock", "new", "timeline"].map((id) => ({ id, heading: id, lines: [] }));
  expect(sectionsFor("decision", sections).map(({ id }) => id)).toEqual(["new"]);
  expect(sectionsFor("timeline", sections).map(({ id }) => id)).toEqual(["timeline", "stock"]);
});

it("has a tab for the schedule only if the plan has one", () => {
  const tabs = (...ids: string[]) => tabsFor(ids.map((id) => ({ id, heading: id, lines: [] }))).map(({ id }) => id);
  expect(tabs("offer")).not.toContain("schedule");
  expect(tabs("offer", "part-schedule")).toContain("schedule");
});

it("does not take a placed order for a change in profit", () => {
  const placed = { name: "a", profit: 1150, previousProfit: 820, seasonProfit: 800, added: [], dropped: [], orders: [] };
  expect(changeOvernight({ ...placed, previousSeasonProfit: 800 })).toBe(0);
  expect(changeOvernight(placed)).toBeUndefined();
  expect(comparesBySeason(placed, { profit: 800, seasonProfit: 800 })).toBe(true);
  expect(comparesBySeason(placed, { profit: 800 })).toBe(false);
});
