// What the arena does about the agents of other frameworks before any framework is needed.
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readClassFile } from "../../packages/arena/src/agents/frameworks/class-file.ts";
import { findAgent } from "../../packages/arena/src/agents/source.ts";
import { planFromFile } from "../../packages/arena/src/plan/files/from-file.ts";
import { planSession } from "../../packages/arena/src/plan/planner.ts";
import { arena, arenaJson } from "../support/cli.ts";
import { describeWithCorpus } from "../support/needs.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scratch } from "../support/scratch.ts";
import { GENIUS_PARTY, GENIUSWEB_PARTY, geniusTournament, NEGMAS_NEGOTIATOR } from "./samples.ts";

const plan = (agent, settings = {}) =>
  planSession({ scenario: "laptop", agents: [agent, "linear"], ...settings }, { warn() {} });
const NO_FRAMEWORKS = { env: { ARENA_GENIUS: "", ARENA_PYTHON: "" } };

/** The start of a class file: a pool with a long in it, then the class and its superclass. */
function classFile(name: string, superclass: string) {
  const text = (words) => [1, 0, words.length, ...Buffer.from(words)];
  const pool = [5, ...Array(8).fill(0), 7, 0, 5, 7, 0, 6, ...text(name), ...text(superclass)];
  return Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 61, 0, 7, ...pool, 0, 0x21, 0, 3, 0, 4]);
}
const COMPILED = classFile("group17/bids/Agent17", "genius/core/parties/AbstractNegotiationParty");

test("a class goes by its short name, with parameters after a further colon", () => {
  expect(plan("negmas:my.module.Mine:e=0.3,fast=true").entrants[0]).toEqual({
    name: "Mine:e=0.3,fast=true",
    source: { kind: "framework", framework: "negmas", class: "my.module.Mine" },
    params: { e: 0.3, fast: true },
  });
});

test.each([
  ["genius:", "write genius:CLASS"],
  ["genius:--list", "write genius:CLASS"],
  ["negmas:../mine.py", "write negmas:CLASS"],
  ["geniusweb:Mine:fast", "write geniusweb:CLASS"],
  ["genius:boaparty:offering=A", "name a class of Genius as its acceptance"],
  ["genius:boaparty:offering=A,acceptance=B,offering.e=fast", "offering.e takes a number"],
  ["genius:boaparty:bidding=A", 'no parameter "bidding"'],
])("%s is refused", (agent, message) => {
  expect(() => plan(agent)).toThrow(message);
});

test.each([
  ["an agent.json", { "agent.json": '{"framework": "Genius", "class": "group17.Agent17"}' }, "Agent17"],
  ["Java sources", { "src/Agent17.java": GENIUS_PARTY }, "Agent17"],
  ["class files", { "bin/Agent17.class": COMPILED }, "Agent17"],
  ["a GeniusWeb party", { "party.py": GENIUSWEB_PARTY }, "Quitter"],
  ["a NegMAS negotiator", { "mine/agent.py": NEGMAS_NEGOTIATOR, ".venv/lib.py": GENIUSWEB_PARTY }, "Yielder"],
])("a folder with %s is named after its class, and has Genius's turn limit", (_, files, name) => {
  const { entrants, stages } = plan(scratch(files));
  expect([entrants[0].name, stages[0].rules.turnLimit]).toEqual([name, 60]);
});

test("the turn limit of 60 s is only a default under rounds", () => {
  const limitOf = (agent, settings) => plan(agent, settings).stages[0].rules.turnLimit;
  const limits = [limitOf("genius:A", { turnLimit: 3 }), limitOf("genius:A", { seconds: 5 }), limitOf("conceder", {})];
  expect(limits).toEqual([3, 5, 10]);
});

test("a folder with code for two frameworks needs an agent.json, and a source file leads to its folder", () => {
  const folder = scratch({ "both/a.py": GENIUSWEB_PARTY, "both/b.py": NEGMAS_NEGOTIATOR, "one/a.py": GENIUSWEB_PARTY });
  expect(() => findAgent("both", folder)).toThrow("code for GeniusWeb and NegMAS");
  expect(() => findAgent("one/a.py", folder)).toThrow('such as "one"');
});

test("a class file gives its names, and a cut or climbing one gives none", () => {
  expect(readClassFile(COMPILED).name).toBe("group17.bids.Agent17");
  for (let length = 0; length < COMPILED.length; length++)
    expect(readClassFile(COMPILED.subarray(0, length))).toBeNull();
  expect(readClassFile(classFile("../../Evil", "java/lang/Object"))).toBeNull();
});

test.each([
  ["genius:A", [], "name its jar or its folder with --genius or ARENA_GENIUS"],
  ["genius:A", ["--genius", "absent"], "absent: there is no such file or folder"],
  ["genius:A", ["--genius", "notes.jar"], "has no jar of Genius 9 or later"],
  ["negmas:A", ["--python", "./absent"], "absent cannot be run; name a Python that has NegMAS with --python"],
])("%s with %s is refused before play", async (agent, flags, message) => {
  const args = ["session", "--scenario", "laptop", "--agent", agent, "--agent", "linear", ...flags];
  const { exitCode, stderr } = await arena(args, { ...NO_FRAMEWORKS, cwd: scratch({ "notes.jar": "text" }) });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("doctor reports each framework", async () => {
  const { checks } = await arenaJson(["doctor", "--python", "./absent"], NO_FRAMEWORKS);
  const remedies = ["genius", "geniusweb", "negmas"].map((name) => checks.find((each) => each.name === name).remedy);
  expect(remedies).toEqual(["--genius", "--python", "--python"].map((flag) => expect.stringContaining(flag)));
});

test.each([
  [{ maxParties: 2 }, ["--parties", "3", "--self-play"], "plays with at most 2 parties, not 3"],
  [{ issues: ["real"] }, [], /does not take discrete issues, such as ".+" in scenario .+; it takes real/],
  [{ profiles: ["uncertain"] }, [], /does not take additive profiles, such as .+; it takes uncertain/],
])("an agent whose hello has %o is refused before play", async (hello, flags, message) => {
  const cwd = scratch();
  const picky = rawAgent("picky", "{}", hello);
  await arena(["scenario", "generate", "--parties", "3", "--to", "trio.yaml"], { cwd });
  const args = ["tournament", "--scenario", "trio.yaml", "--agent", picky, "--agent", "linear", ...flags];
  const { exitCode, stderr } = await arena(args, { cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});

describeWithCorpus("a Genius tournament file, with Genius at hand", () => {
  test("has each class without a stand-in play as itself", () => {
    vi.stubEnv("ARENA_GENIUS", "genius.jar");
    onTestFinished(() => void vi.unstubAllEnvs());
    const parties = [
      "agents.TimeDependentAgentLinear",
      "agents.anac.y2015.Atlas3.Atlas3",
      "bin/group17/bids/Agent17.class",
      "C:\\Users\\me\\Elsewhere.class",
      "my.Mapped",
    ];
    const folder = scratch({ "cup.xml": geniusTournament(parties), "bin/group17/bids/Agent17.class": COMPILED });
    const map = new Map([["Mapped", "micro"]]);
    const { entrants } = planFromFile(join(folder, "cup.xml"), { flags: {}, map, warn() {} }).plan;
    expect(entrants.map(({ name, source }) => [name, source.class, source.path])).toEqual([
      ["linear", undefined, undefined],
      ["Atlas3", parties[1], undefined],
      ["Agent17", "group17.bids.Agent17", join(folder, "bin/group17")],
      ["Elsewhere", "Elsewhere", undefined],
      ["micro", undefined, undefined],
    ]);
  });
});
