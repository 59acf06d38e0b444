import { join } from "node:path";
import { expect, test } from "vitest";
import { Database } from "../../packages/arena/src/store/database.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { arena, arenaOutput } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";

/** Prints the memory that it is given, and saves what this expression makes of the data in it. */
const diarist = (save: string) =>
  rawAgent(
    "diarist",
    `{
      start({ memory }) { console.log(JSON.stringify(memory)); return false; },
      finish({ session }) { const { data } = start.memory; send({ type: "finished", session, save: ${save} }); },
    }`,
  );

async function play(agent: string, ...flags: string[]) {
  const out = join(scratch(), "run");
  await arenaOutput([
    ...["tournament", "--scenario", "laptop", "--agent", agent, "--agent", "hardliner", "--rounds", "2"],
    ...["--repeats", "3", "--out", out, ...flags],
  ]);
  return out;
}

/** The diarist is the buyer in even sessions and the seller in odd ones. */
const sessionsOf = (out: string) =>
  withRun(out, (run) =>
    [0, 1, 2, 3, 4, 5].map((index) => {
      const { output, notes } = run.session(index);
      return { ...JSON.parse(output[index % 2]), notes };
    }),
  );

test("a save comes back in the next session with the same profile, in schedule order", async () => {
  const out = await play(
    diarist("[...(data ?? []), start.seat]"),
    "--persistence",
    "custom",
    "--jobs",
    "4",
    "--processes",
    "fresh",
  );
  expect((await sessionsOf(out)).map(({ data }) => data)).toEqual([null, null, [0], [1], [0, 0], [1, 1]]);
});

test("a save past the limit is passed over with a note, and the earlier one is kept", async () => {
  const sessions = await sessionsOf(
    await play(diarist('data ? "x".repeat(1_100_000) : "small"'), "--persistence", "custom"),
  );
  expect(sessions[2].notes).toEqual([expect.stringMatching(/saved 1100002 bytes, and the limit is 1048576/)]);
  expect(sessions[4].data).toBe("small");
});

test.each([
  ["reuse", [0, 0], [0, 1], [1, 1]],
  ["fresh", [0, 0], [0, 1], [0, 2]],
])("under --processes %s, a connection is sent each past session once", async (processes, ...expected) => {
  const out = await play(diarist("null"), "--persistence", "standard", "--jobs", "1", "--processes", processes);
  const asBuyer = (await sessionsOf(out)).filter((_, index) => index % 2 === 0);
  expect(asBuyer.map(({ from, sessions }) => [from, sessions.length])).toEqual(expected);
  expect(asBuyer[1].sessions[0]).toMatchObject({
    seat: 0,
    opener: 0,
    deadline: { rounds: 2 },
    // The diarist opens with the first value of every issue, which is the seller's best bid.
    agreement: [0, 0, 0],
    utility: expect.closeTo(0.307, 9),
  });
  expect(asBuyer[1].sessions[0].actions.map(({ seat }) => seat)).toEqual([0, 1]);
  expect(JSON.stringify(asBuyer)).not.toMatch(/buyer|seller/);
});

test.each([
  ["custom", "saves", { data: null }],
  ["standard", "history", { from: 0, sessions: [] }],
])("unreadable %s data means an empty store and a warning", async (kind, table, empty) => {
  const out = await play(diarist('"kept"'), "--persistence", kind);
  const database = new Database(join(out, "run.sqlite"));
  database.exec(`UPDATE ${table} SET data = '{"cut'; DELETE FROM sessions WHERE session = 4`);
  database.close();
  const { exitCode, stderr } = await arena(["resume", out]);
  expect(stderr).toContain("warning: the persistent data of diarist with profile buyer cannot be read");
  expect(exitCode).toBe(0);
  expect((await sessionsOf(out))[4]).toMatchObject(empty);
});
