import { useRef, useState } from "preact/hooks";

export interface Action {
  /** Does the work, unless earlier work is still under way. */
  start: (work: () => Promise<unknown>) => void;
  isBusy: boolean;
  error?: unknown;
}

/** Keeps the state of what a button does: whether it is under way, and why it failed. */
export function useAction(): Action {
  const [state, setState] = useState<{ isBusy: boolean; error?: unknown }>({ isBusy: false });
  const isUnderWay = useRef(false);
  const finish = (error?: unknown) => {
    isUnderWay.current = false;
    setState({ isBusy: false, error });
  };
  const start = (work: () => Promise<unknown>) => {
    if (!isUnderWay.current) {
      isUnderWay.current = true;
      setState({ isBusy: true });
      work().then(() => finish(), finish);
    }
  };
  return { ...state, start };
}
