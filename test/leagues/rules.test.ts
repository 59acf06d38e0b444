import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { scheduleOf } from "../../packages/arena/src/plan/schedule.ts";
import { arena, arenaJson, arenaOutput } from "../support/cli.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";
import { paintFile, playRecorded, recorder, startIn, twoSided } from "./support.ts";

const acting = (action: string) => `turn: ({ id }) => send({ type: "act", id, action: ${action} })`;
const OFFERS_GREEN = acting('{ type: "offer", bid: [1, 3] }');
const ACCEPTS = acting('{ type: "accept" }');
const versus = (first: string, second: string) => ({ agents: [first], agentsB: [second] });
const verified = async (out: string) => (await arenaJson(["replay", out, "0", "--verify"])).verified;

describe("advantage", () => {
  test("is the gain over the reservation value as a share of the most, and is the score when asked for", async () => {
    const agents = versus(recorder("a", OFFERS_GREEN), recorder("b", ACCEPTS));
    const { sessions, out } = await playRecorded({ ...agents, score: "advantage", noDiscount: true });
    const [{ result, frames }] = sessions;
    for (const [seat, party] of result.parties.entries()) {
      const { reservation } = twoSided.profiles[seat].profile;
      expect(party.discounted).toBe(party.utility);
      expect(party.advantage).toBeCloseTo((party.utility - reservation) / (1 - reservation), 12);
      expect(party.advantage).not.toBeCloseTo(party.utility, 2);
      expect(party.score).toBe(party.advantage);
      expect(frames[seat].at(-1).score).toBe(party.score);
      expect(startIn(frames[seat])).toMatchObject({ scoring: "advantage", profile: { discount: 1 } });
    }
    expect(await verified(out)).toBe(true);
  });

  test("is 0 without a deal, though a discount shrinks the payoff, and leaves the default score alone", async () => {
    const { sessions } = await playRecorded({ ...versus("hardliner", "hardliner"), rounds: 3 });
    const [painter] = sessions[0].result.parties;
    expect(painter.discounted).toBeLessThan(0.4);
    expect(painter).toMatchObject({ advantage: 0, score: painter.discounted });
  });
});

describe("--names", () => {
  const seen = ({ frames }, seat: number) => startIn(frames[seat]).seats.map(({ agent }) => agent);

  test("alias gives each agent one alias for the whole run, which its history uses too", async () => {
    const settings = { agents: [recorder("watcher")], agentsB: ["hardliner", "linear"], rounds: 2, repeats: 2 };
    const { sessions } = await playRecorded({ ...settings, names: "alias", persistence: "standard" });
    const names = sessions.map((session) => seen(session, 0));
    const [first, second] = names.map(([, other]) => other);
    expect(names).toEqual([first, second, first, second].map((alias) => ["watcher", alias]));
    expect(first).not.toBe(second);
    expect(first).toMatch(/^agent-[0-9a-f]{10}$/);
    expect(JSON.stringify(startIn(sessions[3].frames[0]).memory)).toContain(first);
    expect(sessions.map(({ output }) => output[0]).join("")).not.toMatch(/hardliner|linear/);
    expect(sessions[0].result.parties[1].agent).toBe("hardliner");
  });

  test("hidden tells a party only its own name, even when it meets itself", async () => {
    const { sessions } = await playRecorded({ agents: [recorder("me")], selfPlay: true, rounds: 1, names: "hidden" });
    expect([seen(sessions[0], 0), seen(sessions[0], 1)]).toEqual([
      ["me", ""],
      ["", "me"],
    ]);
  });
});

describe("a range of rounds", () => {
  const deadlines = (settings) => {
    const given = { scenarios: ["laptop", "job-offer"], agents: ["linear", "boulware", "conceder"], seed: 5 };
    const schedule = scheduleOf(planTournament([{ ...given, ...settings }], { warn() {} }));
    return Array.from({ length: schedule.size }, (_, index) => schedule.at(index).rules.deadline.rounds);
  };

  test("gives all pairings of one scenario and repeat the same deadline, drawn from the seed", () => {
    const drawn = deadlines({ rounds: "1000000..9000000", repeats: 3 });
    const groups = Array.from({ length: 6 }, (_, i) => new Set(drawn.slice(6 * i, 6 * i + 6)).size);
    expect([drawn.length, new Set(drawn).size, ...groups]).toEqual([36, 6, 1, 1, 1, 1, 1, 1]);
    expect(deadlines({ rounds: "1000000..9000000", repeats: 3, shuffle: true }).sort()).toEqual(drawn.toSorted());
    expect(deadlines({ rounds: "1000000..9000000", repeats: 3, seed: 6 })).not.toEqual(drawn);
  });

  test.each([
    ["3..5", [3, 4, 5]],
    ["1..10", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]],
  ])("%s reaches both ends and nothing beyond", (rounds, all) => {
    expect([...new Set(deadlines({ rounds, repeats: 500 }))].sort((a, b) => a - b)).toEqual(all);
  });

  test("is told to the parties, and recorded", async () => {
    const { sessions, out } = await playRecorded({ ...versus(recorder("a"), recorder("b")), rounds: "4..9" });
    const [{ result, frames }] = sessions;
    expect(startIn(frames[0]).deadline).toEqual({ rounds: result.drawnRounds });
    expect(result.rounds).toBe(result.drawnRounds);
    expect(await verified(out)).toBe(true);
  });

  test.each(["9..3", "0..4", "3..", "1.5", "many"])("%s is refused", async (rounds) => {
    const { exitCode, stderr } = await arena(["tournament", "--rounds", rounds]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("or a range such as 10..10000")]);
  });
});

test("--time-limit ends a session at its deadline without blame, and parties are not told of it", async () => {
  const agents = versus(recorder("a"), recorder("silent", "turn() {}"));
  const { sessions, out } = await playRecorded({ ...agents, timeLimit: 0.4321, turnLimit: 600 });
  const [{ result, output }] = sessions;
  expect(result).toMatchObject({ ending: "deadline", violation: null, timeLimitReached: true });
  expect(output.join("")).toContain('"finish"');
  expect(output.join("")).not.toMatch(/4321|timeLimit/);
  expect(await verified(out)).toBe(true);
});

describe("text with an action", () => {
  const TEXT = "<b>green?</b>\n\u001b[31mplease 🙂";
  const saying = (text: string) => recorder("talker", acting(`{ type: "offer", bid: [1, 3], text: ${text} }`));

  test("is heard and stored under --chat, and stays text in a terminal", async () => {
    const agents = versus(saying(JSON.stringify(TEXT)), recorder("listener", ACCEPTS));
    const { sessions, out } = await playRecorded({ ...agents, chat: true });
    const heard = sessions[0].frames[1];
    expect(startIn(heard).chat).toEqual({ maxLength: 2000 });
    expect(heard.find(({ type }) => type === "turn").events[0].action.text).toBe(TEXT);
    expect((await arenaJson(["replay", out, "0", "--verify"])).turns[0].action.text).toBe(TEXT);
    const printed = await arenaOutput(["replay", out, "0"]);
    expect(printed).toMatch(/^ +> <b>green\?<\/b>\n +> .*please 🙂$/m);
    expect(printed).not.toContain("\u001b");
  });

  test("is dropped with one note without --chat", async () => {
    const { sessions } = await playRecorded({ ...versus(saying('"psst"'), recorder("listener")), rounds: 3 });
    expect(sessions[0].result.ending).toBe("deadline");
    expect(sessions[0].notes).toEqual(["seat 0 sent text with an action, which nobody heard: the run has no --chat"]);
    expect(sessions[0].output[1]).not.toContain("psst");
  });

  test.each([
    [2000, null],
    [2001, { seat: 0, kind: "illegal-action", message: "its text is longer than 2000 characters" }],
  ])("of %i characters", async (length, violation) => {
    const agents = versus(saying(`"🙂".repeat(${length})`), rawAgent("listener"));
    expect((await playRecorded({ ...agents, chat: true, rounds: 1 })).sessions[0].result.violation).toEqual(violation);
  });
});

describe("--league", () => {
  const CAST = ["--scenario", "laptop", "--agent", "linear", "--agent", "boulware", "--dry-run"];
  const settingsOf = async (...flags: string[]) => (await arenaJson(["tournament", ...CAST, ...flags])).tournaments[0];

  test("stands for its settings, and a dry run prints them", async () => {
    const stated = { rounds: "10..10000", timeLimit: 180, score: "advantage", reveal: "functions", repeats: 5 };
    expect(await settingsOf("--league", "anl2024")).toMatchObject({ league: "anl2024", ...stated });
    expect(await arenaOutput(["tournament", "--league", "anl2024", "--dry-run"])).toMatch(/^rounds +10\.\.10000$/m);
  });

  test("gives way to flags, a deadline of the other kind and a switch that is turned off included", async () => {
    const given = await settingsOf("--league", "han2026", "--seconds", "5", "--no-chat", "--discount");
    expect(given).toMatchObject({ seconds: 5, chat: false, noDiscount: false, score: "advantage" });
    expect(given.rounds).toBeUndefined();
  });

  test("loses its time limit to a limit of 0, in a flag or a file", async () => {
    const file = join(scratch({ "t.yaml": "league: anl2024\ntimeLimit: 0\n" }), "t.yaml");
    for (const given of [["--league", "anl2024", "--time-limit", "0"], [file]])
      expect(await settingsOf(...given)).toMatchObject({ timeLimit: null, turnLimit: 180 });
    expect(await arena(["tournament", ...CAST, "--time-limit", ""])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("Give a number of at least 0."),
    });
  });

  test("as a flag overrides a file, and in a file gives way to the file's other settings", async () => {
    const file = join(scratch({ "t.yaml": "league: anl2024\nrounds: 7\nno-discount: no\n" }), "t.yaml");
    expect(await settingsOf(file)).toMatchObject({ rounds: 7, noDiscount: false, reveal: "functions" });
    expect(await settingsOf(file, "--league", "anl2026")).toMatchObject({ rounds: 100, reveal: "none" });
  });

  test("applies to a single session", async () => {
    const flags = ["--scenario", paintFile(), "--agent", "conceder", "--agent", "conceder", "--league", "anl2024"];
    const { parties, drawnRounds } = await arenaJson(["session", ...flags, "--seed", "1"]);
    expect(drawnRounds).toBeGreaterThanOrEqual(10);
    expect(parties.map(({ score }) => score)).toEqual(parties.map(({ advantage }) => advantage));
  });
});

test("GeniusWeb's settings for MOPAC are refused by name", async () => {
  const file = join(scratch({ "s.json": '{"MOPACSettings": {"participants": []}}' }), "s.json");
  const { exitCode, stderr } = await arena(["tournament", file]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("MOPAC, a protocol that the arena does not play")]);
});
