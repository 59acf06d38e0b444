import { once } from "node:events";
import { createServer as createHttpServer, type Server } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { log } from "@arena/system/log";
import { InputError, messageOf } from "@arena/text/errors";
import { getRequestListener } from "@hono/node-server";
import { createApp } from "./http/app.ts";
import { Gate } from "./http/authorizer.ts";
import { Agents } from "./library/agents.ts";
import { Competitors } from "./library/competitors.ts";
import { Scenarios } from "./library/scenarios.ts";
import { Uploads } from "./library/uploads.ts";
import { Metrics } from "./metrics.ts";
import type { ServerOptions } from "./options.ts";
import { Door } from "./remote/endpoint.ts";
import { Lobby } from "./remote/lobby.ts";
import { Persons } from "./remote/persons.ts";
import { Conductor } from "./runs/run-manager.ts";
import { Runs } from "./runs/runs.ts";
import type { Services } from "./services.ts";
import { State } from "./state.ts";
import { drawToken, hashToken } from "./tokens.ts";
import { Desk } from "./workers/pool.ts";

/** A peer that connects and says nothing, or says it slowly, holds a socket no longer than this. */
const TIMEOUTS = {
  handshakeTimeout: 10_000,
  headersTimeout: 10_000,
  requestTimeout: 300_000,
  connectionsCheckingInterval: 2000,
};
const MOST_SOCKETS = 16_384;
const BACKLOG = 4096;
const RESTARTING = ["restarting", "the server is stopping; connect again to go on when it is back"] as const;

export interface RunningServer {
  readonly url: string;
  /** The organiser's token, if it was drawn at this start. It cannot be shown again. */
  readonly token: string | null;
  /** Sessions under way are given up without blame, and their runs go on at the next start. */
  close(): Promise<void>;
}

function assemble(options: ServerOptions, state: State, organiser: { hash: string }): Services {
  const desk = new Desk();
  const metrics = new Metrics();
  const lobby = new Lobby(options);
  const competitors = new Competitors(state);
  const runs = new Runs(state, options.runs, desk);
  const persons = new Persons(runs, lobby, options.heartbeat);
  const conductor = new Conductor({ runs, lobby, persons, desk, metrics, options });
  const playing = (): number[] => [...conductor.performances.values()].map(({ executor }) => executor?.playing ?? 0);
  metrics.gauge("connections", "Competitors' open connections.", () => lobby.connections);
  metrics.gauge("runs_running", "Runs that are running.", () => conductor.performances.size);
  metrics.gauge("sessions_playing", "Sessions under way.", () => playing().reduce((a, b) => a + b, 0));
  return {
    ...{ options, desk, metrics, lobby, competitors, runs, persons, conductor },
    gate: new Gate(organiser, competitors, runs),
    scenarios: new Scenarios(state),
    agents: new Agents(state, competitors),
    uploads: new Uploads(options, desk),
  };
}

async function listen(services: Services): Promise<Server> {
  const { host, port, tls } = services.options;
  const listener = getRequestListener(createApp(services).fetch);
  const server = tls ? createHttpsServer({ ...TIMEOUTS, ...tls }, listener) : createHttpServer(TIMEOUTS, listener);
  const door = new Door(services);
  server.maxConnections = MOST_SOCKETS;
  server.on("upgrade", (request, stream, head) => door.upgrade(request, stream, head));
  try {
    await once(server.listen({ host, port, backlog: BACKLOG }), "listening");
  } catch (error) {
    throw new InputError(`cannot listen on ${host} port ${port}: ${messageOf(error)}; choose another --port or --host`);
  }
  return server.on("error", (error) => log.warn({ err: error }, "cannot accept a connection"));
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const state = new State(options.data);
  try {
    const tokens = state.shelf<{ id: "organiser"; hash: string }>("tokens");
    const stored = options.newToken ? undefined : tokens.get("organiser");
    const token = options.adminToken === undefined && !stored ? drawToken() : null;
    const given = options.adminToken ?? token;
    const hash = given === null ? stored!.hash : hashToken(given);
    const services = assemble(options, state, { hash });
    const server = await listen(services);
    // Only now, so that a start which fails does not use up the one showing of the token.
    if (token !== null) tokens.put({ id: "organiser", hash });
    services.conductor.carryOn();
    const host = options.host.replace(/^(0\.0\.0\.0|::)$/, "localhost").replace(/^.*:.*$/, "[$&]");
    const url = `${options.tls ? "https" : "http"}://${host}:${(server.address() as AddressInfo).port}`;
    return {
      url,
      token,
      async close() {
        const { conductor, uploads, lobby, persons, desk } = services;
        const closed = once(server.close(), "close");
        await Promise.all([conductor.close(), uploads.close()]);
        lobby.close(...RESTARTING);
        persons.close(...RESTARTING);
        server.closeAllConnections();
        await Promise.all([desk.close(), Promise.race([closed, once(AbortSignal.timeout(2000), "abort")])]);
        state.close();
      },
    };
  } catch (error) {
    state.close();
    throw error;
  }
}
