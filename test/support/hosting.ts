import { on, once } from "node:events";
import { readFileSync } from "node:fs";
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { execa, execaSync } from "execa";
import { expect, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { routes } from "../../packages/server/src/contract/routes.ts";
import { cliPath } from "./cli.ts";
import { freePort } from "./port.ts";
import { lastingFolder, removeFolder } from "./scratch.ts";

export const ORGANISER = "the-organisers-token-in-tests";

/** Polls for a condition that has no event. */
export const until = (check) => vi.waitUntil(check, { timeout: 150_000, interval: 40 });

export const encoded = (files) =>
  Object.entries(files).map(([name, content]) => ({ name, base64: Buffer.from(content).toString("base64") }));

/** A certificate for localhost and 127.0.0.1 that signs itself. */
export function makeCertificate(folder) {
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const flags = "-x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=localhost".split(" ");
  const names = ["-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  execaSync("openssl", ["req", ...flags, ...names, "-keyout", key, "-out", cert]);
  return { cert, key };
}

/** A real `arena serve`, with a data folder of its own. */
export class TestServer {
  folder = lastingFolder();
  data = join(this.folder, "data");
  log = "";

  constructor({ flags = [], tls = false, port = null, env = { ARENA_ADMIN_TOKEN: ORGANISER } } = {}) {
    this.port = port;
    this.tls = tls && makeCertificate(this.folder);
    this.ca = tls ? readFileSync(this.tls.cert) : undefined;
    this.flags = [...flags, ...(tls ? ["--tls-cert", this.tls.cert, "--tls-key", this.tls.key] : [])];
    this.env = env;
  }

  /** Also starts it again, on the same port. */
  async start(...flags) {
    this.port ??= await freePort();
    const args = ["serve", "--port", `${this.port}`, "--data", this.data, ...this.flags, ...flags];
    this.process = execa(process.execPath, [cliPath, ...args], { cwd: this.folder, env: this.env, reject: false });
    this.process.stderr.on("data", (chunk) => {
      this.log += chunk;
    });
    this.printed = createInterface(this.process.stdout)[Symbol.asyncIterator]();
    const { value } = await this.printed.next();
    if (!value) throw new Error(`the server did not start: ${(await this.process).stderr}`);
    this.url = /http\S+/.exec(value)[0];
    this.port = Number(new URL(this.url).port);
    return this;
  }

  async stop(signal = "SIGTERM") {
    this.process.kill(signal);
    return (await this.process).exitCode;
  }

  async remove() {
    await this.stop();
    removeFolder(this.folder);
  }

  /** Resolves with the response as soon as its head is there. */
  async open(method, path, { token = ORGANISER, body, headers = {} } = {}) {
    const authorisation = token === null ? {} : { Authorization: `Bearer ${token}` };
    const options = { method, ca: this.ca, agent: false, headers: { ...authorisation, ...headers } };
    const request = (this.ca ? secureRequest : plainRequest)(`${this.url}${path}`, options);
    request.on("error", () => {}).end(typeof body === "object" ? JSON.stringify(body) : body);
    return (await once(request, "response"))[0];
  }

  async request(method, path, options) {
    const response = await this.open(method, path, options);
    const body = await text(response);
    const isJson = response.headers["content-type"] === "application/json";
    return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(body) : body };
  }

  /** Calls a route by its name. */
  attempt(name, options = {}) {
    return this.request(routes[name].method, pathOf(name, options), options);
  }

  /** Calls a route that must succeed, and checks its response against the contract. */
  async call(name, options) {
    const { status, body } = await this.attempt(name, options);
    if (status >= 300) throw new Error(`${name} answered ${status}: ${body.error?.message}`);
    if (routes[name].reply) expect(routes[name].reply.parse(body)).toEqual(body);
    return body;
  }

  /** Opens a stream. It is being listened to once this resolves. */
  async events(name, options) {
    const lines = createInterface(await this.open("GET", pathOf(name, options), options))[Symbol.asyncIterator]();
    return (async function* () {
      for await (const line of lines)
        if (line.startsWith("data: ")) yield routes[name].events.parse(JSON.parse(line.slice(6)));
    })();
  }

  /** The run, once it is no longer running. */
  async ended(id) {
    return until(async () => {
      const run = await this.call("getRun", { id });
      return run.status !== "running" && run;
    });
  }

  async competitor(name, mode, competition) {
    const { competitor, token } = await this.call("createCompetitor", { body: { name, mode, competition } });
    return { id: competitor.id, token };
  }

  async connections(id) {
    return (await this.call("listCompetitors")).find((each) => each.id === id).connections;
  }
}

export function pathOf(name, { id, index = 0, query } = {}) {
  const path = routes[name].path.replace("{id}", encodeURIComponent(id)).replace("{index}", index);
  return query ? `${path}?${new URLSearchParams(query)}` : path;
}

/** A server for this test alone. */
export async function ownServer(options) {
  const server = new TestServer(options);
  onTestFinished(() => server.remove());
  return server.start();
}

export async function all(events) {
  const list = [];
  for await (const event of events) list.push(event);
  return list;
}

/** A party that the test plays by hand, in JSON. */
export class ManualParty {
  /** How many messages `next` has returned, not counting welcome and error. */
  received = 0;

  static async connect(server, options = {}) {
    const party = new ManualParty();
    party.socket = new WebSocket(server.url, "arena.v1.json", { ca: server.ca, ...options });
    party.frames = on(party.socket, "message", { close: ["close"] });
    onTestFinished(() => party.socket.terminate());
    await once(party.socket, "open");
    return party;
  }

  /** `greeting` is the answer to its hello. */
  static async join(server, token, hello = {}, options = {}) {
    const party = await ManualParty.connect(server, options);
    party.send({ type: "hello", token, ...hello });
    party.greeting = await party.next();
    return party;
  }

  send(message) {
    this.socket.send(JSON.stringify(message));
  }

  /** The next message, which must be of this type if one is given. */
  async next(type) {
    const { value } = await this.frames.next();
    const message = value ? JSON.parse(value[0]) : { type: "closed" };
    if (type) expect(message).toMatchObject({ type });
    if (!["welcome", "error"].includes(message.type)) this.received++;
    return message;
  }

  async ready() {
    this.start = await this.next("start");
    this.send({ type: "ready", session: this.start.session });
  }

  async act(action) {
    const turn = await this.next("turn");
    this.send({ type: "act", id: turn.id, action });
    return turn;
  }

  async finish() {
    const finish = await this.next("finish");
    this.send({ type: "finished", session: finish.session });
    return finish;
  }
}

/** A TCP relay to a port on loopback, which the test can break. The next connections go to the ports in `detours`. */
export async function breakableProxy(port) {
  const sockets = new Set();
  const proxy = { accepted: 0, frozen: new Set(), detours: [] };
  const listener = createServer((near) => {
    const far = connect(proxy.detours.shift() ?? port, "127.0.0.1");
    proxy.accepted++;
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (chunk) => proxy.frozen.has(from) || to.write(chunk));
      from.on("error", () => {}).on("close", () => proxy.frozen.has(from) || to.destroy());
    }
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  proxy.port = listener.address().port;
  proxy.cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  /** The open connections stay open, and carry nothing more. */
  proxy.freeze = () => {
    proxy.frozen = new Set(sockets);
  };
  proxy.close = () => {
    listener.close();
    proxy.cut();
  };
  onTestFinished(proxy.close);
  return proxy;
}

/** A process that is stopped when the test ends. `said()` is what it has written so far. */
export function background(file, args, options) {
  const child = execa(file, args, { reject: false, all: true, ...options });
  let output = "";
  child.all.on("data", (chunk) => {
    output += chunk;
  });
  onTestFinished(async () => {
    child.kill();
    await child;
  });
  return { child, said: () => output };
}
