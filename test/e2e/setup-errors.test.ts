import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findAgent } from "../../packages/arena/src/agents/source.ts";
import { arena } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const FILES = {
  "broken.ts": "export default (;",
  "empty/notes.txt": "",
  "failing.js": 'console.error("no licence key"); process.exit(4);',
  "absent/agent.json": '{"command": ["no-such-program"]}',
  "shell/agent.json": '{"command": "python3 main.py"}',
};

test.each([
  ["broken", "whole name, broken.ts"],
  ["absent/src/Main.java", 'which is "absent"'],
  ["empty/notes.txt", "an agent is a .ts"],
])("the agent %s is refused with what was meant", (target, remedy) => {
  expect(() => findAgent(target, scratch({ ...FILES, "absent/src/Main.java": "" }))).toThrow(remedy);
});

test.each([
  ["--agent nobody", /there is no agent "nobody".*boulware/],
  ["--agent broken.ts", /broken\.ts:1:17: Unexpected/],
  ["--agent empty", /empty: it has no agent\.json/],
  ["--agent shell", /agent\.json.*command.*list/],
  ["--agent failing.js", /agent failing cannot start: .*status 4.*no licence key/s],
  ["--agent absent", /agent absent cannot start: .*no-such-program/s],
  ["--agent boulware:speed=3", /has no parameter "speed"; it has e, k/],
  ["--agent boulware:e=fast", /takes a number.* for "e", not "fast"/],
  ["--agent boulware:e=1,e=2", /"e" is given twice/],
  ["--agent flipping-mediator", /is a mediator; give it with --mediator/],
  ["--agent boulware --protocol mediator", /needs a mediator/],
  ["--agent boulware --protocol mediator --mediator conceder", /conceder is no mediator/],
  ["--agent boulware --protocol feedback --mediator flipping-mediator", /does not play the protocol feedback/],
  ["--agent boulware --mediator flipping-mediator", /saop has no mediator/],
  ["--agent boulware --rounds 5 --seconds 5", /--rounds or --seconds, not both/],
  ["--agent boulware --rounds 0", /whole number of at least 1/],
  ["--agent boulware --parties 3 --self-play", /has 2 profiles, too few for 3 parties/],
  ["--repeats 2", /1 agent cannot fill 2 seats/],
])("%s is refused before anything is played", async (flags, message) => {
  const cwd = scratch(FILES);
  const args = ["tournament", "--scenario", "laptop", "--agent", "linear", "--out", "run", ...flags.split(" ")];
  const { exitCode, stdout, stderr } = await arena(args, { cwd });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at .*arena/m);
  expect([exitCode, stdout, existsSync(join(cwd, "run"))]).toEqual([2, "", false]);
});
