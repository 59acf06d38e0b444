import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { arenaOutput } from "../support/cli.ts";
import { root } from "../support/needs.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";

const page = readFileSync(join(root, "docs/wire-protocol.md"), "utf8");
const block = page.match(/```text\n(agent [\s\S]*?)```/)[1];
const lines = [...block.matchAll(/^(agent|arena) (.*(?:\n {6}.*)*)/gm)];
const saidBy = (side: string) => lines.filter((line) => line[1] === side).map((line) => JSON.parse(line[2]));

/** The page shows four decimals, and a session's id is drawn anew each time. */
const comparable = (message: unknown) =>
  JSON.parse(JSON.stringify(message), (key, value) =>
    key === "session" ? "id" : typeof value === "number" ? Number(value.toFixed(4)) : value,
  );

test("an agent that sends the manual's sample transcript is sent the other half of it", async () => {
  const [hello, ...answers] = saidBy("agent");
  const agent = rawAgent(
    "mine",
    `(() => {
      const answers = ${JSON.stringify(answers)};
      const hear = (message) => console.log(JSON.stringify(message));
      const answer = (message) => {
        hear(message);
        send({ ...answers.shift(), session: start.session });
      };
      return { welcome: hear, start: answer, turn: answer, finish: answer };
    })()`,
    { description: hello.description, protocols: hello.protocols },
  );
  const out = join(scratch(), "run");
  const command = page.match(/`arena (session .*?)`/)[1].split(" ");
  await arenaOutput([...command.map((word) => (word === "./mine" ? agent : word)), "--out", out]);
  const heard = await withRun(out, (run) => run.session(0).output[1].trim().split("\n"));
  expect(heard.map((line) => comparable(JSON.parse(line)))).toEqual(saidBy("arena").slice(0, -1).map(comparable));
});
