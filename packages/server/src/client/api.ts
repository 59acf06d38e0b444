import { once } from "node:events";
import { type IncomingMessage, request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { json } from "node:stream/consumers";
import { InputError, messageOf, RunError } from "@arena/text/errors";
import { routes } from "../contract/routes.ts";
import type { Body, Failure, Query, ResponseBody, RouteName } from "../contract/types.ts";

/** A server, as the command line calls it. */
export interface Remote {
  /** With http or https. */
  readonly url: URL;
  readonly token: string;
  /** A certificate in PEM, to trust in place of the system's. */
  readonly ca?: Buffer;
}

export function unreachable({ url }: Remote, problem: string): RunError {
  const hint = /self.signed|unable to verify/i.test(problem) ? "; give the organiser's certificate with --ca" : "";
  return new RunError(`cannot reach ${url.origin}: ${problem}${hint}`);
}

interface Args<N extends RouteName> {
  readonly id?: string;
  readonly query?: Query<N>;
  readonly body?: Body<N>;
}

function refusalOf({ url }: Remote, status: number, value: unknown): Error {
  if (status === 401) return new InputError(`${url.origin} does not know that token, or has revoked it`);
  const message = (value as Partial<Failure> | undefined)?.error?.message;
  if (message === undefined)
    return new RunError(`${url.origin} answered with status ${status}, and not as an arena does`);
  return status < 500 ? new InputError(message) : new RunError(message);
}

async function send<N extends RouteName>(
  remote: Remote,
  name: N,
  { id = "", query, body }: Args<N>,
): Promise<IncomingMessage> {
  const { url, token, ca } = remote;
  const { method, path } = routes[name];
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  const address = new URL(path.replace("{id}", encodeURIComponent(id)), url);
  for (const [key, value] of Object.entries(query ?? {}))
    if (value !== undefined) address.searchParams.set(key, String(value));
  const request = (url.protocol === "https:" ? secureRequest : plainRequest)(address, {
    method,
    headers,
    ca,
    agent: false,
  });
  // A server that refuses a large body closes while it is still being written, after its answer.
  request.on("error", () => {}).end(body && JSON.stringify(body));
  const [response] = (await once(request, "response").catch((error: NodeJS.ErrnoException) => {
    throw unreachable(remote, messageOf(error) || String(error.code));
  })) as [IncomingMessage];
  response.once("close", () => request.writableFinished || request.destroy());
  return response;
}

export async function call<N extends RouteName>(remote: Remote, name: N, args: Args<N> = {}): Promise<ResponseBody<N>> {
  const response = await send(remote, name, args);
  const status = response.statusCode!;
  const value = await json(response).catch(() => undefined);
  if (status === 204 || (status < 300 && value !== undefined)) return value as ResponseBody<N>;
  throw refusalOf(remote, status, value);
}

/** The body of a route that answers with a file. */
export async function download<N extends RouteName>(remote: Remote, name: N, args: Args<N>): Promise<IncomingMessage> {
  const response = await send(remote, name, args);
  if (response.statusCode === 200) return response;
  throw refusalOf(remote, response.statusCode!, await json(response).catch(() => undefined));
}
