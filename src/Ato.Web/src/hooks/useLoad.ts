import { useEffect, useState } from "preact/hooks";
import { ApiError } from "../api/client";

export interface Load<T> {
  /** The last answer. It stays while a refresh is under way, or has failed. */
  value?: T;
  error?: unknown;
  reload: () => void;
}

interface Outcome<T> {
  subject: string;
  value?: T;
  error?: unknown;
}

const RETRY_MILLISECONDS = 5_000;

/**
 * Loads something, and again whenever the values that name it change.
 * @param refreshIn Gives the milliseconds after which an answer is to be refreshed, or undefined if it is final.
 */
export function useLoad<T>(load: () => Promise<T>, names: unknown[], refreshIn?: (value: T) => number | undefined): Load<T> {
  const subject = JSON.stringify(names);
  const [outcome, setOutcome] = useState<Outcome<T>>({ subject });
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const repeatIn = (milliseconds: number | undefined) => {
      timer = milliseconds === undefined ? undefined : setTimeout(() => void run(), milliseconds);
    };
    const run = async () => {
      try {
        const value = await load();
        if (isWanted) {
          setOutcome({ subject, value });
          repeatIn(refreshIn?.(value));
        }
      } catch (error) {
        if (isWanted) {
          setOutcome((last) => ({ subject, value: last.subject === subject ? last.value : undefined, error }));
          repeatIn(refreshIn !== undefined && mayPass(error) ? RETRY_MILLISECONDS : undefined);
        }
      }
    };
    void run();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [subject, attempt]);

  const reload = () => {
    setOutcome((last) => ({ ...last, error: undefined }));
    setAttempt((last) => last + 1);
  };
  return outcome.subject === subject ? { value: outcome.value, error: outcome.error, reload } : { reload };
}

function mayPass(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}
