// Persistent data taken out of one run and put into another.
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { importPersistence } from "../../packages/arena/src/run/persistence-folder.ts";
import { arena, arenaOutput } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { storesOf } from "./support.ts";

const COUNTER = `
  import { appendFileSync } from "node:fs";
  import { defineAgent, propose } from "negotiation-arena/client";
  export default defineAgent(({ outcomes, memory, storage }) => {
    memory.save((memory.data ?? 0) + 1);
    if (storage) appendFileSync(storage + "/count", "x");
    return { act: () => propose(outcomes.nearest(1)) };
  });`;

test.each([
  ["custom", "%2E.%2Fme/laptop/buyer/save.json", /^4\n$/],
  ["standard", "%2E.%2Fme/laptop/buyer/history.jsonl", /^(\{.*\}\n){4}$/],
  ["files", "%2E.%2Fme/files/count", /^x{8}$/],
])("%s data goes on in another run as it would have in the same", async (persistence, path, content) => {
  const settings = {
    scenarios: ["laptop"],
    agents: [{ agent: "./counter.js", name: "../me" }, "hardliner"],
    rounds: 2,
  };
  const file = { ...settings, persistence, seed: 1, repeats: 2 };
  const cwd = scratch({
    "counter.js": COUNTER,
    "first.json": JSON.stringify(file),
    "second.json": JSON.stringify({ ...file, persistenceFrom: "first/persistence" }),
  });
  await arenaOutput(["tournament", "first.json", "--out", "first"], { cwd });
  await arenaOutput(["export", "first", "--format", "persistence"], { cwd });
  await arenaOutput(["tournament", join(cwd, "second.json"), "--out", join(cwd, "second")]);
  expect((await storesOf(join(cwd, "second")))[path]).toMatch(content);
  expect(
    await arena(["export", "second", "--format", "persistence", "--to", "first/persistence"], { cwd }),
  ).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("exists already"),
  });
});

test.each([
  ["off", {}, "needs --persistence"],
  ["files", { "linear/laptop/buyer/save.json": "1" }, /has no data for this run; .*scope agent.*linear.files/],
  ["custom", { "linear/laptop/buyer/save.json": "{" }, "save.json: this is not JSON"],
  ["custom", { "linear/laptop/buyer/save.json": `"${"x".repeat(2 ** 20)}"` }, "the limit of a save"],
  ["custom", { "linear/laptop/buyer/save.json": "[".repeat(500) + "]".repeat(500) }, "nested too deeply"],
  ["standard", { "linear/laptop/buyer/history.jsonl": "\n{}" }, "history.jsonl:2: this is no past session"],
  ["files", { "linear/files/big": Buffer.alloc(2 ** 20 + 1) }, "more than the 1 MB of --storage"],
  ["files", { "linear/files": "a file" }, "files is no folder"],
])("unfit %s data is refused: %#", (persistence, files, message) => {
  const settings = { scenarios: ["laptop"], agents: ["linear", "boulware"], persistence, storage: 1 };
  const plan = planTournament([settings], { warn() {} });
  expect(() => importPersistence(plan, scratch(files), () => {})).toThrow(message);
});

test("the flag refuses a link among the files, before a run is made", async () => {
  const cwd = scratch({ "data/linear/files/a": "", secret: "" });
  symlinkSync(join(cwd, "secret"), join(cwd, "data/linear/files/link"));
  const command =
    "tournament --scenario laptop --agent linear --agent boulware --persistence files --persistence-from data --out run";
  expect(await arena(command.split(" "), { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('holds "link"'),
  });
  expect(existsSync(join(cwd, "run"))).toBe(false);
});
