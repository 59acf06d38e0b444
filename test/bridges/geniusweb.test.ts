import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { numericScenario, uncertainScenario } from "../../packages/arena/src/kit/check-scenarios.ts";
import { corpus } from "../support/needs.ts";
import { play } from "../support/play.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";
import { bridged, describeWithPackages, playSession, printed, runBridge, SANDBOXED } from "./python-frameworks.ts";

/** Prints what it gets and sends, as GeniusWeb serialises it. In turn k its target is its bid number k * step. */
const STEPPER = `
import json
from geniusweb.actions.Accept import Accept
from geniusweb.actions.EndNegotiation import EndNegotiation
from geniusweb.actions.Offer import Offer
from geniusweb.bidspace.AllBidsList import AllBidsList
from geniusweb.party.DefaultParty import DefaultParty
from geniusweb.profileconnection.ProfileConnectionFactory import ProfileConnectionFactory
from pyson.ObjectMapper import ObjectMapper

def show(**values):
    print(json.dumps(values, default=str))

class Stepper(DefaultParty):
    def getCapabilities(self): pass
    def getDescription(self): pass

    def notifyChange(self, info):
        show(gets=ObjectMapper().toJson(info))
        getattr(self, "on" + type(info).__name__)(info)

    def onSettings(self, settings):
        self.me, self.progress, self.turn, self.last = settings.getID(), settings.getProgress(), 0, None
        self.parameters = settings.getParameters().getParameters()
        self.profile = ProfileConnectionFactory.create(settings.getProfile().getURI(), self.getReporter()).getProfile()
        self.bids = sorted(AllBidsList(self.profile.getDomain()), key=self.profile.getUtility, reverse=True)

    def onActionDone(self, done):
        if isinstance(done.getAction(), Offer):
            self.last = done.getAction().getBid()
            assert (self.last in self.bids) == (self.last in set(self.bids)), "its hash differs from AllBidsList's"

    def onYourTurn(self, info):
        action = self.choose()
        show(sends=ObjectMapper().toJson(action))
        self.getConnection().send(action)

    def onFinished(self, info):
        self.terminate()

    def choose(self):
        target = self.bids[min(self.turn * self.parameters.get("step", 1), len(self.bids) - 1)]
        self.turn += 1
        if self.turn == self.parameters.get("endAt"):
            return EndNegotiation(self.me)
        if self.turn == self.parameters.get("badAcceptAt"):
            return Accept(self.me, self.bids[0])
        if self.last and self.profile.getUtility(self.last) >= self.profile.getUtility(target):
            return Accept(self.me, self.last)
        return Offer(self.me, target)
`;

/** A Stepper with other methods. `body` begins on line 4 of mine.py. */
function party(body: string, imports = "", files = {}) {
  const mine = `from stepper import *\n${imports}\nclass Mine(Stepper):\n${body.replace(/^\n/, "")}\n`;
  return bridged("geniusweb", "Mine", { "stepper.py": STEPPER, "mine.py": mine, ...files });
}

const reports = (output: string) => printed(output).filter((line) => !line.gets && !line.sends);

/** Drops what belongs to one run: paths, times of day and the names in front of the ids' numbers. */
function comparable(messages) {
  const varying = ["profile", "start", "endtime", "storage_dir"];
  const text = JSON.stringify(messages, (key, value) => (varying.includes(key) ? undefined : value));
  return JSON.parse(text.replace(/"\w+_(\d)"/g, '"party_$1"'));
}

describeWithPackages(["geniusweb"], { needsCorpus: true })("GeniusWeb's transcripts", () => {
  const folder = join(corpus, "agents/geniusweb-transcripts");
  const names = ["agreement-time", "deadline-rounds", "walkaway", "three-parties-number", "illegal-accept"];

  test.each(names)("a party gets and sends the messages of saop-%s", async (name) => {
    const transcript = JSON.parse(readFileSync(join(folder, `saop-${name}.json`), "utf8"));
    const { participants, deadline } = transcript.settings.SAOPSettings;
    const seats = participants.map((each) => each.TeamInfo.parties[0]);
    const profiles = seats.map(({ profile }, i) => [`${i}.json`, readFileSync(join(folder, profile.slice(5)))]);
    const stepper = bridged("geniusweb", "Stepper", { "stepper.py": STEPPER });
    const { result, output } = await playSession({
      scenario: scratch(Object.fromEntries(profiles)),
      agents: seats.map(({ party }) => {
        const given = Object.entries(party.parameters).filter(([key]) => key !== "storage_dir");
        return given.length > 0 ? `${stepper}:${given.map((each) => each.join("=")).join(",")}` : stepper;
      }),
      ...(deadline.DeadlineRounds ? { rounds: deadline.DeadlineRounds.rounds } : { seconds: 60 }),
    });
    const expected = comparable(Object.values(transcript.parties));
    // The arena tells nobody else of an illegal action.
    if (transcript.error) expected[0].splice(-2, 1);
    expect(comparable(output.map(printed))).toEqual(expected);
    expect(result.violation).toEqual(transcript.error && expect.objectContaining({ seat: 1, kind: "illegal-action" }));
  });
});

describeWithPackages(["geniusweb"])("the GeniusWeb bridge", () => {
  test("under rounds, every way of telling the time follows the rounds, and a wait for the clock ends", async () => {
    const agent = party(
      `
    def choose(self):
        self.counted = getattr(self, "counted", self.progress)
        left = self.progress.getTerminationTime() - datetime.now()
        show(clock=self.progress.get(time() * 1000), counted=self.counted.get(0),
             left=left.total_seconds() * 1000 / self.progress.getDuration())
        self.counted = self.counted.advance()
        until = time() + 2
        while time() < until or self.progress.get(time() * 1000) < 0.99: pass
        return Offer(self.me, self.bids[0])`,
      "from time import time; from datetime import datetime",
    );
    const { result, output } = await playSession({ agents: [agent, "hardliner"], rounds: 4 });
    expect(result.ending).toBe("deadline");
    const near = (value: number) => expect.closeTo(value, 3);
    expect(reports(output[0]!)).toEqual(
      [0, 0.25, 0.5, 0.75].map((time) => ({ clock: time, counted: time, left: near(1 - time) })),
    );
  });

  test("a reused process plays as a fresh one does, from the seed and an empty storage_dir", async () => {
    const agent = party(
      `
    def choose(self):
        folder = self.parameters["storage_dir"]
        assert len(os.listdir(folder)) == self.turn
        self.turn += 1
        open(f"{folder}/{self.turn}", "w").close()
        self.getReporter().log(20, open("data/note.txt").read())
        if self.last and random.random() < 0.3: return Accept(self.me, self.last)
        return Offer(self.me, AllBidsList(self.profile.getDomain()).get(random.randrange(27)))`,
      "import os, random",
      { "data/note.txt": "read by a relative path" },
    );
    const settings = { scenarios: ["laptop"], agents: [agent, "hardliner"], repeats: 2, rounds: 20, ...SANDBOXED };
    const reused = await play(settings);
    expect(reused.map((each) => each.violation)).toEqual([null, null, null, null]);
    expect(new Set(reused.map((each) => each.rounds)).size).toBeGreaterThan(1);
    expect(await play({ ...settings, processes: "fresh" })).toEqual(reused);
  });

  test.each(["reuse", "fresh"])(
    "what it writes at Finished lasts in storage_dir, with processes %s",
    async (processes) => {
      const agent = party(
        `
    def choose(self):
        self.turn += 1
        sessions = len(os.listdir(self.parameters["storage_dir"]))
        return EndNegotiation(self.me) if self.turn > sessions else Offer(self.me, self.bids[0])
    def onFinished(self, info): open(f"{self.parameters['storage_dir']}/{self.turn}", "w").close()`,
        "import os",
      );
      const settings = { scenarios: ["laptop", "holiday"], agents: [agent, "hardliner"], rounds: 9, ...SANDBOXED };
      const results = await play({ ...settings, persistence: "files", processes });
      expect(results.map(({ rounds }) => rounds).sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    },
  );

  test.each([
    ["shown", /^hardliner_2$/],
    ["hidden", /^party_2$/],
    ["alias", /^(?!hardliner|party_2)[a-z]\w*_2$/i],
  ])("with names %s, the opponent's id is a name and a number", async (names, id) => {
    const agent = party("    def onActionDone(self, done): show(actor=str(done.getAction().getActor()))");
    const { output } = await playSession({ agents: [agent, "hardliner"], rounds: 1, names });
    expect(reports(output[0]!)[1].actor).toMatch(id);
  });

  test("what GeniusWeb cannot express is refused before play", async () => {
    const agent = party("    pass");
    const agents = [agent, "hardliner"];
    const refusal = (settings) => play({ scenarios: ["laptop"], agents, ...SANDBOXED, ...settings });
    await expect(refusal({ scenarios: [scenarioFile(uncertainScenario())] })).rejects.toThrow(/Mine.*uncertain/);
    await expect(refusal({ scenarios: [scenarioFile(numericScenario())] })).rejects.toThrow(/Mine.*real/);
    await expect(refusal({ protocol: "amop" })).rejects.toThrow(/Mine.*amop/);
    await expect(refusal({ agents: [`${agent}:stepp=2`, "hardliner"] })).rejects.toThrow(
      'has no parameter "stepp"; it has badAcceptAt, endAt, step, storage_dir',
    );
  });

  test("a party may answer from a thread of its own, and an error at Finished changes nothing", async () => {
    const agent = party(
      `
    def onYourTurn(self, info): threading.Timer(0.2, super().onYourTurn, [info]).start()
    def onFinished(self, info): raise OSError("nothing to save")`,
      "import threading",
    );
    const { result, output, notes } = await playSession({ agents: [agent, "hardliner"], rounds: 2 });
    expect([result.ending, notes]).toEqual(["deadline", []]);
    expect(output[0]).toContain("OSError: nothing to save");
  });

  test.each([
    ["def choose(self): return 1 / 0", "crash", /mine\.py", line 4, in choose\n.*ZeroDivisionError/s],
    ["def onSettings(self, info): raise SystemExit(0)", "crash", /mine\.py", line 4, in onSettings/],
    ["def onYourTurn(self, info): pass", "crash", /sent no action in answer to YourTurn/],
    ["def onYourTurn(self, info): [Stepper.onYourTurn(self, info) for _ in 'ab']", "crash", /not its turn/],
    ["def choose(self): return Offer(self.me, type(self.bids[0])({}))", "invalid-bid", /no value .* issue 'laptop'/],
    ["def choose(self): return Offer(type(self.me)('other'), self.bids[0])", "illegal-action", /is not this party/],
  ])("`%s` is a violation that is explained", async (method, kind, message) => {
    const { result, output } = await playSession({ agents: [party(`    ${method}`), "hardliner"], rounds: 3 });
    expect(result.violation).toMatchObject({ seat: 0, kind });
    expect(kind === "crash" ? result.violation!.message : output[0]).toMatch(message);
    expect(output[0]).not.toMatch(/geniusweb_bridge|arena_bridge|negotiation_arena/);
  });

  test.each([
    ["Steper", /no GeniusWeb class Steper .* Did you mean Stepper\?/],
    ["stepper.Steper", /no class Steper in the module stepper\. Did you mean Stepper\?/],
    ["steper.Stepper", /no module steper/],
    ["stepper.Offer", /Offer is no GeniusWeb party/],
    ["stepper.DefaultParty", /DefaultParty is abstract/],
    ["Needy", /without arguments, and Needy is missing a required argument: 'reporter'/],
    ["Lacking", /lacking\.py", line 1.*Lacking could not be loaded: ModuleNotFoundError: .*no_such_package/s],
    ["Broken", /broken\.py", line 2.*SyntaxError/s],
  ])("%s is refused before hello", async (name, message) => {
    const folder = scratch({
      "stepper.py": STEPPER,
      "needy.py": "import stepper\nclass Needy(stepper.Stepper):\n  def __init__(self, reporter): pass",
      "lacking.py": "import no_such_package, stepper\nclass Lacking(stepper.Stepper): pass",
      "broken.py": "class Broken(Stepper):\n  def",
    });
    expect(await runBridge("geniusweb", name, "--folder", folder)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test("lists a folder's parties without running them, with the version", async () => {
    const folder = scratch({ "team/stepper.py": `raise SystemExit(3)\n${STEPPER}` });
    const { stdout: version } = await runBridge("geniusweb", "--version");
    expect(version).toMatch(/^\d+\.\d+/);
    expect(JSON.parse((await runBridge("geniusweb", "--list", folder)).stdout)).toEqual({
      version,
      classes: [{ class: "team.stepper.Stepper", role: "party" }],
    });
  });
});
