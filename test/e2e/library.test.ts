import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../dist/index.js";
import { arenaJson } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const { analyseScenario, generateScenario, InputError, readScenario, readTurns, runSession, runTournament } = library;
const CAST = { agents: ["boulware", "conceder"], rounds: 9, seed: 1 };

test("a scenario plays the same by name and as an object, and a change to the object counts", async () => {
  const scenario = readScenario("laptop");
  expect(await runSession({ ...CAST, scenario })).toEqual(await runSession({ ...CAST, scenario: "laptop" }));
  for (const profile of scenario.profiles) profile.reservation = 0.99;
  const { ending, parties } = await runSession({ ...CAST, scenario });
  expect([ending, parties[0].utility]).toEqual(["deadline", 0.99]);
});

test("the generator and the analysis give what the commands give", async () => {
  const generated = generateScenario({ seed: 4, issues: [2, 3] });
  const { description: _, ...printed } = await arenaJson(["scenario", "generate", "--seed", "4", "--issues", "2..3"]);
  expect(generated).toEqual(printed);
  expect(analyseScenario("laptop")).toEqual(await arenaJson(["scenario", "inspect", "laptop"]));
  const { nash } = analyseScenario(generated);
  expect(analyseScenario(generated, [nash.bid]).bids).toMatchObject([{ ...nash, nashDistance: 0 }]);
});

test("a stored session's turns end in its agreement, with the utilities that it paid", async () => {
  const out = join(scratch(), "run");
  await runTournament({ ...CAST, scenarios: [generateScenario({ seed: 4 }), "laptop"], out });
  const [{ agreement, parties, turns, scenario }] = library.readSessions(out);
  const read = await readTurns(out, 0);
  expect([scenario, read.length]).toEqual(["generated-4", turns]);
  expect(read.at(-1)).toMatchObject({
    action: { type: "accept" },
    bid: agreement,
    utilities: parties.map(({ utility }) => utility),
  });
  await expect(readTurns(out, 99)).rejects.toThrow("has sessions 0 to 3, and no 99");
});

test("a wrong object or option is an InputError that names it", async () => {
  const scenario = readScenario("laptop");
  scenario.profiles[0].discount = 7;
  await expect(runSession({ ...CAST, scenario })).rejects.toThrow(/discount/);
  expect(() => generateScenario({ issues: 0 })).toThrow(InputError);
});
