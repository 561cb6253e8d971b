/** A family's unsaved edits, with their history. Drafts outlive the editor's view, so that following a link loses nothing. */
import type { Sheet } from "../api/families";

export interface Draft {
  /** The version that the edits began from. */
  etag: string;
  saved: Sheet[];
  sheets: Sheet[];
  past: Sheet[][];
  future: Sheet[][];
}

const MOST_UNDOS = 200;

export const unsavedDrafts = new Map<string, Draft>();

export function newDraft(sheets: Sheet[], etag: string): Draft {
  return { etag, saved: sheets, sheets, past: [], future: [] };
}

export function hasEdits(draft: Draft): boolean {
  return draft.sheets !== draft.saved;
}

export function withSheet(draft: Draft, edited: Sheet): Draft {
  if (draft.sheets.includes(edited)) {
    return draft;
  }

  const sheets = draft.sheets.map((sheet) => (sheet.name === edited.name ? edited : sheet));
  return { ...draft, sheets, past: [...draft.past.slice(1 - MOST_UNDOS), draft.sheets], future: [] };
}

export function undo(draft: Draft): Draft {
  const sheets = draft.past.at(-1);
  return sheets ? { ...draft, sheets, past: draft.past.slice(0, -1), future: [...draft.future, draft.sheets] } : draft;
}

export function redo(draft: Draft): Draft {
  const sheets = draft.future.at(-1);
  return sheets ? { ...draft, sheets, past: [...draft.past, draft.sheets], future: draft.future.slice(0, -1) } : draft;
}

/** Names a copy by the time, before the file's extension. */
export function copyName(name: string, now: Date): string {
  const stamp = now.toISOString().slice(0, 19).replace("T", " ").replaceAll(":", ".");
  return name.replace(/(\.[^./]*)?$/, (extension) => ` (copy ${stamp})${extension}`);
}
