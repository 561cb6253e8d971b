import type { Section } from "../api/results";

export const TABS = [
  { id: "decision", label: "Decision" },
  { id: "schedule", label: "Schedule" },
  { id: "timeline", label: "Timeline" },
  { id: "risk", label: "Risk" },
  { id: "orders", label: "Orders" },
  { id: "products", label: "Products" },
  { id: "what-if", label: "What if" },
] as const;

export type Tab = (typeof TABS)[number]["id"];

/** The report's sections by tab. One that is not named here stands under the decision, so that a new one is never lost. */
const SECTIONS: Record<string, string[]> = {
  schedule: ["schedule", "load", "part-schedule"],
  timeline: ["timeline", "demand", "pauses", "customers", "switching", "stock"],
  risk: ["risk", "changes", "caution", "tornado-placed", "tornado", "sensitivity"],
  orders: ["sell-off", "limits"],
  products: ["volumes", "volume-figures", "prices", "without", "near", "qualities"],
  // The page lists all of the orders and products itself, where the report stops at a few hundred.
  replaced: ["orders", "suppliers", "why", "left-out"],
};

/** Only a plan on a calendar has a schedule. */
export function tabsFor(sections: Section[]): (typeof TABS)[number][] {
  return TABS.filter(({ id }) => id !== "schedule" || sectionsFor(id, sections).length > 0);
}

export function sectionsFor(tab: Tab, sections: Section[]): Section[] {
  const tabOf = (section: Section) => Object.keys(SECTIONS).find((key) => SECTIONS[key]?.includes(section.id)) ?? "decision";
  const own = sections.filter((section) => tabOf(section) === tab);
  const order = SECTIONS[tab] ?? [];
  return own.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
}
