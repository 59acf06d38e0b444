import { join } from "node:path";
import { expect, test } from "vitest";
import { Database } from "../packages/arena/src/store/database.ts";
import { paintFile } from "./leagues/support.ts";
import { arena, arenaJson, arenaOutput, repeated } from "./support/cli.ts";
import { rawAgent } from "./support/raw-agent.ts";
import { scratch } from "./support/scratch.ts";

const HONEST = ["hardliner", "boulware", "conceder"];

/** It answers each turn with a move that no protocol allows there, which spares the test a new process each time. */
const offender = () =>
  rawAgent("buggy", `{ turn: ({ id }) => send({ type: "act", id, action: { type: "announce", accepted: true } }) }`);

test("under forfeit, an entrant that always breaks down changes no other agent's figures", async () => {
  const out = join(scratch(), "run");
  const flags = [
    "--scenario",
    "laptop",
    "--scenario",
    paintFile(),
    "--rounds",
    "8",
    "--jobs",
    "1",
    "--penalty",
    "forfeit",
  ];
  const crasher = rawAgent("buggy", "{ turn: () => process.exit(1) }");
  const calm = await arenaJson(["tournament", ...flags, ...repeated("--agent", HONEST), "--out", scratch()]);
  const crashed = await arenaJson(["tournament", ...flags, ...repeated("--agent", [...HONEST, crasher]), "--out", out]);
  const near = (value) => expect.closeTo(value, 12);
  const expected = calm.standings.map(
    ({ agent, score, advantage, welfare, nashDistance, agreementRate, interval }) => ({
      ...{ agent, sessions: 12, imputed: 4, score: near(score), advantage: near(advantage), welfare: near(welfare) },
      ...{ nashDistance: near(nashDistance), agreementRate: near(agreementRate), interval: interval.map(near) },
    }),
  );
  expect(crashed.standings).toMatchObject([
    ...expected,
    { agent: "buggy", score: 0, imputed: 0, violations: { crash: 12 } },
  ]);
  expect(await arenaOutput(["results", out, "--by", "opponent"])).toMatch(/ imputed .*\*0\.\d+.*An imputed seat/s);
  await arenaOutput(["replay", out, "2", "--verify"]);
});

test("a violation that the release scored more kindly is confirmed, and said to be corrected", async () => {
  const out = join(scratch(), "run");
  const agents = repeated("--agent", [offender(), rawAgent("other")]);
  await arena([
    "session",
    "--scenario",
    paintFile(),
    "--protocol",
    "majority",
    "--rounds",
    "3",
    ...agents,
    "--out",
    out,
  ]);
  const edit = (expression) => {
    const database = new Database(join(out, "run.sqlite"));
    database.exec(`UPDATE sessions SET result = ${expression}`);
    database.close();
  };
  const verify = () => arena(["replay", out, "0", "--verify"]);
  // The release gave the painter its no-deal payoff at the deadline, and measured the payoffs received.
  edit(`json_set(result, '$.parties[0].utility', 0.4, '$.parties[0].discounted', 0.2, '$.parties[0].score', 0.2,
    '$.measures.welfare', 0.4, '$.measures.paretoDistance', 0.40298353885433896, '$.measures.nashDistance', 0.4648694868899427)`);
  expect((await verify()).exitCode).toBe(1);
  edit("json_remove(result, '$.parties[0].advantage', '$.parties[1].advantage')");
  expect(await verify()).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/since been corrected:.*score of seat 0 is recorded as 0.2, but the rules give 0$/ms),
  });
  edit("json_set(result, '$.parties[0].score', 0.3)");
  expect((await verify()).exitCode).toBe(1);
});
