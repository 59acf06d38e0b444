import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { isPermanentError } from "../api/client.ts";
import { Button } from "./button.tsx";
import { Loading, Notice } from "./states.tsx";

interface LoadedProps<T> {
  readonly query: UseQueryResult<T>;
  readonly children: (data: T) => ReactNode;
}

/** Shows a query's data. When a refresh fails, what was loaded stays under the error. */
export function Loaded<T>({ query, children }: LoadedProps<T>): ReactNode {
  if (query.isPending) return <Loading />;
  return (
    <>
      {query.error && (
        <Notice
          tone="bad"
          action={!isPermanentError(query.error) && <Button onClick={() => query.refetch()}>Try again</Button>}
        >
          {query.error.message}
        </Notice>
      )}
      {query.data !== undefined && children(query.data)}
    </>
  );
}
