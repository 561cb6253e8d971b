import type { Run } from "../api/runs";
import { capitalised } from "./format";

/** A planner's words for the fields of a family. A field that is not here is written out from its name. */
const FIELDS = new Map([
  ["id", "Name"],
  ["demand", "Demand"],
  ["demandCv", "Forecast error"],
  ["timeToStart", "Time until the season starts"],
  ["deliverEvery", "Time between deliveries"],
  ["holding", "Holding cost"],
  ["holdingRate", "Yearly holding rate"],
  ["minDuration", "Sell at least until"],
  ["maxDuration", "Sell at most until"],
  ["availableFrom", "Launch"],
  ["salvage", "Salvage value"],
  ["minOrder", "Minimum order"],
  ["maxPurchase", "Most to buy"],
  ["share", "Market share"],
  ["at", "Due"],
]);

const RUN_KINDS: Record<Run["kind"], string> = {
  plan: "Plan",
  scenarios: "What if",
  simulation: "Simulation",
  nightly: "Nightly update",
};

export function fieldLabel(field: string): string {
  const words = field.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/^customers[. ]/, "customers' ");
  return FIELDS.get(field) ?? capitalised(words.toLowerCase());
}

export function runTitle(run: Run): string {
  const subject = run.file ?? run.family;
  return subject === undefined ? RUN_KINDS[run.kind] : `${RUN_KINDS[run.kind]}: ${subject}`;
}
