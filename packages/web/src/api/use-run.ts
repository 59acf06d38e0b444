import type { Run } from "@arena/server/contract/types";
import type { UseQueryResult } from "@tanstack/react-query";
import { useEffect } from "react";
import { watch } from "./client.ts";
import { queries, refresh, useApi } from "./hooks.ts";

const RETRY_MS = 2000;

/** A run, updated from its progress stream. When it stops, the active queries are refetched once. */
export function useRun(id: string): UseQueryResult<Run> {
  const query = useApi("getRun", { id });
  const running = query.data?.status === "running";
  useEffect(() => {
    if (!running) return;
    const unmounted = new AbortController();
    const queryKey = ["getRun", { id }];
    const follow = async (): Promise<void> => {
      while (!unmounted.signal.aborted) {
        // A broken stream needs no message of its own: the reload after it fails with one if the server is gone.
        await watch("watchRun", { id }, unmounted.signal, ({ run }) => queries.setQueryData(queryKey, run)).catch(
          () => {},
        );
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
        if (!unmounted.signal.aborted) await refresh(queryKey);
      }
    };
    follow();
    return () => {
      unmounted.abort();
      if (queries.getQueryData<Run>(queryKey)?.status !== "running") refresh();
    };
  }, [id, running]);
  return query;
}
