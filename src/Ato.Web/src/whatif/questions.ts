/** Turns a planner's questions into the scenarios that the service takes. */
import type { Change, FamilyJson, ScenarioSet, Target } from "../api/runs";
import { decimal, percent, time } from "../text/format";
import { fieldLabel } from "../text/labels";

/** One line of the form. Its subject is the JSON of a product or a component, or of nothing for the whole family. */
export interface Line {
  subject: string;
  field: string;
  how: "percent" | "value";
  amount: string;
}

export const WHOLE_FAMILY = "{}";

/** A scenario's name may not be longer than this. */
const LONGEST_NAME = 200;

const OF_FAMILY = ["demand", "demandCv", "caution", "budget", "seasonLength", "deliverEvery"];
const OF_LOGIT_CUSTOMERS = ["customers.loyalty", "customers.priceElasticity"];
const OF_COMPONENT = ["cost", "holding", "leadTime", "onHand", "minOrder", "maxPurchase", "salvage", "deliverEvery"];
const OF_PRODUCT = ["fixedCost", "availableFrom", "minDuration", "maxDuration"];

export function forceOut(product: string): ScenarioSet {
  return named(`Without ${product}`, [
    { product, field: "minDuration", value: 0 },
    { product, field: "maxDuration", value: 0 },
  ]);
}

export function forceIn(product: string, until: number, timeUnit: string | undefined): ScenarioSet {
  return named(`With ${product} until ${time(until, timeUnit)}`, [{ product, field: "minDuration", value: until }]);
}

export function buyForError(demandCv: number): ScenarioSet {
  return named(`A forecast error of ${percent(demandCv)}`, [{ field: "demandCv", value: demandCv }]);
}

export function scenarioOf(lines: Line[]): ScenarioSet {
  const changes = lines.map((line): Change => {
    const amount = Number(line.amount);
    return line.how === "percent" ? { ...targetOf(line), factor: 1 + amount / 100 } : { ...targetOf(line), value: amount };
  });
  return named(lines.map(inWords).join(", "), changes);
}

export function targetOf({ subject, field }: Pick<Line, "subject" | "field">): Target {
  return { ...(JSON.parse(subject) as Omit<Target, "field">), field };
}

export function subjectsOf(family: FamilyJson): { value: string; label: string }[] {
  const components = [...(family.common ? ["common"] : []), ...(family.components ?? []).map(({ id }) => id)];
  return [
    { value: WHOLE_FAMILY, label: "The whole family" },
    ...family.products.map(({ id }) => ({ value: JSON.stringify({ product: id }), label: `Product: ${id}` })),
    ...components.map((id) => ({ value: JSON.stringify({ component: id }), label: `Component: ${id}` })),
  ];
}

export function fieldsOf(family: FamilyJson, subject: string): string[] {
  const { product, component } = targetOf({ subject, field: "" });
  if (product !== undefined) {
    return ["price", family.products[0]?.share === undefined ? "quality" : "share", ...OF_PRODUCT, ...OF_COMPONENT];
  }

  if (component !== undefined) {
    return OF_COMPONENT;
  }

  return family.customers?.model === "logit" ? [...OF_FAMILY, ...OF_LOGIT_CUSTOMERS] : OF_FAMILY;
}

/** The number that the family gives for a target, if it gives one. */
export function valueNow(family: FamilyJson, { product, component, field }: Target): number | undefined {
  let owner: Record<string, unknown> | undefined = field.startsWith("customers.") ? family.customers : family;
  if (product !== undefined) {
    owner = family.products.find(({ id }) => id === product);
  } else if (component !== undefined) {
    owner = family.components?.find(({ id }) => id === component) ?? family.common;
  }

  const value = owner?.[field.replace("customers.", "")];
  return typeof value === "number" ? value : undefined;
}

function inWords(line: Line): string {
  const { product, component, field } = targetOf(line);
  const owner = product ?? component;
  const what = owner === undefined ? fieldLabel(field) : `${fieldLabel(field)} of ${owner}`;
  const amount = Number(line.amount);
  return line.how === "value" ? `${what} at ${amount}` : `${what} ${amount < 0 ? "down" : "up"} ${decimal(Math.abs(amount))}%`;
}

function named(name: string, changes: Change[]): ScenarioSet {
  return {
    scenarios: [{ name: name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1).toWellFormed()}…` : name, changes }],
  };
}
