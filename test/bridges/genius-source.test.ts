// The start message's source, which needs nothing of Genius.
import { join } from "node:path";
import { execa } from "execa";
import Database from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { checkScenario } from "../../packages/scenario-files/src/check.ts";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { storedSessions } from "../multiplexing/support.ts";
import { arenaOutput, cliPath } from "../support/cli.ts";
import { playSessions, sides } from "../support/genius.ts";
import { oddlyNumbered } from "../support/genius-files.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { scratch } from "../support/scratch.ts";

const PRINT = "{ start({ source }) { console.log(JSON.stringify({ source })); return false; } }";
const items = (evaluations) => ({
  items: Object.entries(evaluations).map(([value, evaluation]) => ({ value, evaluation })),
});
const issueNumbers = [2, 5];
const full = (red: number) => ({
  issueNumbers,
  evaluators: [items({ red, green: 30, blue: 20, gold: 80 }), items({ small: 2, large: 6 })],
});

test("a party that asks gets its own file's numbers, less the evaluations that uncertainty hides", async () => {
  const [asking, silent] = [rawAgent("asking", PRINT, { source: true }), rawAgent("silent", PRINT)];
  const settings = { rounds: 1, sandbox: "auto" };
  const sessions = await playSessions([
    sides([asking, asking], oddlyNumbered("a", "b"), settings),
    sides([asking, asking], oddlyNumbered("uncertain", "revealed"), settings),
    sides([silent, silent], oddlyNumbered("a", "b"), settings),
    { agents: [asking], selfPlay: true, scenarios: ["laptop"], ...settings },
    sides([silent, silent], oddlyNumbered("a", "b"), { ...settings, protocol: "feedback", mediator: asking }),
  ]);
  const sources = sessions.map(({ output }) => output.map((text) => JSON.parse(text).source));
  expect(sources).toEqual([
    [full(40), full(10)],
    [{ issueNumbers }, full(70)],
    [undefined, undefined],
    [null, null],
    [{ issueNumbers }, undefined, undefined],
  ]);
});

describeWithRedis("a stored plan", () => {
  test("keeps the files' numbers for a resumed run on a Redis worker", async () => {
    const asking = rawAgent("asking", PRINT, { source: true });
    const stage = sides([asking, asking], oddlyNumbered("a", "b"), { rounds: 1, selfPlay: true });
    const cwd = scratch({ "cup.json": JSON.stringify(stage) });
    await arenaOutput(["tournament", "cup.json", "--out", "run"], { cwd });
    const database = new Database(join(cwd, "run/run.sqlite"));
    database.exec("DELETE FROM sessions; DELETE FROM traces");
    database.close();
    const { url } = await startRedis();
    const worker = execa(process.execPath, [cliPath, "worker", "--redis", url, "--jobs", "1"], { reject: false });
    onTestFinished(async () => void (worker.kill() && (await worker)));
    await arenaOutput(["resume", "run", "--redis", url], { cwd });
    const [{ output }] = await storedSessions(join(cwd, "run"));
    expect(output.map((text) => JSON.parse(text).source)).toEqual([full(40), full(10)]);
  });
});

test("a numeric issue's source has the profile's own bounds and parameters", () => {
  const issue = (index: number, type: string, bounds: string, inner = "") =>
    `<issue index="${index}" name="i${index}" type="${type}" ${type === "integer" ? `${bounds}>` : `><range ${bounds}/>`}${inner}</issue>`;
  const folder = scratch({
    "domain.xml": `<negotiation_template><utility_space><objective index="0">
      ${issue(1, "integer", 'lowerbound="2" upperbound="9"')}${issue(2, "real", 'lowerbound="0" upperbound="4"')}
      </objective></utility_space></negotiation_template>`,
    "a.xml": `<utility_space><objective index="0">
      ${issue(1, "integer", 'lowerbound="1" upperbound="9"', '<evaluator ftype="linear" slope="0.2" offset="-0.1"/>')}
      ${issue(2, "real", 'lowerbound="0" upperbound="4"', '<evaluator ftype="triangular" parameter0="0" parameter1="4" parameter2="1"/>')}
      <weight index="1" value="0.5"/><weight index="2" value="0.5"/></objective></utility_space>`,
  });
  const { profiles } = loadScenario(
    { domain: join(folder, "domain.xml"), profiles: [join(folder, "a.xml")] },
    () => {},
  );
  expect(profiles[0].source.evaluators).toEqual([
    { kind: "linear", min: 1, max: 9, parameters: [-0.1, 0.2] },
    { kind: "triangular", min: 0, max: 4, parameters: [0, 4, 1] },
  ]);
});

test("an edited scenario keeps its source until the issues no longer match it", () => {
  const scenario = structuredClone(loadScenario(oddlyNumbered("a"), () => {}));
  expect(checkScenario(scenario).profiles[0].source).toEqual(full(40));
  scenario.domain.issues.pop();
  scenario.profiles[0].profile.evaluators.pop();
  expect(checkScenario(scenario).profiles[0]).not.toHaveProperty("source");
});
