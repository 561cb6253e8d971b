import type { Plan } from "../api/results";
import { comparesBySeason } from "../plan/profits";

/** One thing in both plans. A side is undefined if that plan does not have it. */
export interface Pair<T> {
  id: string;
  first?: T;
  second?: T;
}

/** Pairs the items of two lists by id, with the largest change in an amount first. */
export function pairUp<T extends { id: string }>(first: T[], second: T[], amountOf: (item: T) => number): Pair<T>[] {
  const pairs = new Map<string, Pair<T>>(first.map((item) => [item.id, { id: item.id, first: item }]));
  for (const item of second) {
    pairs.set(item.id, { ...pairs.get(item.id), id: item.id, second: item });
  }

  const size = (pair: Pair<T>) => Math.abs(changeIn(pair, amountOf));
  return [...pairs.values()].toSorted((a, b) => size(b) - size(a));
}

export function changeIn<T>({ first, second }: Pair<T>, amountOf: (item: T) => number): number {
  return (second === undefined ? 0 : amountOf(second)) - (first === undefined ? 0 : amountOf(first));
}

/** The profit and its parts in both plans, without the parts that neither has. */
export function figuresOf(first: Plan, second: Plan): Pair<number>[] {
  const pair = (id: string, read: (plan: Plan) => number | undefined) => ({ id, first: read(first), second: read(second) });
  const parts = [
    pair("Profit in a bad season", (plan) => plan.risk?.p10),
    pair("Revenue", (plan) => plan.totals.revenue),
    pair("Purchases", (plan) => plan.totals.purchases),
    pair("Holding cost", (plan) => plan.totals.holding),
    pair("Assembly", (plan) => plan.totals.assembly ?? 0),
    pair("Fixed costs", (plan) => plan.totals.fixedCosts - (plan.totals.assembly ?? 0)),
    pair("Salvage", (plan) => plan.totals.salvage),
  ];
  const profits = comparesBySeason(first, second)
    ? [pair("Season profit", (plan) => plan.seasonProfit), pair("Profit from here on", (plan) => plan.profit)]
    : [pair("Profit", (plan) => plan.profit)];
  return [...profits, ...parts.filter((part) => part.first || part.second)];
}
