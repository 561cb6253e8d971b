/** The routes that give what a run has made. The types hold only the fields that the page reads. */
import { json } from "./client";
import { runPath } from "./runs";

/** A report as the service words and draws it. Only a chart's svg is markup. */
export interface Report {
  title: string;
  lead: string;
  outlook: string[];
  warnings: string[];
  tiles: Tile[];
  sections: Section[];
  footer: string;
}

export interface Tile {
  id: string;
  label: string;
  value: string;
  note: string;
}

export interface Section {
  id: string;
  heading: string;
  note?: string;
  chart?: ChartData;
  lines: string[];
  table?: { columns: { header: string; isNumeric: boolean; isProse: boolean }[]; rows: string[][]; markedRows: number };
  grid?: GridData;
}

/** Figures by time. A row with no name is about the same thing as the one above it. */
export interface GridData {
  corner: string;
  columns: string[];
  rows: { name?: string; figure?: string; cells: { text: string; mark?: string; note?: string }[] }[];
}

export interface ChartData {
  svg: string;
  leftMargin: number;
  rightMargin: number;
  xTitle?: string;
  yTitle?: string;
  legend: { colour: string; label: string }[];
}

export interface Plan {
  family: string;
  status: "optimal" | "feasible" | "paper";
  profit: number;
  seasonProfit?: number;
  upperBound?: number;
  currency?: string;
  timeUnit?: string;
  timeZero?: string;
  totals: { revenue: number; purchases: number; holding: number; fixedCosts: number; salvage: number; assembly?: number };
  products: PlannedProduct[];
  components: PlannedComponent[];
  risk?: { demandCv: number; p10: number };
  explanation?: object;
  warnings: string[];
}

export interface PlannedProduct {
  id: string;
  price: number;
  /** This is 0 for a product that is not offered. */
  sellUntil: number;
  units: number;
  reason: string;
}

export interface PlannedComponent {
  id: string;
  supplier?: string;
  order: number;
  orderSpend: number;
  deliveries?: Delivery[];
}

export interface Delivery {
  orderBy: number;
  at: number;
  order: number;
  orderSpend: number;
  orderByDate?: string;
  date?: string;
  dueToday?: boolean;
}

export interface Comparison {
  base: ScenarioResult;
  scenarios: ScenarioResult[];
}

export interface ScenarioResult {
  name: string;
  plan?: Plan;
  error?: string;
}

export interface Digest {
  date: string;
  runId: string;
  changed: PlanChange[];
  alerts?: { name: string; amount: number; currency?: string; message: string }[];
  unchanged: string[];
  failed: { name: string; error: string }[];
  feed: { errors: string[]; warnings: string[] };
}

export interface PlanChange {
  name: string;
  profit: number;
  previousProfit?: number;
  seasonProfit?: number;
  previousSeasonProfit?: number;
  added: string[];
  dropped: string[];
  orders: object[];
}

/** Whether it is never on sale, but is built for the customers who have ordered it. */
export function isOnlyForOrders(product: PlannedProduct | undefined): boolean {
  return product !== undefined && product.sellUntil === 0 && product.units > 0;
}

/** A product that a plan lacks is not offered. */
export function isOffered(product: PlannedProduct | undefined): boolean {
  return (product?.sellUntil ?? 0) > 0;
}

export function getReport(runId: string): Promise<Report> {
  return json(`${runPath(runId)}/report`);
}

export function getResult<T extends Plan | Comparison | Digest>(runId: string): Promise<T> {
  return json(`${runPath(runId)}/result`);
}

export function resultPath(runId: string, query: { format: string; supplier?: string }): string {
  return `${runPath(runId)}/result?${new URLSearchParams(query)}`;
}
