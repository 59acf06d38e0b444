// 1,000 connections play 500 sessions at once on a real `arena serve`, first alone and then beside a hostile client.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import WebSocket from "ws";
import { msgpackCodec } from "../packages/protocol-schema/src/codec.ts";
import type { ArenaMessage } from "../packages/protocol-schema/src/index.ts";
import { call } from "../packages/server/src/client/api.ts";
import type { Body, ResponseBody, RouteName } from "../packages/server/src/contract/types.ts";
import { cliPath, inScratch } from "./command.ts";
import { type Figure, medianFigures } from "./figure.ts";

const SESSIONS = 500;
const ROUNDS = 75;
const THINK_MS = 100;
const TOKEN = "the-organisers-token-in-this-benchmark";
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

type Api = <N extends RouteName>(name: N, options?: { id?: string; body?: Body<N> }) => Promise<ResponseBody<N>>;

/** The one issue's value is the microsecond at which the offer was sent, so its receiver can tell the delay. */
const CLOCK: Body<"createScenario">["scenario"] = {
  name: "clock",
  domain: { name: "clock", issues: [{ name: "sent", kind: "integer", min: 0, max: 1e12 }] },
  profiles: ["a", "b"].map((name) => ({
    name,
    profile: {
      kind: "additive",
      reservation: 0,
      discount: 1,
      cap: null,
      offset: 0,
      evaluators: [
        {
          weight: 1,
          points: [
            [0, 0],
            [1e12, 1],
          ],
        },
      ],
    },
  })),
};

/** What the agents of one pass have seen. */
class Tally {
  /** Milliseconds from an agent's `act` to its opponent's `turn`, while every session was under way. */
  readonly delays: number[] = [];
  seated = 0;
  finished = 0;
  violations = 0;
}

async function connectAgent(url: string, token: string, tally: () => Tally): Promise<WebSocket> {
  const socket = new WebSocket(url, msgpackCodec.subprotocol, { perMessageDeflate: false });
  const send = (message: object): void => socket.send(msgpackCodec.encode(message));
  socket.on("open", () => send({ type: "hello", token, resumable: true }));
  socket.on("message", (frame: Buffer) => {
    const message = msgpackCodec.decode(frame) as ArenaMessage;
    const seen = tally();
    if (message.type === "start") {
      seen.seated++;
      // Without this the sessions would keep in step, as no real agents do.
      setTimeout(send, Math.random() * 10 * THINK_MS, { type: "ready", session: message.session });
    } else if (message.type === "turn") {
      const counts = message.offer && seen.seated === 2 * SESSIONS && seen.finished === 0;
      if (counts) seen.delays.push(performance.now() - message.offer![0]! / 1000);
      const offer = (): object => ({ type: "offer", bid: [Math.round(performance.now() * 1000)] });
      setTimeout(() => send({ type: "act", id: message.id, action: offer() }), THINK_MS);
    } else if (message.type === "finish") {
      seen.finished++;
      if (message.violation) seen.violations++;
      send({ type: "finished", session: message.session });
    }
  });
  await once(socket, "message");
  return socket;
}

/** A process's CPU time. /proc gives it in hundredths of a second. */
function cpuSeconds(pid: number): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ").slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

async function play(api: Api, pid: number, tally: Tally, label: string): Promise<Figure[]> {
  const before = cpuSeconds(pid);
  const body = { scenarios: ["clock"], agents: ["a", "b"], rounds: ROUNDS, repeats: SESSIONS / 2, turnLimit: 2 };
  const { id } = (await api("startTournament", { body })).run;
  let most = 0;
  for (let run = await api("getRun", { id }); run.status === "running"; run = await api("getRun", { id })) {
    most = Math.max(most, run.sessions.playing);
    await sleep(500);
  }
  const sorted = Float64Array.from(tally.delays).sort();
  const percentile = (share: number): number => sorted[Math.floor(share * sorted.length)] ?? Number.NaN;
  const cpu = ((cpuSeconds(pid) - before) * 1e6) / (SESSIONS * ROUNDS * 2);
  return [
    { name: `${label}, the server's CPU time for each turn`, value: cpu, unit: "µs" },
    { name: `${label}, sessions at once`, value: most, unit: "sessions", target: { atLeast: SESSIONS } },
    { name: `${label}, violations`, value: tally.violations / 2, unit: "sessions", target: { atMost: 0 } },
    { name: `${label}, added to a turn at the median`, value: percentile(0.5), unit: "ms" },
    {
      name: `${label}, added to a turn at the 99th percentile`,
      value: percentile(0.99),
      unit: "ms",
      target: { atMost: 20 },
    },
  ];
}

function peakMegabytes(pid: number): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1024;
}

export function measure(): Promise<Figure[]> {
  return medianFigures(3, () => inScratch(measureIn));
}

async function measureIn(data: string): Promise<Figure[]> {
  const flags = ["serve", "--port", "0", "--data", data, "--max-connections", `${SESSIONS}`];
  const env = { ARENA_ADMIN_TOKEN: TOKEN };
  const server = execa(process.execPath, [cliPath, ...flags], { env, reject: false, stderr: "ignore" });
  const sockets: WebSocket[] = [];
  let tally = new Tally();
  try {
    const [line] = await once(createInterface(server.stdout), "line");
    const url = /http\S+/.exec(line)![0];
    const api: Api = (name, options) => call({ url: new URL(url), token: TOKEN }, name, options);
    await api("createScenario", { body: { scenario: CLOCK } });
    for (const name of ["a", "b"]) {
      const { token } = await api("createCompetitor", { body: { name } });
      for (let i = 0; i < SESSIONS; i++) sockets.push(await connectAgent(url, token, () => tally));
    }
    const baseline = await play(api, server.pid!, tally, "alone");

    const { token } = await api("createCompetitor", { body: { name: "hostile" } });
    const hostile = execa(process.execPath, ["--import", "tsx", here("hostile-client.ts"), url, token], {
      reject: false,
    });
    try {
      await once(hostile.stdout, "data");
      const own = {
        scenarios: ["laptop"],
        agents: ["hostile"],
        selfPlay: true,
        repeats: 10_000,
        turnLimit: 2,
        jobs: 2,
      };
      await api("startTournament", { body: own });
      tally = new Tally();
      const underLoad = await play(api, server.pid!, tally, "beside floods and stalls");
      if (hostile.exitCode !== null) throw new Error(`the hostile client exited: ${(await hostile).stderr}`);
      const memory = { name: "the server's peak memory", value: peakMegabytes(server.pid!), unit: "MB" };
      return [...baseline, ...underLoad, { ...memory, target: { atMost: 500 } }];
    } finally {
      hostile.kill();
    }
  } finally {
    for (const socket of sockets) socket.terminate();
    server.kill();
    await server;
  }
}
