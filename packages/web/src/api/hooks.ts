import type { Identity, ResponseBody } from "@arena/server/contract/types";
import {
  keepPreviousData,
  notifyManager,
  QueryClient,
  type QueryKey,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
} from "@tanstack/react-query";
import { createContext, useContext } from "react";
import { type Args, call, isPermanentError } from "./client.ts";
import type { Route } from "./paths.ts";

// The server is usually on this machine, so requests are sent even when the browser is offline.
export const queries = new QueryClient({
  defaultOptions: {
    queries: { networkMode: "always", retry: (failures, error) => failures < 1 && !isPermanentError(error) },
    mutations: { networkMode: "always" },
  },
});

// React Query renders from a timer by default, so a second click could come before the first has disabled its button.
notifyManager.setScheduler(queueMicrotask);

/** After a change on the server: refetches the active queries and resets the inactive ones. `queryKey` narrows both. */
export async function refresh(queryKey?: QueryKey): Promise<void> {
  queries.resetQueries({ queryKey, type: "inactive" });
  // Invalidating restarts a reload but not a first load, whose answer may be from before the change.
  await queries.cancelQueries({ queryKey, predicate: ({ state }) => state.data === undefined });
  await queries.invalidateQueries({ queryKey });
}

interface Options {
  readonly enabled?: boolean;
  /** Milliseconds between refreshes. */
  readonly every?: number | false;
  /** Keeps showing the previous data while the query loads with new arguments. */
  readonly keepPrevious?: boolean;
  /** Never starts from cached data. For an editor, which reads its data only once. */
  readonly fresh?: boolean;
}

export function useApi<N extends Route>(
  route: N,
  args: Args<N> = {},
  options: Options = {},
): UseQueryResult<ResponseBody<N>> {
  return useQuery<ResponseBody<N>>({
    queryKey: options.fresh ? [route, args, "fresh"] : [route, args],
    ...(options.fresh && { gcTime: 0 }),
    queryFn: ({ signal }) => call(route, args, signal),
    enabled: options.enabled,
    refetchInterval: options.every,
    placeholderData: options.keepPrevious ? (keepPreviousData as never) : undefined,
  });
}

/** A mutation of the server's state. When it succeeds, the active queries are refetched. */
export function useAction<Input = void, Output = unknown>(
  act: (input: Input) => Promise<Output>,
  then?: (output: Output) => void,
): UseMutationResult<Output, Error, Input> {
  return useMutation({
    mutationFn: act,
    onSuccess(output): void {
      then?.(output);
      refresh();
    },
  });
}

/** Null for a visitor without a token. */
export const IdentityContext = createContext<Identity | null>(null);

export const useIdentity = (): Identity | null => useContext(IdentityContext);
export const useIsOrganiser = (): boolean => useIdentity()?.role === "organiser";
