import type { ComponentChildren } from "preact";
import { ApiError } from "../api/client";
import type { Load } from "../hooks/useLoad";
import { capitalised, count } from "../text/format";

/** More warnings than this are folded away, so that the decision stays on the first screen. */
const WARNINGS_SHOWN = 3;

export function Notice({ kind, children }: { kind: "error" | "warning" | "good" | "plain"; children: ComponentChildren }) {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      {children}
    </div>
  );
}

export function Lines({ lines }: { lines: string[] }) {
  return lines.length === 0 ? null : (
    <ul>
      {lines.map((line) => (
        <li>{line}</li>
      ))}
    </ul>
  );
}

/** The lines of an error. Each starts with its place, which the service writes in lower case. */
export function errorLines(error: string | undefined): string[] {
  return (error ?? "").split("\n").filter(Boolean).map(capitalised);
}

export function Warnings({ warnings }: { warnings: string[] }) {
  const rest = warnings.slice(WARNINGS_SHOWN);
  return warnings.length === 0 ? null : (
    <Notice kind="warning">
      <strong>{count(warnings.length, "warning")}</strong>
      <Lines lines={warnings.slice(0, WARNINGS_SHOWN)} />
      {rest.length > 0 && (
        <details>
          <summary>Show {rest.length} more</summary>
          <Lines lines={rest} />
        </details>
      )}
    </Notice>
  );
}

/** Shows nothing while there is no error. */
export function Failure({ error, onRetry }: { error: unknown; onRetry?: () => void }) {
  return error === undefined ? null : (
    <Notice kind="error">
      {error instanceof Error ? error.message : "Something went wrong."}
      <Lines lines={error instanceof ApiError ? error.details.map(capitalised) : []} />
      {onRetry && <button onClick={onRetry}>Try again</button>}
    </Notice>
  );
}

export function Loading({ what }: { what: string }) {
  return (
    <p class="loading" role="status">
      Loading {what}…
    </p>
  );
}

export function Empty({ children }: { children: ComponentChildren }) {
  return <p class="empty">{children}</p>;
}

/** Gives a load its three states: under way, failed and done. A failed refresh shows above the last answer. */
export function Loaded<T>({ load, what, children }: { load: Load<T>; what: string; children: (value: T) => ComponentChildren }) {
  return (
    <>
      <Failure error={load.error} onRetry={load.reload} />
      {load.value === undefined ? load.error === undefined && <Loading what={what} /> : children(load.value)}
    </>
  );
}

export function Badge({ kind, children }: { kind: "error" | "warning" | "good" | "plain"; children: ComponentChildren }) {
  return <span class={`badge ${kind}`}>{children}</span>;
}
