/** Calls the service. This is the only module that uses fetch. */

export interface Session {
  /** The path under which the API's routes stand. */
  api: string;
  isAdmitted: boolean;
  user?: string;
  signIn?: string;
  signOut?: string;
}

/** A refusal or a failure, in words for the planner. Its status is 0 if there was no answer. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: string[] = [],
  ) {
    super(message);
  }
}

export interface Call {
  method?: "POST" | "PUT" | "DELETE";
  body?: BodyInit;
  headers?: Record<string, string>;
}

interface ProblemDetails {
  detail?: string;
  errors?: { detail: string }[];
}

const KEY_ITEM = "ato.key";

/** Raises "unauthorized" when the service wants a key, or a new sign-in. */
export const access = new EventTarget();

let session: Session = { api: "/api/", isAdmitted: true };

export async function openSession(): Promise<Session> {
  const response = await answerTo("/session", {});
  session = (await response.json()) as Session;
  return session;
}

/** Raises "unauthorized" if a key is needed, so that nobody is asked for it only after dropping a file. Views report other faults. */
export function checkAccess(): void {
  send("health").catch(() => undefined);
}

/** The key is forgotten when the tab closes. */
export function keepKey(key: string): void {
  sessionStorage.setItem(KEY_ITEM, key);
}

export function hasKey(): boolean {
  return sessionStorage.getItem(KEY_ITEM) !== null;
}

export function send(path: string, call: Call = {}): Promise<Response> {
  const key = sessionStorage.getItem(KEY_ITEM);

  // Another site cannot set a header of its own choice, so this one shows that the request comes from this page.
  const headers = { ...call.headers, "Ato-Request": "page", ...(key === null ? {} : { "x-functions-key": key }) };
  return answerTo(session.api + path, { ...call, headers });
}

export async function json<T>(path: string, call?: Call): Promise<T> {
  const response = await send(path, call);
  return (await response.json()) as T;
}

/** A plain link could not carry the key, so the file is fetched and then handed to the browser. */
export async function download(path: string, fileName: string): Promise<void> {
  const response = await send(path);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: "application/octet-stream" }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

async function answerTo(address: string, call: Call): Promise<Response> {
  const response = await fetch(address, call).catch(() => {
    throw new ApiError(0, "ato cannot be reached. Check your connection, and that the service is running.");
  });
  if (response.ok) {
    return response;
  }

  if (response.status === 401) {
    access.dispatchEvent(new Event("unauthorized"));
  }

  const problem = (await response.json().catch(() => ({}))) as ProblemDetails;
  const details = (problem.errors ?? []).map((error) => error.detail);
  const message = details.length > 0 ? "ato cannot use this:" : problem.detail;
  throw new ApiError(response.status, message ?? `The service answered with the status ${response.status}.`, details);
}
