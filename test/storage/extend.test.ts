import { appendFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { extendPlan } from "../../packages/arena/src/plan/extension.ts";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { scheduleOf } from "../../packages/arena/src/plan/schedule.ts";
import { parsePlan } from "../../packages/arena/src/plan/stored-plan.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { arena, arenaJson, arenaOutput, repeated, untilSaid } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { archivist, resultsAndStores } from "./support.ts";

const quiet = { warn() {} };
const named = (from: number, count: number) => Array.from({ length: count }, (_, i) => `boulware:e=${from + i}`);

function sessionsOf(plan) {
  const schedule = scheduleOf(plan);
  return Array.from({ length: schedule.size }, (_, index) => schedule.at(index));
}

const pairingsOf = (sessions) =>
  sessions
    .map(({ rules, seats }) =>
      JSON.stringify([rules.deadline, seats.map(({ agent, profile }) => [agent, profile.name])]),
    )
    .sort();

test("extensions keep every earlier session, and end with the pairings of a run that had it all from the start", () => {
  const rules = fc.record({
    selfPlay: fc.boolean(),
    rotateSeats: fc.boolean(),
    shuffle: fc.boolean(),
    persistence: fc.constantFrom("off", "files"),
  });
  const step = fc.record({ a: fc.nat(1), b: fc.nat(1), repeats: fc.nat(1) });
  fc.assert(
    fc.property(
      rules,
      fc.constantFrom(2, 3, "sides"),
      fc.integer({ min: 1, max: 2 }),
      fc.array(step, { maxLength: 2 }),
      (rules, shape, stages, steps) => {
        const sided = shape === "sides";
        const settings = {
          ...rules,
          scenarios: [sided ? "laptop" : "holiday"],
          parties: sided ? 2 : shape,
          rounds: "5..500",
          seed: 1,
        };
        const planFor = ({ a, b, repeats }) =>
          planTournament(
            Array(stages).fill({ ...settings, agents: named(1, a), agentsB: sided ? named(4, b) : undefined, repeats }),
            quiet,
          );
        const size = { a: 3, b: 1, repeats: 1 };
        let plan = planFor(size);
        for (const step of steps) {
          const before = sessionsOf(plan);
          for (const key of Object.keys(size)) size[key] += step[key];
          const extension = { agents: named(1, size.a), agentsB: sided ? named(4, size.b) : [], repeats: size.repeats };
          plan = parsePlan(JSON.stringify(extendPlan(plan, extension, quiet)));
          expect(
            JSON.stringify(
              sessionsOf(plan)
                .slice(0, before.length)
                .map(({ seats, rules }) => [seats, rules.deadline]),
            ),
          ).toBe(JSON.stringify(before.map(({ seats, rules }) => [seats, rules.deadline])));
          expect(extendPlan(plan, extension, quiet)).toBe(plan);
        }
        expect(pairingsOf(sessionsOf(plan))).toEqual(pairingsOf(sessionsOf(planFor(size))));
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  [{}, { repeats: 1 }, "has --repeats 2 already"],
  [{}, { repeats: 1e9 }, "that makes more than"],
  [{}, { agentsB: ["conceder"] }, "has no side B"],
  [{}, { agents: [{ agent: "conceder", name: "linear" }] }, "another agent named linear"],
  [{ shard: { number: 1, count: 2 } }, { repeats: 3 }, "a shard cannot be extended"],
])("it refuses what it cannot do: %#", (more, extension, message) => {
  const plan = planTournament([{ scenarios: ["laptop"], agents: ["linear", "boulware"], repeats: 2 }], quiet);
  expect(() => extendPlan({ ...plan, ...more }, extension, quiet)).toThrow(message);
});

const tournament = (out: string, agents: string[], ...flags: string[]) => [
  ...["tournament", "--scenario", "laptop", "--rounds", "6", "--seed", "2", "--out", out],
  ...repeated("--agent", agents),
  ...flags,
];

test("a new agent plays only its own sessions, and gets the standings of a whole run", async () => {
  const cwd = scratch({ "broken.js": "process.exit(1)" });
  await arenaOutput(tournament("run", ["hardliner", "linear"]), { cwd });
  const stored = () => withRun(join(cwd, "run"), (run) => [...run.sessions()]);
  const before = await stored();
  expect((await arena(["extend", "run", "--agent", "./broken.js"], { cwd })).exitCode).toBe(2);
  const { stdout, stderr } = await arena(["extend", "run", "--agent", "conceder", "--json"], { cwd });
  expect(stderr).toContain("Playing 4 sessions");
  expect((await stored()).slice(0, 2)).toEqual(before);
  const whole = await arenaJson(tournament("whole", ["hardliner", "linear", "conceder"]), { cwd });
  const rounded = ({ standings, neighbours }) =>
    JSON.stringify([standings, neighbours], (_, value) => (typeof value === "number" ? value.toFixed(9) : value));
  expect(rounded(JSON.parse(stdout))).toBe(rounded(whole));
  await arenaOutput(["replay", "run", "5", "--verify"], { cwd });
  await arenaOutput(["export", "run", "--format", "genius"], { cwd });
});

test("more repeats, though killed, give the results and files of a run that had them from the start", async () => {
  const cwd = scratch({ "a.js": archivist(8) });
  const args = (out: string, repeats: string) =>
    tournament(out, ["./a.js", "linear"], "--persistence", "files", "--repeats", repeats);
  await arenaOutput(args("run", "2"), { cwd });
  const killed = arena(["extend", "run", "--repeats", "12"], { cwd, env: { TMPDIR: cwd } });
  await untilSaid(killed, "Playing 20 sessions");
  killed.kill("SIGKILL");
  await killed;
  expect(await withRun(join(cwd, "run"), (run) => run.counts().total)).toBe(24);
  await arenaOutput(["extend", "run", "--repeats", "12"], { cwd });
  await arenaOutput(args("whole", "12"), { cwd });
  expect(await resultsAndStores(join(cwd, "run"))).toEqual(await resultsAndStores(join(cwd, "whole")));

  appendFileSync(join(cwd, "a.js"), "console.log('changed');");
  expect((await arena(["extend", "run", "--repeats", "13"], { cwd })).stderr).toContain("the code of a has changed");
  expect(await withRun(join(cwd, "run"), (run) => run.counts().total)).toBe(24);
});
