import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { analyse, createOutcomes, generateScenario, utilityOf } from "../packages/domain/src/index.ts";
import { arena } from "../test/support/cli.ts";
import { type Figure, medianOf, secondsOf } from "./figure.ts";
import { geniusFolder, geniusScenario } from "./genius-scenarios.ts";

const NONLINEAR = ["10", "30", "50"].flatMap((issues) =>
  ["", "Discounted", "withRV", "DiscountedwithRV"].map((variant) => `${issues}issues${variant}`),
);

function analyseExactly(...scenario: Parameters<typeof analyse>): void {
  if (!analyse(...scenario).exact) throw new Error(`the frontier of ${scenario[0].name} is not exact`);
}

async function additive(): Promise<Figure[]> {
  const energy = geniusScenario("anac/y2011/Energy", "energy_domain.xml", [
    "energy_consumer.xml",
    "energy_distributor.xml",
  ]);
  // Timed once, before the code has warmed up, since that is how a user meets it.
  const first = await secondsOf(() => analyseExactly(energy.domain, energy.profiles));
  let seed = 0;
  const generated = await medianOf(5, () => {
    const { domain, profiles } = generateScenario({ seed: seed++, issues: 50, values: 10 });
    return secondsOf(() =>
      analyseExactly(
        domain,
        profiles.map(({ profile }) => profile),
      ),
    );
  });
  const { domain, profiles } = generateScenario({ seed, issues: 50, values: 10 });
  const { profile } = profiles[0]!;
  const outcomes = createOutcomes(domain, profile);
  const errors = Array.from({ length: 91 }, (_, i) => 0.05 + i / 100).map((target) =>
    Math.abs(utilityOf(profile, outcomes.nearest(target)) - target),
  );
  return [
    { name: "exact frontier of Energy", value: 1000 * first, unit: "ms", target: { atMost: 30 } },
    { name: "exact frontier of 50 issues with 10 values", value: generated, unit: "s", target: { atMost: 1 } },
    { name: "nearest bid among them, largest error", value: 1e6 * Math.max(...errors), unit: "millionths" },
  ];
}

/** Compares the search with the frontiers that come with the ANAC 2014 scenarios, to their own precision. */
function nonlinear(): Figure[] {
  const shortfalls = NONLINEAR.flatMap((name) => {
    const folder = `anac/y2014/${name}`;
    const { domain, profiles } = geniusScenario(folder, `${name}-domain.xml`, ["profile-1.xml", "profile-2.xml"]);
    const { pareto } = analyse(domain, profiles);
    const lines = readFileSync(join(geniusFolder(folder), "pareto.xml"), "utf8")
      .trim()
      .split("\n");
    return lines
      .map((line) => line.split(",").map(Number))
      .map((published) =>
        Math.min(...pareto.map(({ utilities }) => Math.max(...published.map((u, party) => u - utilities[party]!)))),
      );
  });
  const reached = shortfalls.filter((shortfall) => shortfall < 1e-6).length;
  return [
    { name: "ANAC 2014 frontier points reached or beaten", value: reached, unit: `of ${shortfalls.length}` },
    { name: "largest shortfall of the others", value: Math.max(...shortfalls), unit: "utility" },
  ];
}

/** The most memory, in MB, that any living descendant of the process has held. Linux only. */
function peakOfDescendants(ancestor: number): number {
  const processes = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const status = readFileSync(`/proc/${pid}/status`, "utf8");
        const field = (name: string): number => Number(new RegExp(`^${name}:\\s*(\\d+)`, "m").exec(status)?.[1] ?? 0);
        return [{ pid: Number(pid), parent: field("PPid"), peak: field("VmHWM") / 1024 }];
      } catch {
        return []; // It has just ended.
      }
    });
  const below = (pid: number): number[] =>
    processes.filter(({ parent }) => parent === pid).flatMap((child) => [child.peak, ...below(child.pid)]);
  return Math.max(0, ...below(ancestor));
}

async function session(label: string, agents: readonly string[]): Promise<Figure[]> {
  const setup = ["--scenario", geniusFolder("anac/y2014/50issues"), ...agents.flatMap((agent) => ["--agent", agent])];
  const args = ["session", ...setup, "--rounds", "180", "--seed", "1", "--json"];
  let rounds = 0;
  const seconds = await medianOf(3, () =>
    secondsOf(async () => {
      const { stdout, stderr, exitCode } = await arena(args);
      const result = exitCode === 0 ? JSON.parse(String(stdout)) : null;
      if (!result || result.violation) throw new Error(`the session failed: ${stderr}${stdout}`);
      rounds = result.rounds;
    }),
  );
  // Watching takes processor time, so memory is measured in a run of its own.
  const watched = arena(args);
  let peak = 0;
  const timer = setInterval(() => {
    peak = Math.max(peak, peakOfDescendants(watched.pid!));
  }, 10);
  await watched.finally(() => clearInterval(timer));
  if (peak === 0) throw new Error("no agent process was seen");
  return [
    { name: `${label} on 50issues, ${rounds} of 180 rounds`, value: seconds, unit: "s", target: { atMost: 5 } },
    { name: `${label} on 50issues, an agent's peak memory`, value: peak, unit: "MB", target: { atMost: 200 } },
  ];
}

export async function measure(): Promise<Figure[]> {
  return [
    ...(await additive()),
    ...nonlinear(),
    ...(await session("boulware against conceder", ["boulware", "conceder"])),
    // Those two agree early. These concede so late that every round is played.
    ...(await session("two stubborn agents", ["boulware:e=0.0001", "boulware:e=0.0001"])),
  ];
}
