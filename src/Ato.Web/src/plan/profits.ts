/** Which of a plan's two profits leads. The season profit charges stock and open orders, so placing an order does not move it. */
import type { PlanChange } from "../api/results";

interface Profits {
  profit: number;
  seasonProfit?: number;
}

export function hasSeasonProfit({ profit, seasonProfit }: Profits): boolean {
  return seasonProfit !== undefined && Math.round(seasonProfit) !== Math.round(profit);
}

/** A plan that an earlier release stored has no season profit, and can be compared only by its profit. */
export function comparesBySeason(first: Profits, second: Profits): boolean {
  return [first, second].some(hasSeasonProfit) && [first, second].every((own) => own.seasonProfit !== undefined);
}

/** This is undefined for a first plan, and where the previous plan has no figure to set against a season profit. */
export function changeOvernight(change: PlanChange): number | undefined {
  if (change.seasonProfit !== undefined && change.previousSeasonProfit !== undefined) {
    return change.seasonProfit - change.previousSeasonProfit;
  }

  return hasSeasonProfit(change) || change.previousProfit === undefined ? undefined : change.profit - change.previousProfit;
}
