import { once } from "node:events";
import { createServer as createHttpServer, type IncomingMessage, type Server } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { log } from "@arena/system/log";
import { InputError, messageOf } from "@arena/text/errors";
import { getRequestListener } from "@hono/node-server";
import { Competitions } from "./competitions/competitions.ts";
import { entryCheck } from "./competitions/entry-check.ts";
import { Ladder } from "./competitions/ladder.ts";
import { Rechecks } from "./competitions/rechecks.ts";
import { createApp } from "./http/app.ts";
import { Authorizer } from "./http/authorizer.ts";
import { ServerRequest } from "./http/server-request.ts";
import { Agents } from "./library/agents.ts";
import { Competitors } from "./library/competitors.ts";
import { Scenarios } from "./library/scenarios.ts";
import { Submissions } from "./library/submissions.ts";
import { Uploads } from "./library/uploads.ts";
import { Metrics } from "./metrics.ts";
import type { ServerOptions } from "./options.ts";
import { WebSocketEndpoint } from "./remote/endpoint.ts";
import { Lobby } from "./remote/lobby.ts";
import { Persons } from "./remote/persons.ts";
import { RunManager } from "./runs/run-manager.ts";
import { Runs } from "./runs/runs.ts";
import type { Services } from "./services.ts";
import { State } from "./state.ts";
import { Studies } from "./studies/studies.ts";
import { generateToken, hashToken } from "./tokens.ts";
import { WorkerPool } from "./workers/pool.ts";

/** These bound how long a silent or slow peer can hold a socket. */
const TIMEOUTS = {
  handshakeTimeout: 10_000,
  headersTimeout: 10_000,
  requestTimeout: 300_000,
  connectionsCheckingInterval: 2000,
};
const MAX_SOCKETS = 16_384;
const BACKLOG = 4096;
const RESTARTING = ["restarting", "the server is stopping; connect again to go on when it is back"] as const;

interface RunningServer {
  readonly url: string;
  /** The organiser's token, if it was generated at this start. Only its hash is stored, so it cannot be shown again. */
  readonly token: string | null;
  /** Aborts the sessions under way without charging any agent. Their runs resume at the next start. */
  close(): Promise<void>;
}

function assemble(options: ServerOptions, state: State, organiser: { hash: string }): Services {
  const workers = new WorkerPool();
  const metrics = new Metrics();
  const lobby = new Lobby(options);
  const competitors = new Competitors(state);
  const runs = new Runs(state, options.runs, workers);
  const persons = new Persons(runs, lobby, options.heartbeat);
  const runManager = new RunManager({ runs, lobby, persons, workers, metrics, options });
  const playing = (): number[] => [...runManager.activeRuns.values()].map(({ executor }) => executor?.playing ?? 0);
  metrics.gauge("connections", "Competitors' open connections.", () => lobby.connections);
  metrics.gauge("runs_running", "Runs that are running.", () => runManager.activeRuns.size);
  metrics.gauge("sessions_playing", "Sessions under way.", () => playing().reduce((a, b) => a + b, 0));
  const uploads = new Uploads(options, workers);
  const library = { competitors, uploads, scenarios: new Scenarios(state), agents: new Agents(state, competitors) };
  const competitions = new Competitions(state, runs);
  const submissions = new Submissions(state, competitors, uploads, ({ name, competition }) => {
    const settings = competitions.find(competition)?.settings;
    return settings ? entryCheck(library, settings, name, options.secrets) : { examine: uploads.generalCheck };
  });
  const rechecks = new Rechecks({ ...library, options, competitions, submissions });
  const parts = { ...library, workers, runs, runManager, competitions, submissions, rechecks };
  const ladder = new Ladder(state, parts);
  submissions.onVerdict = runManager.onChange = () => ladder.wake();
  return {
    ...{ ...parts, options, state, metrics, lobby, persons, ladder },
    authorizer: new Authorizer(organiser, competitors, runs, competitions),
    studies: new Studies(state, runs, runManager),
  };
}

async function listen(services: Services): Promise<Server> {
  const { host, port, tls } = services.options;
  const listener = getRequestListener(createApp(services).fetch);
  const settings = { ...TIMEOUTS, IncomingMessage: ServerRequest as typeof IncomingMessage };
  const server = tls ? createHttpsServer({ ...settings, ...tls }, listener) : createHttpServer(settings, listener);
  const endpoint = new WebSocketEndpoint(services);
  server.maxConnections = MAX_SOCKETS;
  server.on("upgrade", (request, stream, head) => endpoint.upgrade(request, stream, head));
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
    const tokens = state.table<{ id: "organiser"; hash: string }>("tokens");
    const stored = options.newToken ? undefined : tokens.get("organiser");
    const token = options.adminToken === undefined && !stored ? generateToken() : null;
    const given = options.adminToken ?? token;
    const hash = given === null ? stored!.hash : hashToken(given);
    const services = assemble(options, state, { hash });
    const server = await listen(services);
    // The token is stored after listening succeeds. Otherwise a failed start would store a token that nobody has seen.
    if (token !== null) tokens.put({ id: "organiser", hash });
    services.runManager.resumeInterrupted();
    services.submissions.resumeInterrupted();
    services.ladder.wake();
    const host = options.host.replace(/^(0\.0\.0\.0|::)$/, "localhost").replace(/^.*:.*$/, "[$&]");
    const url = `${options.tls ? "https" : "http"}://${host}:${(server.address() as AddressInfo).port}`;
    return {
      url,
      token,
      async close() {
        const { ladder, runManager, uploads, lobby, persons, workers } = services;
        const closed = once(server.close(), "close");
        await Promise.all([ladder.close(), runManager.close(), uploads.close()]);
        lobby.close(...RESTARTING);
        persons.close(...RESTARTING);
        server.closeAllConnections();
        await Promise.all([workers.close(), Promise.race([closed, once(AbortSignal.timeout(2000), "abort")])]);
        state.close();
      },
    };
  } catch (error) {
    state.close();
    throw error;
  }
}
