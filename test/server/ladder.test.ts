import { expect, test } from "vitest";
import { findBubblewrap } from "../../packages/sandbox/src/bubblewrap/detect.ts";
import { entryScript } from "../support/entries.ts";
import { encoded, ownServer, until } from "../support/hosting.ts";
import { describeWith } from "../support/needs.ts";

const describeWithSandbox = describeWith(
  "path" in (await findBubblewrap()),
  "needs bubblewrap: apt-get install bubblewrap",
);

/** Under the ladder's full deadline it waits for ever, so its practice session is sure to be under way. */
const STALLING = entryScript(0.5, "if (session.deadline.rounds > 20) return { act: () => new Promise(() => {}) };");

describeWithSandbox("the practice ladder", () => {
  test("stops for a stage, goes on after it, and drops a replaced entry's sessions", async () => {
    const server = await ownServer();
    const settings = { practice: ["laptop"], qualifier: ["job-offer"], houseAgents: ["linear"] };
    const rules = { rounds: 21, turnLimit: 600, rotateSeats: false };
    const { id } = await server.call("createCompetition", { body: { name: "Course", rules, ...settings } });
    const { token } = await server.competitor("Slow", "upload", id);
    // The stage waits for this team, and so plays nothing.
    await server.competitor("Away", "remote", id);
    const submit = (script) => server.call("submitEntry", { token, body: { files: encoded({ "agent.ts": script }) } });
    const playing = (wanted) =>
      until(async () => /^arena_sessions_playing [1-9]/m.test(await server.call("metrics")) === wanted);
    const ladder = () => server.call("getLadder", { id });

    await submit(STALLING);
    await playing(true);
    const { run } = await server.call("startStage", { id, body: { stage: "qualifier" } });
    await playing(false);
    expect(await ladder()).toMatchObject({ state: "waiting", rows: [{ sessions: 0 }, { sessions: 0 }] });
    await server.call("stopRun", { id: run.id });
    await playing(true);

    await submit(entryScript(0.5));
    await until(async () => (await ladder()).state === "idle");
    expect((await ladder()).rows.find(({ name }) => name === "Slow")).toMatchObject({
      entry: 2,
      sessions: 2,
      violations: 0,
    });
  });
});
