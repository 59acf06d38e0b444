// Every address here is a listener that the test opens on the loopback.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { describeForEachUser, describeWithSandbox, testFolder } from "./support.ts";

/** Sends a word to each address in `to` before it plays, and prints the answers. */
const caller = `
  import { connect } from "node:net";
  import { connect as connectTls } from "node:tls";
  import { defineAgent, walkAway } from "negotiation-arena/client";
  const call = (address, ca) => new Promise((done) => {
    const [host, port] = address.split(":");
    const tls = ca && { servername: "model.test", ca: Buffer.from(ca, "hex") };
    const socket = tls ? connectTls({ host, port, ...tls }) : connect(port, host);
    let answer = "";
    socket.on("data", (data) => (answer += data)).on("error", ({ code }) => done(code)).on("close", () => done(answer));
    socket.end("ping");
  });
  export default defineAgent(({ params }) => ({
    async act() {
      const answers = [];
      for (const address of (params.to ?? process.env.TO).split(" ")) answers.push(await call(address, process.env.CA));
      console.log(JSON.stringify(answers));
      return walkAway();
    },
  }));`;
const callerFolder = (env) => ({ "caller/agent.json": JSON.stringify({ main: "a.js", env }), "caller/a.js": caller });

/** Answers only after the caller has closed its half. */
async function service(name: string, { port = 0, host = "127.0.0.1", tls = undefined } = {}) {
  let visits = 0;
  const server = (tls ? createTlsServer : createServer)({ ...tls, allowHalfOpen: true }, (socket) => {
    let heard = "";
    socket.on("error", () => {}).on("data", (data) => (heard += data));
    socket.on("end", () => socket.end(`${name} heard ${heard}`));
  });
  server.on("connection", () => visits++);
  await once(server.listen(port, host), "listening");
  onTestFinished(() => void server.close());
  return { address: `${host}:${server.address().port}`, port: server.address().port, visits: () => visits };
}

const answersIn = ({ sessions }) => sessions.map(({ output }) => JSON.parse(output[1]));
const ANSWERS = ["granted heard ping", "ECONNREFUSED"];

describeForEachUser("a granted address", (testFolder) => {
  test("answers, while a second listener is out of reach, and so is the first for another agent", async () => {
    const [granted, other] = [await service("granted"), await service("other")];
    const to = `to=localhost:${granted.port} ${other.address}`;
    const played = await testFolder({ "one.js": caller, "two.js": caller }).play([
      ...["--agent", "linear", "--agent-b", `one.js:${to}`, "--agent-b", `two.js:${to}`],
      ...["--network", `one=localhost:${granted.port}`, "--jobs", "1"],
    ]);
    expect(answersIn(played)).toEqual([ANSWERS, ["ECONNREFUSED", "ECONNREFUSED"]]);
    expect([granted.visits(), other.visits()]).toEqual([1, 0]);
  });

  const canTest443 = process.getuid?.() === 0 && spawnSync("openssl", ["version"]).status === 0;
  test.runIf(canTest443)("may be a name with TLS on port 443", async () => {
    const host = `127.44.${(process.pid >> 8) & 255}.${process.pid & 255}`;
    // The arena finds the test's listener under the name, without asking any name server.
    const resolver = `const dns = require("node:dns"), { lookup } = dns;
      dns.lookup = (name, ...rest) => lookup(name === "model.test" ? "${host}" : name, ...rest);`;
    const keys = testFolder().folder;
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert";
    spawnSync("openssl", [...request.split(" "), "-subj", "/CN=model.test"], { cwd: keys });
    const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(keys, name)));
    await service("granted", { host, port: 443, tls: { key, cert } });
    const env = { CA: cert.toString("hex"), TO: `model.test:443 ${host}:443` };
    const { folder, play } = testFolder({ ...callerFolder(env), "resolver.cjs": resolver });
    const played = await play(["--agent", "linear", "--agent-b", "caller", "--network", "*=model.test:443"], {
      env: { NODE_OPTIONS: `--require ${join(folder, "resolver.cjs")}` },
    });
    expect(answersIn(played)).toEqual([ANSWERS]);
  });
});

async function setUp() {
  const [granted, other] = [await service("granted"), await service("other")];
  const place = testFolder(callerFolder({ TO: `${granted.address} ${other.address}` }));
  const args = ["--agent", "linear", "--agent-b", "caller", "--network", `*=${granted.address}`];
  return { ...place, granted, other, args };
}

describeWithSandbox("a grant of one address", () => {
  test("holds on threads", async () => {
    const { play, args } = await setUp();
    const played = await play([...args, "--threads", "2", "--jobs", "2", "--repeats", "2"]);
    expect(answersIn(played)).toEqual([ANSWERS, ANSWERS]);
  });

  test("holds in a check, where a mistyped one is refused", async () => {
    const { run, granted, other } = await setUp();
    const mistyped = await run(["check", "caller", "--network", "caller=localhost"]);
    expect(mistyped.stderr).toContain("is not NAME=HOST:PORT");
    expect([granted.visits(), other.visits()]).toEqual([0, 0]);
    await run(["check", "caller", "--network", `caller=${granted.address}`]);
    expect(granted.visits()).toBeGreaterThan(0);
    expect(other.visits()).toBe(0);
  });

  test("is said not to hold without the operating system's sandbox", async () => {
    const { play, args } = await setUp();
    const played = await play([...args, "--sandbox", "off"]);
    expect(played.stderr).toContain("cannot keep an agent to one address");
    expect(answersIn(played)).toEqual([["granted heard ping", "other heard ping"]]);
  });

  describeWithRedis("with Redis", () => {
    test("holds on a worker", async () => {
      const { play, run, args } = await setUp();
      const { url } = await startRedis();
      const worker = run(["worker", "--redis", url, "--jobs", "1"]);
      onTestFinished(async () => {
        worker.kill("SIGINT");
        await worker;
      });
      expect(answersIn(await play([...args, "--redis", url]))).toEqual([ANSWERS]);
    });
  });
});
