/** The routes that start, follow and end runs. openapi.json describes each field. */
import { json, send } from "./client";

export interface Run {
  id: string;
  kind: "plan" | "scenarios" | "simulation" | "nightly";
  status: "NotStarted" | "Running" | "Succeeded" | "Failed" | "Canceled";
  createdAt: string;
  family?: string;
  /** The stored family whose plan this run makes. */
  file?: string;
  progress: { stage: string; done: number; total: number; fraction?: number; bestProfit?: number; upperBound?: number };
  error?: { message: string };
}

/** What a change applies to. With neither a product nor a component, it is the family's own field. */
export interface Target {
  product?: string;
  component?: string;
  field: string;
}

export type Change = Target & ({ value: number } | { factor: number });

export interface ScenarioSet {
  scenarios?: { name: string; changes: Change[] }[];
  sweeps?: (Target & { from: number; to: number; step: number })[];
}

/** A family's JSON. The page reads a few of its fields, and sends the whole back unchanged. */
export interface FamilyJson {
  currency?: string;
  timeUnit?: string;
  products: ({ id: string } & Record<string, unknown>)[];
  components?: ({ id: string } & Record<string, unknown>)[];
  common?: Record<string, unknown>;
  customers?: Record<string, unknown>;
  [field: string]: unknown;
}

export function runPath(id: string): string {
  return `runs/${encodeURIComponent(id)}`;
}

export function hasEnded(run: Run): boolean {
  return run.status !== "NotStarted" && run.status !== "Running";
}

export function getRun(id: string): Promise<Run> {
  return json(runPath(id));
}

/** Gives one page of runs, newest first, and the token of the next. */
export async function listRuns(token?: string): Promise<{ runs: Run[]; next?: string }> {
  const query = new URLSearchParams(token === undefined ? { top: "100" } : { top: "100", token });
  const page = await json<{ value: Run[]; nextLink?: string }>(`runs?${query}`);
  const next = page.nextLink === undefined ? null : new URL(page.nextLink).searchParams.get("token");
  return { runs: page.value, next: next ?? undefined };
}

export function getRunFamily(id: string): Promise<FamilyJson> {
  return json(`${runPath(id)}/family`);
}

export async function endRun(id: string, how: "stop" | "cancel"): Promise<void> {
  await send(`${runPath(id)}/${how}`, { method: "POST" });
}

/** Starts scenarios on the family that an earlier run planned, and gives the new run's id. */
export async function startScenarios(runId: string, set: ScenarioSet): Promise<string> {
  return start("scenarios", { family: await getRunFamily(runId), ...set });
}

export async function startSimulation(runId: string, demandCv: number): Promise<string> {
  return start(`simulations?demandCv=${demandCv}`, await getRunFamily(runId));
}

export async function startExplanation(runId: string): Promise<string> {
  return start("runs?explain=true", await getRunFamily(runId));
}

export function startNightly(): Promise<string> {
  return start("nightly");
}

export async function lastNightlyRun(): Promise<string | undefined> {
  const health = await json<{ lastNightlyRun: string | null }>("health");
  return health.lastNightlyRun ?? undefined;
}

async function start(path: string, body?: object): Promise<string> {
  const run = await json<{ id: string }>(path, { method: "POST", body: JSON.stringify(body) });
  return run.id;
}
