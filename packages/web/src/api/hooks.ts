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
import { type Args, call, isFinal } from "./client.ts";
import type { Route } from "./paths.ts";

// The server is usually on this machine, so the browser's being offline says nothing about it.
export const queries = new QueryClient({
  defaultOptions: {
    queries: { networkMode: "always", retry: (failures, error) => failures < 1 && !isFinal(error) },
    mutations: { networkMode: "always" },
  },
});

// By default a change is drawn from a timer, and a second click may come before the first has disabled its button.
notifyManager.setScheduler(queueMicrotask);

/** After a change on the server: loads again what is on show, and forgets what is not. `queryKey` narrows both. */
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
  /** Goes on showing the last answer while other arguments load. */
  readonly steady?: boolean;
  /** Never starts from what an earlier visit loaded. For an editor, which takes its data only once. */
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
    placeholderData: options.steady ? (keepPreviousData as never) : undefined,
  });
}

/** Something that changes the server's state. Whatever is on show is then loaded again. */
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
