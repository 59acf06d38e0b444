// What isolation costs. Each run of the arena follows a run of its baseline, so that both meet the same noise.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { readSessions } from "../packages/arena/src/index.ts";
import { type Cost, cliPath, costOf, inScratch } from "./command.ts";
import { type Figure, median, medianOf, secondsOf } from "./figure.ts";
import { geniusFolder } from "./genius-scenarios.ts";
import { relayRate } from "./relay/rate.ts";

const RUNS = 3;
const party = geniusFolder("partydomain");
const partyFlags = (profiles: number): string[] => [
  ...["--domain", join(party, "party_domain.xml")],
  ...Array.from({ length: profiles }, (_, i) => ["--profile", join(party, `party${i + 1}_utility.xml`)]).flat(),
];
const agents = (...names: string[]): string[] => names.flatMap((name) => ["--agent", name]);

/** A whole command, with the sandbox on and its traces stored. */
function play(args: readonly string[]): Promise<Cost & { turns: number; sessions: number }> {
  return inScratch(async (folder) => {
    const out = join(folder, "run");
    const cost = await costOf([...args, "--sandbox", "os", "--seed", "1", "--out", out, "--json"]);
    const results = [...readSessions(out)];
    if (results.some(({ violation }) => violation)) throw new Error("a benchmark's session ended in a violation");
    return { ...cost, sessions: results.length, turns: results.reduce((sum, { turns }) => sum + turns, 0) };
  });
}

async function paired<T>(
  baseline: () => Promise<number>,
  run: () => Promise<T>,
): Promise<(T & { baseline: number })[]> {
  const runs = [];
  for (let i = 0; i < RUNS; i++) runs.push({ baseline: await baseline(), ...(await run()) });
  return runs;
}

interface Relay {
  readonly name: string;
  readonly pairs: number;
  /** On each pair of connections at once. */
  readonly sessions: number;
}

const ONE_PAIR: Relay = { name: "relay with one pair", pairs: 1, sessions: 1 };
const TWO_PAIRS: Relay = { name: "relay with two pairs", pairs: 2, sessions: 1 };
const BATCHED: Relay = { name: "batched relay with 32 sessions", pairs: 1, sessions: 32 };

async function againstRelay(name: string, relay: Relay, args: string[], atLeast: number): Promise<Figure[]> {
  const runs = await paired(
    () => relayRate(relay.pairs, relay.sessions > 1 ? 400_000 : 100_000, relay.sessions),
    () => play(args),
  );
  const of = (pick: (run: (typeof runs)[number]) => number): number => median(runs.map(pick));
  return [
    { name: relay.name, value: of((run) => run.baseline), unit: "turns/s" },
    { name: `${name}, the whole command`, value: of((run) => run.seconds), unit: "s" },
    { name, value: of((run) => run.turns / run.seconds), unit: "turns/s" },
    { name, value: of((run) => run.turns / run.seconds / run.baseline), unit: "of the relay", target: { atLeast } },
    { name: `${name}, the arena's CPU`, value: of((run) => (run.cpuSeconds / run.turns) * 1e6), unit: "µs a turn" },
    { name: `${name}, the arena's memory`, value: of((run) => run.megabytes), unit: "MB", target: { atMost: 400 } },
  ];
}

/** Pairs of empty Node processes a second, with as many pairs at once as the arena has jobs. */
async function emptyPairRate(pairs: number): Promise<number> {
  const jobs = availableParallelism();
  const launchPairs = async (): Promise<void> => {
    for (let i = 0; i < pairs / jobs; i++) await Promise.all([0, 1].map(() => execa(process.execPath, ["-e", ""])));
  };
  return (
    (Math.ceil(pairs / jobs) * jobs) / (await secondsOf(() => Promise.all(Array.from({ length: jobs }, launchPairs))))
  );
}

async function freshProcesses(name: string, cast: string[]): Promise<Figure[]> {
  const flags = ["--scenario", "laptop", ...cast, "--rounds", "10", "--processes", "fresh"];
  const runs = await paired(
    () => emptyPairRate(100),
    () => play(["tournament", ...flags]),
  );
  const rates = runs.map((run) => run.sessions / run.seconds);
  const ratio = median(rates.map((rate, i) => rate / runs[i]!.baseline));
  return [
    { name: "empty Node processes", value: median(runs.map((run) => run.baseline)), unit: "pairs/s" },
    { name, value: median(rates), unit: "sessions/s" },
    { name, value: ratio, unit: "of empty pairs", target: { atLeast: 0.6 } },
  ];
}

async function startUp(): Promise<Figure[]> {
  const node = (...args: string[]): Promise<number> => secondsOf(() => execa(process.execPath, args));
  const help = await medianOf(21, async () => (await node(cliPath, "--help")) - (await node("-e", "")));
  const flags = ["--scenario", "laptop", ...agents("boulware", "conceder"), "--sandbox", "os"];
  const session = await medianOf(11, () => node(cliPath, "session", ...flags));
  return [
    { name: "arena --help, beyond an empty Node process", value: help, unit: "s", target: { atMost: 0.1 } },
    { name: "a short arena session", value: session, unit: "s", target: { atMost: 1 } },
  ];
}

export async function measure(): Promise<Figure[]> {
  const hardliners = (rounds: number): string[] => [
    ...["session", ...partyFlags(2), ...agents("hardliner", "hardliner"), "--rounds", String(rounds)],
  ];
  const party972 = (repeats: number): string[] => [
    ...["tournament", ...partyFlags(9), ...agents("boulware", "conceder", "linear")],
    ...["--self-play", "--rounds", "180", "--repeats", String(repeats)],
  ];
  const script = join(import.meta.dirname, "../agents/starters/ts/agent.ts");
  const tenfold = await medianOf(
    3,
    async () => (await play(hardliners(200_000))).seconds / (await play(hardliners(20_000))).seconds,
  );
  return [
    ...(await againstRelay("party972", TWO_PAIRS, party972(3), 1.4)),
    ...(await againstRelay("party972 with 30 repeats", BATCHED, party972(30), 0.5)),
    ...(await againstRelay("100,000 rounds", ONE_PAIR, hardliners(100_000), 0.8)),
    ...(await freshProcesses("fresh built-in agents", [...agents("boulware", "conceder"), "--repeats", "50"])),
    ...(await freshProcesses("fresh scripts", [...agents(script), "--self-play", "--repeats", "100"])),
    ...(await startUp()),
    { name: "200,000 rounds against 20,000", value: tenfold, unit: "times the time", target: { atMost: 11 } },
  ];
}
