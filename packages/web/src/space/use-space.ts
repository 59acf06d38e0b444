import { useEffect, useRef, useState } from "react";
import type { Space, SpaceRequest } from "./space.ts";

export interface SpaceState {
  /** The last one worked out, which may be that of an earlier request. */
  readonly space: Space | null;
  readonly error: Error | null;
}

/** Computes outcome spaces in a web worker. Of the requests made while it is busy, only the last is kept. */
function startSpaceWorker(report: (state: SpaceState) => void): { ask(request: SpaceRequest): void; stop(): void } {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let busy = false;
  let waiting: SpaceRequest | null = null;
  const next = (): void => {
    busy = waiting !== null;
    if (waiting) worker.postMessage(waiting);
    waiting = null;
  };
  worker.onmessage = ({ data }) => {
    report({ space: data, error: null });
    next();
  };
  worker.onerror = (event) => {
    event.preventDefault();
    report({ space: null, error: new Error(`The outcome space could not be worked out. ${event.message ?? ""}`) });
    next();
  };
  return {
    ask(request): void {
      waiting = request;
      if (!busy) next();
    },
    stop: () => worker.terminate(),
  };
}

/** `request` must keep its identity for as long as it means the same. */
export function useSpace(request: SpaceRequest): SpaceState {
  const [state, setState] = useState<SpaceState>({ space: null, error: null });
  const spaceWorker = useRef<ReturnType<typeof startSpaceWorker>>(null);
  useEffect(() => {
    spaceWorker.current = startSpaceWorker(setState);
    return spaceWorker.current.stop;
  }, []);
  useEffect(() => spaceWorker.current!.ask(request), [request]);
  return state;
}
