import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { builtInAgents } from "../../packages/arena/src/agents/catalogue.ts";
import { type Host, openHost } from "../../packages/arena/src/agents/host.ts";
import { findAgent } from "../../packages/arena/src/agents/source.ts";
import { checkAgent } from "../../packages/arena/src/kit/check.ts";
import { arena } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";

let host: Host;
beforeAll(async () => {
  const isolation = { sandbox: "auto", processes: "reuse", memory: 1024, network: [] } as const;
  host = await openHost({ isolation, secrets: [], warn() {} });
});
afterAll(() => host.close());

/** The checks that did not pass. How close an answer came to the limit depends on the machine's load. */
async function troubles(target: string) {
  const { checks } = await checkAgent(findAgent(target).source, host);
  return checks.filter(({ name, status }) => status !== "passed" && name !== "time margins");
}

test.each(builtInAgents().map(({ name }) => name))("the built-in agent %s passes", async (name) => {
  expect(await troubles(name)).toEqual([]);
});

describe("a fault fails the check that is about it, and no other", () => {
  const SAOP = { protocols: ["saop"] };
  const offering = (bid: string) => `send({ type: "act", id, action: { type: "offer", bid: ${bid} } })`;
  const onStart = (condition: string) => `{ start: () => (${condition} ? process.exit(3) : false) }`;

  test.each([
    ["one round", onStart("start.deadline.rounds === 1"), /crash.*status 3/],
    ["a deadline in seconds", onStart("!start.deadline.rounds"), /crash/],
    ["a huge domain", onStart("start.domain.issues.length > 20"), /crash/],
    ["uncertainty", onStart("start.profile.ranking"), /crash/],
    ["persistence", onStart("start.memory?.sessions?.length"), /crash/],
    [
      "integer and real issues",
      `{ turn: ({ id }) => start.profile.kind === "additive" && ${offering("firstBid().map(() => 0)")} }`,
      /invalid-bid.*"price" takes an integer from 100/,
    ],
    ["several sessions on one connection", "{ finish: () => process.exit(0) }", /status 0/],
  ])("%s", async (name, handlers, message) => {
    const failed = (await troubles(rawAgent("faulty", handlers, SAOP))).filter(({ status }) => status === "failed");
    expect(failed).toMatchObject([{ name, message: expect.stringMatching(message), hint: expect.any(String) }]);
    expect(failed[0].frames.length).toBeGreaterThan(0);
  });

  test("a protocol that it claims and cannot play", async () => {
    const found = await troubles(rawAgent("boaster", "{}", { protocols: ["saop", "amop", "chess"] }));
    expect(found).toMatchObject([
      { name: "handshake", status: "warning", message: expect.stringContaining("chess") },
      { name: "protocol amop", status: "failed", message: expect.stringContaining("illegal-action") },
    ]);
  });

  test("an opening turn that it cannot play, which is explained before the protocols that have one too", async () => {
    const found = await troubles(
      rawAgent("shy", "{ turn: ({ offer }) => (offer ? false : process.exit(3)) }", { protocols: ["saop", "amop"] }),
    );
    expect(found.slice(0, 2).map(({ name }) => name)).toEqual(["moving first", "protocol amop"]);
  });

  test.each([
    ["a counter in its module", "(globalThis.n = (globalThis.n ?? 0) + 1) > 20", /depends on the sessions/],
    ["random numbers without the seed", "Math.random() < 0.5", /differently in two new processes/],
  ])("%s, which is a warning", async (_, coin, message) => {
    const agent = rawAgent(
      "moody",
      `{ turn: ({ id }) => ${coin} && !${offering("firstBid().map((value) => value + 1)")} }`,
      SAOP,
    );
    const found = (await troubles(agent)).filter(({ name }) => name === "independence of earlier sessions");
    expect(found).toMatchObject([{ status: "warning", message: expect.stringMatching(message) }]);
  });

  test("a file that does not compile", async () => {
    const found = await troubles(join(scratch({ "a.ts": "export default {\n  act(: 1" }), "a.ts"));
    expect(found).toMatchObject([{ name: "build", message: expect.stringContaining("a.ts:2") }]);
  });
});

test("the command exits with 1, and prints the frames, a hint and no control character", async () => {
  const eager = `{ turn({ id, offer }) {
    if (offer) return false;
    send({ type: "act", id, action: { type: "accept" }, note: "\\u009b2J" });
  } }`;
  const { exitCode, stdout } = await arena(["check", rawAgent("eager", eager, { protocols: ["saop"] })]);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(
    /FAIL {2}moving first\n.*illegal-action.*"offer":null.*agent: \{"type":"act".*Hint: The opening/s,
  );
  expect(stdout).toContain("ok    moving second");
  expect(stdout).toContain('FAIL  one round: as in "moving first"');
  expect(stdout).not.toContain("\u009b");
});
