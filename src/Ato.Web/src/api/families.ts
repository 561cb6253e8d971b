/** The routes for the stored families and for checking a family. openapi.json describes each field. */
import { json, send } from "./client";
import type { Run } from "./runs";

export interface FamilyState {
  name: string;
  etag: string;
  modifiedAt: string;
  isEdited: boolean;
  state: "waiting" | "planning" | "planned" | "rejected" | "canceled";
  run?: Run;
  error?: string;
  plan?: PlanBrief;
}

export interface PlanBrief {
  runId: string;
  plannedAt: string;
  decision: string;
  profit: number;
  seasonProfit?: number;
  isMean: boolean;
  currency?: string;
  warnings: number;
  orderToday: { supplier?: string; component: string; quantity: number; cost: number; currency?: string; arrival?: string }[];
  late: { kind: "overdue" | "notRecorded"; supplier?: string; component: string; quantity: number; due?: string }[];
  notListed: { reason: string }[];
}

export type Cell = string | number | null;

export interface Sheet {
  name: string;
  columns: { header: string; isNumeric: boolean }[];
  rows: Cell[][];
}

/** A row counts from 1, as in a spreadsheet, and a column from 0. */
export interface CellAddress {
  sheet?: string;
  row: number;
  column?: number;
}

export interface Problem {
  detail: string;
  place?: string;
  cell?: CellAddress;
}

export interface Excerpt {
  sheet?: string;
  rows: { number: number; isHeader: boolean; cells: { column: number; text: string }[] }[];
}

export interface Validation {
  valid: boolean;
  currency?: string;
  summary: string[];
  problems: Problem[];
  warnings: string[];
  excerpts: Excerpt[];
  layout: {
    settings: { place: string; label: string; field: string; value: string }[];
    tables: { kind: string; place: string; rows: number; columns: { letter: string; header: string; meaning?: string }[] }[];
    conversions: string[];
  };
  products: { id: string; cost: number; price: number; margin: number }[];
}

export function familyPath(name: string): string {
  return `families/${name.split("/").map(encodeURIComponent).join("/")}`;
}

export function isBusy(family: FamilyState): boolean {
  return family.state === "waiting" || family.state === "planning";
}

export async function listFamilies(): Promise<FamilyState[]> {
  const families: FamilyState[] = [];
  let query: string | undefined = "";
  while (query !== undefined) {
    const page: { value: FamilyState[]; nextLink?: string } = await json(`families${query}`);
    families.push(...page.value);
    query = page.nextLink === undefined ? undefined : new URL(page.nextLink).search;
  }

  return families;
}

export function getFamily(name: string): Promise<FamilyState> {
  return json(`${familyPath(name)}?view=state`);
}

export async function getFile(name: string): Promise<{ file: File; etag: string }> {
  const response = await send(familyPath(name));
  return { file: new File([await response.blob()], name), etag: response.headers.get("ETag") ?? "" };
}

export async function getSheets(name: string): Promise<{ sheets: Sheet[]; etag: string }> {
  const response = await send(`${familyPath(name)}?view=sheets`);
  const { sheets } = (await response.json()) as { sheets: Sheet[] };
  return { sheets, etag: response.headers.get("ETag") ?? "" };
}

/** Replaces the version with this tag, or adds a new family if there is no tag. Any other case fails with 412. */
export function saveFile(name: string, content: Blob, etag?: string): Promise<FamilyState> {
  const body = content.slice(0, content.size, "application/octet-stream");
  return json(familyPath(name), { method: "PUT", body, headers: conditionFor(etag) });
}

/** Takes its tag as saveFile does. */
export function saveSheets(name: string, sheets: Sheet[], etag?: string): Promise<FamilyState> {
  return json(`${familyPath(name)}?sheets=true`, {
    method: "PUT",
    body: JSON.stringify({ sheets }),
    headers: conditionFor(etag),
  });
}

export async function removeFamily(family: FamilyState): Promise<void> {
  await send(familyPath(family.name), { method: "DELETE", headers: conditionFor(family.etag) });
}

export function validateFile(file: File): Promise<Validation> {
  const form = new FormData();
  form.append("file", file);
  return json("validations", { method: "POST", body: form });
}

export function validateSheets(sheets: Sheet[]): Promise<Validation> {
  return json("validations?sheets=true", { method: "POST", body: JSON.stringify({ sheets }) });
}

function conditionFor(etag: string | undefined): Record<string, string> {
  return etag === undefined ? { "If-None-Match": "*" } : { "If-Match": etag };
}
