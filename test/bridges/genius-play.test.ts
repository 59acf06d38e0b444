// How a Genius party is called, under each protocol, and what its mistakes cost it.
import { expect, test } from "vitest";
import { plainScenario } from "../../packages/arena/src/kit/check-scenarios.ts";
import { describeWithGenius, geniusAgent, playSessions, said, sides } from "../support/genius.ts";
import { oddlyNumbered } from "../support/genius-files.ts";
import { scenarioFile } from "../support/scenarios.ts";

/** Makes each round's offer from its seat's own colour, votes for blue alone, and reports every call. */
const RECORDER = `
  Bid latest;
  List<Bid> ballot = new ArrayList<>();
  int votes;
  public Class<? extends genius.core.protocol.MultilateralProtocol> getProtocol() { return null; }
  static String brief(Action action) {
    return action.getClass().getSimpleName() + (action instanceof ActionWithBid each ? " " + each.getBid().getValue(2) : "");
  }
  public void receiveMessage(AgentID sender, Action action) {
    say("hear", sender, action instanceof Inform inform ? inform.toString() : brief(action), ((DiscreteTimeline) timeline).getRound());
    if (action instanceof Offer offer) ballot.add(latest = offer.getBid());
  }
  public Action chooseAction(List<Class<? extends Action>> possible) {
    say("choose", possible.stream().map(Class::getSimpleName).toList(), timeline.getTime());
    AgentID id = getPartyId();
    Value colour = new ValueDiscrete(id.toString().endsWith("@0") ? "red" : "blue");
    Bid own = new Bid(getDomain(), new HashMap<>(Map.of(2, colour, 5, new ValueDiscrete("small"))));
    if (possible.contains(OfferForVoting.class)) { ballot.add(own); return new OfferForVoting(id, own); }
    if (possible.contains(Reject.class)) return votes++ == 0 ? new Reject(id, ballot.get(0)) : new Accept(id, ballot.get(1));
    return timeline.getTime() > 0.4 ? new Accept(id, latest) : new Offer(id, own);
  }
  public HashMap<String, String> negotiationEnded(Bid bid) {
    say("end", bid.getValue(2), ballot.stream().anyMatch(each -> each == bid));
    throw new IllegalStateException("ignored");
  }`;

describeWithGenius("a Genius party", () => {
  test("is called in Genius's order, with Genius's actions and time", async () => {
    const agent = geniusAgent("AbstractNegotiationParty", RECORDER);
    const [saop, amop, majority] = await playSessions(
      ["saop", "amop", "majority"].map((protocol) =>
        sides([agent, agent], oddlyNumbered("a", "b"), { protocol, rounds: 3 }),
      ),
    );
    expect([saop, amop, majority].map(({ ending }) => ending)).toEqual(Array(3).fill("agreement"));
    expect(said(saop.output[0])).toEqual([
      "hear, null, NumberOfAgents:2, 1",
      "choose, [Offer, EndNegotiation], 0.25",
      "hear, Mine@1, Offer blue, 1",
      "choose, [Accept, Offer, EndNegotiation], 0.5",
      "end, blue, true",
    ]);
    expect(said(saop.output[1]).slice(-2)).toEqual(["hear, Mine@0, Accept blue, 2", "end, blue, false"]);
    expect(said(amop.output[0])).toEqual([
      "choose, [OfferForVoting], 0.25",
      "hear, Mine@1, OfferForVoting blue, 1",
      "choose, [Accept, Reject], 0.5",
      "hear, Mine@1, Reject red, 2",
      "choose, [Accept, Reject], 0.5",
      "hear, Mine@1, Accept blue, 2",
      "end, blue, true",
    ]);
    expect(said(majority.output[0])).toEqual(said(amop.output[0]));
  });

  test.for([
    ["mediator", "simplemediator.RandomFlippingMediator", "parties.simplemediator.HillClimber"],
    ["feedback", "feedbackmediator.FeedbackMediator", "negotiator.parties.FeedbackHillClimber"],
  ])("plays %s under Genius's own mediator", async ([protocol, mediator, party]) => {
    const [{ violation, ending, events }] = await playSessions({
      agents: [`genius:${party}`],
      mediator: `genius:parties.${mediator}`,
      scenarios: [scenarioFile(plainScenario(3))],
      ...{ protocol, parties: 3, selfPlay: true, rounds: 30 },
    });
    expect([violation, ending]).toEqual([null, "agreement"]);
    const answers = events.filter(({ seat }) => seat > 0).map(({ action }) => action.value ?? action.type);
    expect(answers).toHaveLength(90);
    expect(answers).toEqual(
      expect.arrayContaining(protocol === "mediator" ? ["accept", "reject"] : ["better", "worse"]),
    );
  });

  test("has a clock that runs during a call, under a deadline in seconds", async () => {
    const agent = geniusAgent(
      "Agent",
      `public Action chooseAction() {
        double before = ((ContinuousTimeline) timeline).getElapsedSeconds();
        try { Thread.sleep(50); } catch (InterruptedException e) {}
        say(timeline.getTotalTime(), timeline.getTime() * 99.5 - before >= 0.05, getStrategyParameters().getValueAsDouble("e"));
        Thread.currentThread().interrupt();
        return new EndNegotiation(getAgentID());
      }`,
    );
    const agents = [{ agent, params: { e: 0.5 } }, "conceder"];
    const [{ output, ending }] = await playSessions(sides(agents, oddlyNumbered("a", "b"), { seconds: 99.5 }));
    expect([ending, ...said(output[0])]).toEqual(["walkaway", "99.5, true, 0.5"]);
  });

  test("made of BOA components takes their parameters", async () => {
    const party = (e: number) => ({
      agent: "genius:boaparty",
      name: `e ${e}`,
      params: {
        offering: "negotiator.boaframework.offeringstrategy.other.TimeDependent_Offering",
        "offering.e": e,
        acceptance: "negotiator.boaframework.acceptanceconditions.other.AC_Next",
        ...(e > 1 && {
          model: "HardHeadedFrequencyModel",
          "model.l": 0.2,
          strategy: "negotiator.boaframework.omstrategy.BestBid",
        }),
      },
    });
    const [slow, fast] = await playSessions(
      [0.1, 5].map((e) => sides([party(e), "hardliner"], oddlyNumbered("a", "b"), { rounds: 50 })),
    );
    expect([slow.ending, fast.ending]).toEqual(["agreement", "agreement"]);
    expect(fast.rounds).toBeLessThan(slow.rounds / 2);
  });

  test("that throws, or acts as Genius does not allow, is the offender and is told why", async () => {
    const agent = geniusAgent(
      "Agent",
      `Bid latest;
      public void ReceiveMessage(Action action) { latest = ((ActionWithBid) action).getBid(); }
      void think() { throw new ArithmeticException("no idea"); }
      public Action chooseAction() {
        Bid pink = latest.putValue(2, new ValueDiscrete("pink"));
        switch ((int) timeline.getTotalTime() - 1) {
          case 1: think();
          case 2: return null;
          case 3: return new Accept(getAgentID(), pink);
          case 4: return new Offer(getAgentID(), pink);
          case 5: return new Offer(new AgentID("another"), latest);
          default: return new Offer(getAgentID(), latest) {};
        }
      }`,
    );
    const reasons = [
      /ArithmeticException: no idea\s+at group1\.Mine\.think\(Mine\.java:\d+\)/,
      /returned null in round 1; it may return \[Accept, Offer, EndNegotiation\]/,
      /an Accept must hold the latest offer/,
      /cannot have the value "pink" for issue 2, "colour"/,
      /an action of another, but this party is Mine@1/,
      /returned a group1\.Mine\$1/,
    ];
    const files = oddlyNumbered("a", "b");
    const sessions = await playSessions(reasons.map((_, i) => sides(["conceder", agent], files, { rounds: i + 1 })));
    expect(sessions.map(({ violation }) => [violation.seat, violation.kind])).toEqual(reasons.map(() => [1, "crash"]));
    expect(sessions.map(({ output }) => output[1])).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
    expect(sessions[0].output[1]).not.toContain("at arena.");
  });

  test.for([
    ["agents.Nobody", {}, /There is no Genius NegotiationParty class agents\.Nobody/],
    ["SimpleAgent", {}, /Several classes are called SimpleAgent.*agents\.SimpleAgent/s],
    ["genius.core.Bid", {}, /is not a Genius NegotiationParty/],
    ["agents.TimeDependentAgent", {}, /not abstract/],
    ["Atlas3", { protocol: "amop" }, /does not play.*amop|amop.*saop/s],
  ])("named %s is refused before play", async ([name, settings, reason]) => {
    const stage = sides([`genius:${name}`, "conceder"], oddlyNumbered("a", "b"), settings);
    await expect(playSessions(stage)).rejects.toThrow(reason);
  });
});
