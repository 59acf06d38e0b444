import { once } from "node:events";
import { type IncomingMessage, request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { json } from "node:stream/consumers";
import { InputError, messageOf, RunError } from "@arena/text/errors";
import { routes } from "../contract/routes.ts";
import type { Body, Failure, ResponseBody, RouteName } from "../contract/types.ts";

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

export async function call<N extends RouteName>(
  remote: Remote,
  name: N,
  { id = "", body }: { id?: string; body?: Body<N> } = {},
): Promise<ResponseBody<N>> {
  const { url, token, ca } = remote;
  const { method, path } = routes[name];
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  const address = new URL(path.replace("{id}", encodeURIComponent(id)), url);
  const request = (url.protocol === "https:" ? secureRequest : plainRequest)(address, { method, headers, ca });
  // A server that refuses a large body closes while it is still being written, after its answer.
  request.on("error", () => {}).end(body && JSON.stringify(body));
  const [response] = (await once(request, "response").catch((error: NodeJS.ErrnoException) => {
    throw unreachable(remote, messageOf(error) || String(error.code));
  })) as [IncomingMessage];
  const status = response.statusCode!;
  const value = await json(response).catch(() => undefined);
  request.destroy();
  if (status === 204 || (status < 300 && value !== undefined)) return value as ResponseBody<N>;
  if (status === 401) throw new InputError(`${url.origin} does not know that token, or has revoked it`);
  const message = (value as Partial<Failure> | undefined)?.error?.message;
  if (message === undefined)
    throw new RunError(`${url.origin} answered with status ${status}, and not as an arena does`);
  throw status < 500 ? new InputError(message) : new RunError(message);
}
