import { join } from "node:path";
import { expect, test } from "vitest";
import { arena, arenaJson, arenaOutput, exported } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";
import { paint } from "../support/scripted-session.ts";

const act = (action) => `send({ type: "act", id: turn.id, action: ${action} })`;

/** What the offender does in its first turn, and what the arena must say of it. */
const OFFENCES = {
  throws: ['setTimeout(() => { throw new Error("out of ideas"); })', "crash", /status 1.*out of ideas/s],
  exits: ["process.exit(0)", "crash", /exited with status 0/],
  closes: ["setInterval(() => {}, 1000); socket.close()", "disconnect", /closed its connection/],
  garbage: ['socket.send("}{")', "malformed", /not arena\.v1\.json/],
  binary: ["socket.send(new Uint8Array(3))", "malformed", /binary frame/],
  unknown: ['send({ type: "bribe" })', "malformed", /"type" is one of .* not "bribe"/],
  incomplete: [act('{ type: "offer" }'), "malformed", /"action\.bid" is wrong/],
  misnumbers: ['send({ type: "act", id: turn.id + 7, action: { type: "end" } })', "illegal-action", /turn id \d+, but/],
  accepts: [act('{ type: "accept" }'), "illegal-action", /no offer on the table; allowed: offer, end/],
  strays: [
    act('{ type: "offer", bid: [3, 0] }'),
    "invalid-bid",
    /"colour" takes .*0 = "red", 1 = "green", 2 = "blue".* not 3/,
  ],
  spells: [act('{ type: "offer", bid: ["red", 0] }'), "invalid-bid", /"colour" takes an index/],
  halves: [act('{ type: "offer", bid: [0, 1.5] }'), "invalid-bid", /"litres" takes an integer from 0 to 4, not 1.5/],
};

const scenario = () => scenarioFile({ ...paint, profiles: paint.profiles.slice(0, 2) });
const agreeable = () => rawAgent("agreeable", `{ turn: (turn) => turn.offer ? ${act('{ type: "accept" }')} : false }`);
const scoresOf = ({ parties }) => parties.map(({ score }) => score);

test("each offence gets its kind, message and scores, and the next session is unaffected", async () => {
  const cases = Object.entries(OFFENCES).map(([name, [code]]) => `${name}(turn) { ${code}; }`);
  const offender = rawAgent(
    "offender",
    `{ turn: (turn) => ({ none: () => false, ${cases} })[start.params.how](turn) }`,
  );
  const entrants = Object.keys(OFFENCES).flatMap((how) => [how, "none"]);
  const out = join(scratch(), "run");
  await arenaOutput([
    ...["tournament", "--scenario", scenario(), "--agent-b", agreeable(), "--rounds", "3", "--jobs", "1", "--out", out],
    ...entrants.flatMap((how) => ["--agent", `${offender}:how=${how}`]),
  ]);
  const results = await exported(out);
  expect(results).toHaveLength(entrants.length);
  for (const [i, [name, [, kind, message]]] of Object.entries(OFFENCES).entries()) {
    expect(results[2 * i], name).toMatchObject({
      ending: "violation",
      agreement: null,
      violation: { seat: 0, kind, message: expect.stringMatching(message) },
    });
    expect(scoresOf(results[2 * i]), name).toEqual([0.4 * 0.5, 0.2]);
    expect(results[2 * i + 1], name).toMatchObject({ ending: "agreement", agreement: { colour: "red", litres: 0 } });
  }
});

test("a party that hangs times out, and its next session gets a new process", async () => {
  const hanging = rawAgent("hanging", "{ turn() { while (start.params.hang); return false; } }");
  const out = join(scratch(), "run");
  await arenaOutput([
    ...["tournament", "--scenario", scenario(), "--agent", `${hanging}:hang=true`, "--agent", `${hanging}:hang=false`],
    ...["--agent-b", agreeable(), "--turn-limit", "3", "--jobs", "1", "--out", out],
  ]);
  const [hung, next] = await exported(out);
  expect(hung.violation).toEqual({
    seat: 0,
    kind: "timeout",
    message: "it did not answer its turn in round 1 within 3 s",
  });
  expect(scoresOf(hung)).toEqual([0.2, 0.2]);
  expect(next.ending).toBe("agreement");
});

test("answering out of turn is charged to the party that did it", async () => {
  const eager = rawAgent(
    "eager",
    `{ turn(turn) { ${act('{ type: "offer", bid: [2, 0] }')}; ${act('{ type: "end" }')}; } }`,
  );
  const silent = rawAgent("silent", "{ turn() {} }");
  const result = await arenaJson(["session", "--scenario", scenario(), "--agent", eager, "--agent", silent]);
  expect(result.violation).toEqual({ seat: 0, kind: "illegal-action", message: 'it sent "act" out of turn' });
  // Its own offer, worth 0 to it, could still have been accepted.
  expect(scoresOf(result)).toEqual([0, 1]);
});

test("a kept process that dies after its session costs the next one nothing", async () => {
  const handlers = `{ finish({ session }) { send({ type: "finished", session }); socket.onmessage = () => process.exit(3); } }`;
  const out = join(scratch(), "run");
  await arenaOutput([
    ...["tournament", "--scenario", scenario(), "--agent", rawAgent("mayfly", handlers), "--agent-b", agreeable()],
    ...["--repeats", "3", "--jobs", "1", "--out", out],
  ]);
  expect((await exported(out)).map(({ ending }) => ending)).toEqual(["agreement", "agreement", "agreement"]);
});

test("an error in a lone file reaches its author with the file and line", async () => {
  const folder = scratch({
    "mine.ts": `import { defineAgent } from "negotiation-arena/client";
      export default defineAgent(() => ({
        act(): never {
          throw new Error("no plan");
        },
      }));`,
  });
  const { exitCode, stdout } = await arena(
    ["session", "--scenario", "laptop", "--agent", "mine.ts", "--agent", "linear"],
    { cwd: folder },
  );
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/Violation \(crash\) by mine in seat 0.*no plan.*mine\.ts:4/s);
});
