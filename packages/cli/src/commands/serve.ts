import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createSecureContext } from "node:tls";
import { isLoopback } from "@arena/server/http/origins";
import type { ServerOptions } from "@arena/server/options";
import { startServer } from "@arena/server/server";
import { log } from "@arena/system/log";
import { InputError, messageOf } from "@arena/text/errors";
import { type Command, InvalidArgumentError } from "commander";
import { port, positiveNumber, wholeNumber } from "../flags.ts";
import { print } from "../output.ts";
import { STOP_SIGNALS } from "../stop-signals.ts";

type Flags = Omit<ServerOptions, "tls" | "adminToken" | "secrets"> & {
  readonly tlsCert?: string;
  readonly tlsKey?: string;
};

const SHORTEST_GOOD_TOKEN = 20;

function seconds(text: string): number {
  if (positiveNumber(text) > 2e6) throw new InvalidArgumentError("Give at most 2000000 seconds.");
  return Number(text);
}

function publicUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url;
  throw new InvalidArgumentError("Give an address without a path, such as https://arena.example.org.");
}

function readTls({ tlsCert, tlsKey }: Flags): ServerOptions["tls"] {
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  if (tlsCert === undefined || tlsKey === undefined) throw new InputError("give both --tls-cert and --tls-key");
  try {
    const tls = { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
    if (tls.cert.length === 0 || tls.key.length === 0) throw new Error("one of them is empty");
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new InputError(`${tlsCert} and ${tlsKey} are not a PEM certificate and its key: ${messageOf(error)}`);
  }
}

async function serve(flags: Flags): Promise<void> {
  if (!process.env.ARENA_LOG) log.level = "info";
  const adminToken = process.env.ARENA_ADMIN_TOKEN?.trim() || undefined;
  delete process.env.ARENA_ADMIN_TOKEN;
  if (adminToken && flags.newToken) throw new InputError("ARENA_ADMIN_TOKEN is set; change it, or unset it first");
  const tls = readTls(flags);
  const stop = new AbortController();
  for (const name of STOP_SIGNALS) {
    process.on(name, () => (stop.signal.aborted ? process.exit(1) : stop.abort()));
  }
  const [data, runs] = [resolve(flags.data), resolve(flags.runs)];
  const secrets = flags.tlsKey === undefined ? [data] : [data, resolve(flags.tlsKey)];
  const server = await startServer({ ...flags, data, runs, secrets, tls, adminToken });
  log.info({ url: server.url }, "the server is listening");
  if (!tls && !isLoopback(flags.host)) {
    log.warn("serving beyond loopback without TLS, so tokens and profiles travel in the clear; give --tls-cert");
  }
  if (adminToken && adminToken.length < SHORTEST_GOOD_TOKEN) {
    log.warn(`ARENA_ADMIN_TOKEN can be guessed; give it at least ${SHORTEST_GOOD_TOKEN} random characters`);
  }
  print(`Listening on ${server.url}`);
  if (server.token) {
    print(`The organiser's link, shown this once: ${flags.publicUrl?.origin ?? server.url}/#token=${server.token}`);
  } else if (!adminToken) {
    print("The organiser's link is the one from the first start. If it is lost, start with --new-token.");
  }
  if (!stop.signal.aborted) await once(stop.signal, "abort");
  log.info("the server is stopping");
  await server.close();
  // Event streams and half-closed sockets would keep the process for a while longer.
  process.exit(0);
}

export function define(command: Command): void {
  command
    .option("--port <n>", "the port; 0 takes a free one", port, 8080)
    .option("--host <host>", "the address to listen on; 0.0.0.0 is every one", "127.0.0.1")
    .option("--data <dir>", "where the server keeps its state", "arena-data")
    .option("--runs <dir>", "a folder of runs from the command line, to show too", "runs")
    .option("--tls-cert <file>", "serve HTTPS with this PEM certificate chain")
    .option("--tls-key <file>", "the certificate's private key")
    .option("--public-url <url>", "the address that others use, as behind a reverse proxy", publicUrl)
    .option("--new-token", "replace the organiser's token, and print the new link")
    .option("--wait <seconds>", "how long a competitor may be absent before it forfeits", seconds, 300)
    .option("--heartbeat <seconds>", "how long a connection may be quiet before it is pinged", seconds, 2)
    .option("--hello-limit <seconds>", "how long a connection may take to say hello", seconds, 10)
    .option("--max-pending <n>", "connections that have not said hello yet", wholeNumber(1), 512)
    .option("--max-connections <n>", "connections for each competitor", wholeNumber(1), 64)
    .option("--max-upload <mb>", "megabytes in an upload's files", wholeNumber(1), 20)
    .addHelpText("after", "\nARENA_ADMIN_TOKEN, if set, is the organiser's token.")
    .action(serve);
}
