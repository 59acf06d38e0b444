import type { Readable } from "node:stream";
import type { routes } from "../contract/routes.ts";
import type { Body, Query, ResponseBody, RouteName, StreamEvent } from "../contract/types.ts";
import type { EncodedJson } from "../workers/pool.ts";
import type { Caller, RunAccess } from "./authorizer.ts";

type Spec<N extends RouteName> = (typeof routes)[N];

export interface Download {
  /** Null for what a browser should show rather than save. */
  readonly name: string | null;
  readonly mediaType: string;
  readonly body: string | Uint8Array | Readable;
}

/** A request that has been authorised, and validated against its route's schemas. */
interface Call<N extends RouteName> {
  readonly caller: Caller;
  readonly token: string | undefined;
  /** The address under which others reach this server, for links. */
  readonly origin: string;
  /** The path's {id} and {index}, on a route that has them. */
  readonly id: string;
  readonly index: number;
  readonly query: Query<N>;
  /** An upload stays as raw bytes, to be parsed on a worker thread. */
  readonly body: Spec<N> extends { readonly upload: true } ? Uint8Array : Body<N>;
  /** On a route for viewers. */
  readonly viewing: RunAccess;
}

/** A stream is asked for its next event until the caller leaves or loses access. Null says that there is none yet. */
export type EventSource<E> = AsyncIterable<E | EncodedJson<E> | null>;

type Answer<N extends RouteName> =
  Spec<N> extends { readonly reply: unknown }
    ? ResponseBody<N> | EncodedJson<ResponseBody<N>>
    : Spec<N> extends { readonly events: unknown }
      ? EventSource<StreamEvent<N>>
      : Spec<N> extends { readonly file: true }
        ? Download
        : // biome-ignore lint/suspicious/noConfusingVoidType: it is a handler's return type
          void;

export type Handlers = { readonly [N in RouteName]: (call: Call<N>) => Answer<N> | Promise<Answer<N>> };
