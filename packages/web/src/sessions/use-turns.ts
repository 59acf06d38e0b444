import type { TurnView } from "@arena/server/contract/types";
import { useEffect, useState } from "react";
import { isPermanentError, watch } from "../api/client.ts";
import { refresh } from "../api/hooks.ts";

export interface Turns {
  readonly turns: readonly TurnView[];
  /** Whether no more will come. */
  readonly complete: boolean;
  readonly error: Error | null;
}

const NONE: Turns = { turns: [], complete: false, error: null };
const BATCH_MS = 200;
const RETRY_MS = 2000;

/** A session's turns, past and live. They are read from the start again whenever `playing` changes. */
export function useTurns(id: string, index: number, playing: number): Turns {
  const [state, setState] = useState(NONE);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a resumed session is played anew
  useEffect(() => {
    const unmounted = new AbortController();
    const turns: TurnView[] = [];
    let complete = false;
    let timer: number | undefined;
    const show = (error: Error | null = null): void => {
      clearTimeout(timer);
      timer = undefined;
      if (!unmounted.signal.aborted) setState({ turns: turns.slice(), complete, error });
    };
    const read = (): Promise<void> =>
      // From the start each time, since a server that was restarted has begun the session again.
      watch("watchSession", { id, index }, unmounted.signal, (event) => {
        if (event.type === "end") complete = true;
        else {
          turns.length = event.from;
          for (const turn of event.turns) turns.push(turn);
          timer ??= window.setTimeout(show, BATCH_MS);
        }
      });
    const follow = async (): Promise<void> => {
      while (!unmounted.signal.aborted) {
        const error = await read().then(
          () => null,
          (failure: Error) => failure,
        );
        if (complete) await refresh(["getSession", { id, index }]);
        show(error);
        if (complete || isPermanentError(error)) return;
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
      }
    };
    setState(NONE);
    follow();
    return () => unmounted.abort();
  }, [id, index, playing]);
  return state;
}
