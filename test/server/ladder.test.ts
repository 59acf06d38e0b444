import { expect, test } from "vitest";
import { describeWithSandbox } from "../sandbox/support.ts";
import { entryScript } from "../support/entries.ts";
import { encoded, ownServer, until } from "../support/hosting.ts";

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

  test("checks the entries again under new rules, and leaves out only one that cannot take a seat", async () => {
    const server = await ownServer();
    const rules = { rounds: 21, turnLimit: 60, rotateSeats: false };
    const { id } = await server.call("createCompetition", { body: { name: "Course", rules, qualifier: ["laptop"] } });
    const scripts = {
      Crashing: entryScript(0.5, 'if (session.protocol !== "saop") throw new Error("no other protocol");'),
      Narrow: entryScript(0.5).replace(/\}\);$/, '}, { protocols: ["saop"] });'),
    };
    for (const [name, script] of Object.entries(scripts)) {
      const { token } = await server.competitor(name, "upload", id);
      await server.call("submitEntry", { token, body: { files: encoded({ "agent.ts": script }) } });
    }
    await server.competitor("Away", "remote", id);
    const planUnder = async (change) => {
      await server.call("updateCompetition", { id, body: { rules: { ...rules, ...change } } });
      return server.call("planStage", { id });
    };
    const checkedPlan = () => until(() => server.call("planStage", { id }).then((plan) => !plan.problem && plan));
    const problems = async () => (await server.call("listCompetitors")).map(({ entryProblem }) => entryProblem);

    // A check is cut to 20 rounds either way.
    expect((await planUnder({ rounds: 500, repeats: 2 })).problem).toBeNull();
    await planUnder({ protocol: "amop" });
    expect(await checkedPlan()).toMatchObject({
      teams: ["Crashing", "Away"],
      warnings: [expect.stringMatching(/^Left out.*: Narrow\.$/), expect.stringMatching(/^Playing.*: Crashing\.$/)],
    });
    expect(await problems()).toEqual([
      expect.stringContaining("no other protocol"),
      expect.stringContaining("amop"),
      null,
    ]);
    expect(await server.call("listEntriesOf", { id: "narrow" })).toMatchObject([
      { report: { passed: true }, recheck: { passed: false } },
    ]);

    await planUnder({});
    expect(await checkedPlan()).toMatchObject({ teams: ["Crashing", "Narrow", "Away"], warnings: [] });
    expect(await problems()).toEqual([null, null, null]);
  });
});
