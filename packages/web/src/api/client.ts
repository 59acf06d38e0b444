import type { Body, Failure, Query, ResponseBody, StreamEvent } from "@arena/server/contract/types";
import { createParser } from "eventsource-parser";
import { download } from "../ui/download.ts";
import { PATHS, type Route } from "./paths.ts";
import { currentToken } from "./token.ts";

export interface Args<N extends Route> {
  readonly id?: string;
  readonly index?: number;
  readonly query?: Query<N>;
  readonly body?: Body<N>;
  /** In place of the token with which the browser is signed in. */
  readonly token?: string;
}

export class ApiError extends Error {
  /** `status` is 0 when the server did not answer. */
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** Whether the error is a 4xx other than 429, which a retry would get again. */
export const isPermanentError = (error: unknown): boolean =>
  error instanceof ApiError && error.status >= 400 && error.status < 500 && error.status !== 429;

/** The server's messages start in lower case. One that starts with the name of a file, field or agent must stay so. */
const asSentence = (message: string): string =>
  /^(there|the|this|that|no|only|an?) /.test(message) ? message[0]!.toUpperCase() + message.slice(1) : message;

async function request<N extends Route>(route: N, args: Args<N>, signal?: AbortSignal): Promise<Response> {
  const [method, template] = PATHS[route].split(" ") as [string, string];
  const path = template.replace(/\{(id|index)\}/g, (_, key: "id" | "index") => encodeURIComponent(args[key]!));
  const given = Object.entries(args.query ?? {}).filter(([, value]) => value !== undefined);
  const pairs = given.flatMap(([key, value]) => [value].flat().map((each) => [key, String(each)]));
  const search = pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : "";
  const token = args.token ?? currentToken();
  if (token && /[^ -~]/.test(token)) throw new ApiError("That is no token.", 401);
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(args.body && { "content-type": "application/json" }),
  };
  const response = await fetch(path + search, { method, headers, body: JSON.stringify(args.body), signal }).catch(
    () => {
      throw new ApiError("The server does not answer. Check that arena serve is still running.", 0);
    },
  );
  if (response.ok) return response;
  const failure: Failure | null = await response.json().catch(() => null);
  const message = failure?.error?.message ?? `The server answered with status ${response.status}.`;
  throw new ApiError(asSentence(message), response.status);
}

export async function call<N extends Route>(
  route: N,
  args: Args<N> = {},
  signal?: AbortSignal,
): Promise<ResponseBody<N>> {
  const response = await request(route, args, signal);
  return response.status === 204 ? (undefined as ResponseBody<N>) : response.json();
}

/** Saves what a route answers, under the name that the server gives it. */
export async function saveFile<N extends Extract<Route, `export${string}`>>(route: N, args: Args<N>): Promise<void> {
  const response = await request(route, args);
  const disposition = response.headers.get("content-disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : /filename="?([^";]+)/.exec(disposition)?.[1];
  download(name ?? "download", await response.blob());
}

/** Reads server-sent events until the stream ends. The browser's own EventSource cannot send a token. */
export async function watch<N extends "watchRun" | "watchSession">(
  route: N,
  args: Args<N>,
  signal: AbortSignal,
  onEvent: (event: StreamEvent<N>) => void,
): Promise<void> {
  const reader = (await request(route, args, signal)).body!.pipeThrough(new TextDecoderStream()).getReader();
  const parser = createParser({ onEvent: ({ data }) => onEvent(JSON.parse(data)) });
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) parser.feed(chunk.value);
}
