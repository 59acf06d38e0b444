import { join } from "node:path";
import { expect, test } from "vitest";
import {
  constraintScenario,
  nonlinearScenario,
  numericScenario,
  plainScenario,
  uncertainScenario,
} from "../../packages/arena/src/kit/check-scenarios.ts";
import { corpus } from "../support/needs.ts";
import { play } from "../support/play.ts";
import { scenarioFile } from "../support/scenarios.ts";
import {
  bridged,
  corpusLines,
  describeWithPackages,
  playSession,
  printed,
  runBridge,
  SANDBOXED,
} from "./python-frameworks.ts";

/** `body` is that of a class Mine, and begins on line 5 of mine.py. */
function negotiator(body: string, base = "SAONegotiator") {
  const head =
    "import json, random, numpy\nfrom negmas.sao import *\nshow = lambda **values: print(json.dumps(values))";
  return bridged("negmas", "Mine", { "mine.py": `${head}\nclass Mine(${base}):\n${body.replace(/^\n/, "")}\n` });
}

describeWithPackages(["negmas"], { needsCorpus: true })("NegMAS's traces", () => {
  test.each(corpusLines("agents/negmas-traces.jsonl"))("the session on $scenario", async (trace) => {
    const { result, turns } = await playSession({
      scenario: {
        scenario: join(corpus, "negmas", trace.scenario),
        profiles: trace.profiles.map((file) => file.replace(".yml", "")),
      },
      agents: trace.classes.map((name) => `negmas:${name}`),
      rounds: trace.n_steps,
    });
    expect(turns).toEqual(
      trace.turns.map(({ seat, step, relative_time: time, action, offer }) => ({
        seat,
        round: step + 1,
        time,
        action,
        offer,
      })),
    );
    expect([result.violation, result.agreement]).toEqual([null, trace.outcome]);
  });
});

describeWithPackages(["negmas"])("the NegMAS bridge", () => {
  test("makes the callbacks that NegMAS's own mechanism makes, with three parties", async () => {
    // At the end of the session it plays the same one in NegMAS, against negotiators that repeat what it heard.
    const agent = negotiator(`
  def __init__(self, label, native=False, **kwargs):
    super().__init__(**kwargs)
    self.label, self.native, self.calls, self.heard = label, native, [], []
  def note(self, name, state):
    self.calls.append([name, state.step, state.relative_time, state.current_offer, state.running, state.timedout])
  def on_negotiation_start(self, state): self.note("start", state)
  def on_round_start(self, state): self.note("round start", state)
  def on_round_end(self, state): self.note("round end", state)
  def on_partner_response(self, state, partner_id, outcome, response): self.note(response.name, state)
  def on_partner_proposal(self, state, partner_id, offer):
    self.note("proposal", state)
    self.heard.append(offer)
  def __call__(self, state):
    self.note("call", state)
    return SAOResponse(ResponseType.REJECT_OFFER, self.ufun.best())
  def on_negotiation_end(self, state):
    self.note("end", state)
    if self.native: return
    class Repeater(SAONegotiator):
      def __call__(_, state, dest=None): return SAOResponse(ResponseType.REJECT_OFFER, self.heard.pop(0))
    mechanism = SAOMechanism(outcome_space=self.nmi.outcome_space, n_steps=self.nmi.n_steps)
    copy = Mine(self.label, True, ufun=self.ufun)
    for each in Repeater(), copy, Repeater(): mechanism.add(each)
    mechanism.run()
    show(label=self.label, bridged=self.calls, native=copy.calls)`);
    const { result, output } = await playSession({
      scenario: scenarioFile(plainScenario(3)),
      agents: ["hardliner", `${agent}:label=7`, "hardliner"],
      rounds: 3,
    });
    const [{ label, bridged, native }] = printed(output[1]!);
    expect([result.ending, label, bridged.at(-1)[0]]).toEqual(["deadline", 7, "end"]);
    expect(bridged).toEqual(native);
  });

  test("gives the arena's utilities on every kind of profile and issue, and seeds the generators", async () => {
    const agent = negotiator(`
  def __call__(self, state, dest=None):
    draws = [each.random() for each in (random, random.Random(), numpy.random, numpy.random.default_rng())]
    if state.current_offer and sum(draws) < 1.6:
      return SAOResponse(ResponseType.ACCEPT_OFFER, state.current_offer)
    return SAOResponse(ResponseType.REJECT_OFFER, self.nmi.random_outcome())
  def on_negotiation_end(self, state):
    self.private_info["opponent_ufun"] = lambda outcome: 1 - self.ufun(outcome)`);
    const kinds = [numericScenario(), nonlinearScenario(), constraintScenario(), uncertainScenario()];
    // With one profile for both parties, a model of 1 - u has the correlation -1 exactly when u is right.
    const scenarios = kinds.map(({ profiles: [first], ...scenario }, i) =>
      scenarioFile({ ...scenario, name: `kind${i}`, profiles: [first!, { ...first!, name: "same" }] }),
    );
    const settings = { scenarios, agents: [agent, "hardliner"], rounds: 30, ...SANDBOXED };
    const results = await play(settings);
    expect(results).toHaveLength(8);
    for (const { scenario, violation, parties } of results) {
      expect(violation).toBeNull();
      const { correlation } = parties.find((each) => each.agent === "Mine")!.models![0]!;
      if (scenario === "kind3") expect(correlation).toBeLessThan(-0.5);
      else expect(correlation).toBeCloseTo(-1, 9);
    }
    expect(await play(settings)).toEqual(results);
  });

  test("follows a deadline in seconds, and has no model unless the negotiator leaves one", async () => {
    const agent = negotiator(`
  def __call__(self, state, dest=None):
    return SAOResponse(ResponseType.REJECT_OFFER, self.ufun.best())
  def on_negotiation_end(self, state):
    show(limit=self.nmi.time_limit, steps=self.nmi.n_steps, timedout=state.timedout, late=state.relative_time > 0.5)`);
    const { result, output } = await playSession({ agents: [agent, "hardliner"], seconds: 3 });
    expect([result.ending, result.parties[0]!.models]).toEqual(["deadline", undefined]);
    expect(printed(output[0]!)).toEqual([{ limit: 3, steps: null, timedout: true, late: true }]);
  });

  test("turns each kind of response into an action", async () => {
    const agent = negotiator(`
  waited = False
  def __call__(self, state, dest=None):
    kind = self.nmi.outcome_space.name
    if kind == "invalid": return SAOResponse(ResponseType.REJECT_OFFER, ["none"] * len(self.nmi.issues))
    if kind == "WAIT" and self.waited: return SAOResponse(ResponseType.REJECT_OFFER, self.ufun.best())
    self.waited = True
    return SAOResponse(ResponseType[kind], None)`);
    const expected = {
      REJECT_OFFER: "walkaway",
      ACCEPT_OFFER: "walkaway",
      LEAVE: "walkaway",
      NO_RESPONSE: "deadline",
      WAIT: "deadline",
      invalid: "invalid-bid",
    };
    const plain = plainScenario();
    const scenarios = Object.keys(expected).map((name) =>
      scenarioFile({ ...plain, name, domain: { ...plain.domain, name } }),
    );
    const results = await play({ scenarios, agents: [agent, "hardliner"], rounds: 2, ...SANDBOXED });
    const opened = results.filter(({ parties }) => parties[0]!.agent === "Mine");
    const endings = opened.map(({ scenario, violation, ending }) => [scenario, violation?.kind ?? ending]);
    expect(Object.fromEntries(endings)).toEqual(expected);
  });

  test.each(["__call__", "on_negotiation_start"])("an exception in %s is a crash with its own frames", async (name) => {
    const agent = negotiator(`  def ${name}(self, state, dest=None): len(5)`, "ToughNegotiator");
    const { result, output } = await playSession({ agents: [agent, "hardliner"], rounds: 2 });
    expect(result.violation).toMatchObject({ seat: 0, kind: "crash" });
    expect(result.violation!.message).toMatch(
      new RegExp(`mine\\.py", line 5, in ${name}\n.*TypeError: object of`, "s"),
    );
    expect(output[0]).not.toMatch(/negmas_bridge|arena_bridge|negotiation_arena/);
  });

  test("sees a revealed function without its reservation value, and chats", async () => {
    const agent = negotiator(`
  def __call__(self, state, dest=None):
    other = self.opponent_ufun
    show(heard=state.current_data, best=other.best(), reserved=other.reserved_value, own=self.reserved_value)
    offer = self.ufun.best() if state.step == 0 else None
    return SAOResponse(ResponseType.REJECT_OFFER, offer, {"text": f"step {state.step}"})`);
    const plain = plainScenario();
    const profiles = plain.profiles.map((each) => ({ ...each, profile: { ...each.profile, reservation: 0.25 } }));
    const scenario = scenarioFile({ ...plain, profiles });
    const settings = { scenario, agents: [agent, agent], rounds: 2, reveal: "functions", chat: true, names: "hidden" };
    const { result, turns, output } = await playSession(settings);
    const offers = turns.map(({ offer }) => Object.values(offer!));
    expect(offers.slice(2)).toEqual(offers.slice(0, 2));
    expect(printed(output[0]!)).toEqual(
      [null, { text: "step 0" }].map((heard) => ({ heard, best: offers[1], reserved: 0, own: 0.25 })),
    );
    expect(printed(output[1]!).map(({ heard }) => heard.text)).toEqual(["step 0", "step 1"]);
    expect([result.ending, result.parties[0]!.models]).toEqual(["deadline", undefined]);
  });

  test("under concealment, its model has the accuracy that NegMAS computes, and a failing one has none", async () => {
    const agent = negotiator(
      `
  def __init__(self, fails=False, **kwargs):
    super().__init__(**kwargs)
    self.fails = fails
  def on_negotiation_end(self, state):
    from negmas.preferences.ops import compare_ufuns
    truth = self.opponent_ufun
    model = lambda outcome: len(5) if self.fails else round(truth(outcome) - self.ufun(outcome) / 2, 1)
    self.private_info["opponent_ufun"] = model
    if not self.fails: show(tau=compare_ufuns(model, truth, outcome_space=self.nmi.outcome_space))`,
      "ToughNegotiator",
    );
    const agents = [agent, `${agent}:fails=true`];
    const { result, output } = await playSession({ league: "anl2026", agents, rounds: 2, reveal: "functions" });
    const [{ tau }] = printed(output[0]!);
    expect(Math.abs(tau)).toBeLessThan(1);
    expect(result.parties.map(({ accuracy }) => accuracy)).toEqual([expect.closeTo((tau + 1) / 2, 12), 0]);
    expect([result.violation, ...result.parties.map(({ score }) => score)]).toEqual([null, 1, 0]);
  });

  test("a misspelt parameter is refused before play", async () => {
    const agents = ["negmas:negmas.sao.AspirationNegotiator:aspiration_typ=linear", "hardliner"];
    await expect(play({ scenarios: ["laptop"], agents, ...SANDBOXED })).rejects.toThrow(
      /has no parameter "aspiration_typ"; it has .*aspiration_type/,
    );
  });

  test("lists NegMAS's own negotiators, and refuses other classes before hello", async () => {
    const { classes } = JSON.parse((await runBridge("negmas", "--list")).stdout);
    expect(classes).toContainEqual({ class: "negmas.sao.BoulwareTBNegotiator", role: "party" });
    expect(await runBridge("negmas", "negmas.sao.SAOMechanism")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("SAOMechanism is no negotiator"),
    });
  });
});
