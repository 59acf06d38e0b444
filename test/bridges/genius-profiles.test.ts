// What a Genius party is told of its preferences.
import { expect, test } from "vitest";
import { constraintScenario } from "../../packages/arena/src/kit/check-scenarios.ts";
import { utilityOf } from "../../packages/domain/src/index.ts";
import { builtInScenario } from "../../packages/scenario-files/src/load.ts";
import { twoSided } from "../leagues/support.ts";
import { describeWithGenius, geniusAgent, playSessions, said, sides } from "../support/genius.ts";
import { oddlyNumbered } from "../support/genius-files.ts";
import { scenarioFile } from "../support/scenarios.ts";

const issues = [
  { name: "pick", kind: "discrete", values: ["a", 2, 0.5] },
  { name: "count", kind: "integer", min: 3, max: 12 },
  { name: "price", kind: "real", min: 1, max: 5 },
];

function additive(name: string, scores: number[], count: number[], price: number[], offset = 0) {
  const pairs = (flat: number[]) => flat.flatMap((x, i) => (i % 2 === 0 ? [[x, flat[i + 1]]] : []));
  const evaluators = [
    { weight: 0.5, scores },
    ...[count, price].map((flat) => ({ weight: 0.25, points: pairs(flat) })),
  ];
  const profile = { kind: "additive", reservation: 0, discount: 1, offset, cap: null, evaluators };
  return { name, domain: { name, issues }, profiles: ["a", "b"].map((each) => ({ name: each, profile })) };
}

describeWithGenius("a Genius party", () => {
  test("has a space of the class that Genius uses, with the arena's utilities, also in a copy", async () => {
    const agent = geniusAgent(
      "AbstractNegotiationParty",
      `public Action chooseAction(List<Class<? extends Action>> possible) {
        Class<?> type = utilitySpace.getClass();
        boolean own = type.getName().startsWith("genius.");
        if (utilitySpace instanceof AdditiveUtilitySpace additive) {
          for (var each : additive.getEvaluators()) own &= each.getValue().getClass().getName().startsWith("genius.");
        }
        while (!type.getName().startsWith("genius.")) type = type.getSuperclass();
        Bid bid = generateRandomBid();
        say(type.getSimpleName() + (own ? "" : " subclass"), utilitySpace.getUtility(bid), utilitySpace.copy().getUtility(bid));
        return new Offer(getPartyId(), bid);
      }`,
    );
    const cases = [
      [additive("clamped", [0.25, 1, 0.5], [3, 0, 5, 0, 9, 1, 12, 1], [1, 0, 2, 1, 5, 0]), "AdditiveUtilitySpace"],
      [
        additive("bent", [-1, 3, 0.3], [3, 1, 6, -0.5, 12, 2], [1, 0.2, 2, 0.9, 5, 0.4], 0.2),
        "AdditiveUtilitySpace subclass",
      ],
      [builtInScenario("city-park"), "NonlinearUtilitySpace subclass"],
      [constraintScenario(), "ConstraintUtilitySpace subclass"],
    ];
    const sessions = await playSessions(
      cases.map(([scenario]) => {
        const profiles = scenario.profiles.map(({ name }) => name);
        return sides([agent, agent], { scenario: scenarioFile(scenario), profiles }, { rounds: 40 });
      }),
    );
    for (const [i, [scenario, type]] of cases.entries()) {
      const offers = sessions[i].events.filter(({ seat }) => seat === 0);
      const utilities = offers.map(({ action }) =>
        expect.closeTo(utilityOf(scenario.profiles[0].profile, action.bid), 9),
      );
      const lines = said(sessions[i].output[0]).map((line) => line.split(", "));
      expect(lines, sessions[i].output[0]).toHaveLength(40);
      expect(lines.map(([name, ...numbers]) => [name, ...numbers.map(Number)])).toEqual(
        utilities.map((utility) => [type, utility, utility]),
      );
    }
  });

  test("sees a Genius file's own numbers, and whole evaluations for other formats", async () => {
    const agent = geniusAgent(
      "AbstractNegotiationParty",
      `public Action chooseAction(List<Class<? extends Action>> possible) {
        for (Issue issue : getDomain().getIssues()) {
          if (!(((AdditiveUtilitySpace) utilitySpace).getEvaluator(issue) instanceof EvaluatorDiscrete evaluator)) continue;
          var evaluations = ((IssueDiscrete) issue).getValues().stream().map(evaluator::getValue).toList();
          say(issue.getNumber(), evaluator.getWeight(), evaluations, evaluator.getEvalMax());
        }
        say(utilitySpace.getReservationValue(), utilitySpace.getDiscountFactor());
        return new EndNegotiation(getPartyId());
      }`,
    );
    const native = scenarioFile(additive("quarters", [0.25, 1, 0.5], [3, 0, 12, 1], [1, 0, 5, 1]));
    const sessions = await playSessions([
      sides([agent, "conceder"], oddlyNumbered("a", "b")),
      sides([agent, "conceder"], { scenario: native, profiles: ["a", "b"] }),
    ]);
    expect(sessions.map(({ output }) => said(output[0]))).toEqual([
      ["2, 0.7, [40, 30, 20], 80.0", "5, 0.3, [2, 6], 6.0", "0.1, 0.9"],
      ["1, 0.5, [1, 4, 2], 4.0", "0.0, 1.0"],
    ]);
  });

  test("is refused uncertainty with numeric issues, unless it has its own estimator", async () => {
    const uncertainty = { rankingSize: 3, fixedSeed: true, elicitationCost: 0, revealUtility: false };
    const profiles = twoSided.profiles.map((profile) => ({ ...profile, uncertainty }));
    const scenarios = [scenarioFile({ ...twoSided, profiles })];
    const play = (methods) => {
      const ends =
        "public Action chooseAction(List<Class<? extends Action>> all) { return new EndNegotiation(getPartyId()); }";
      const agents = [geniusAgent("AbstractNegotiationParty", ends + methods)];
      return playSessions({ scenarios, agents, agentsB: ["hardliner"] });
    };
    await expect(play("")).rejects.toThrow('does not take integer issues with an uncertain profile, such as "litres"');
    const [{ ending }] = await play(
      "public AbstractUtilitySpace estimateUtilitySpace() { return new AdditiveUtilitySpace(getDomain()); }",
    );
    expect(ending).toBe("walkaway");
  });

  test("elicits ranks under uncertainty, also into a stale model, and reports its own estimate", async () => {
    const agent = geniusAgent(
      "AbstractNegotiationParty",
      `Bid bid(String colour, String size) {
        return new Bid(getDomain(), new HashMap<>(Map.<Integer, Value>of(2, new ValueDiscrete(colour), 5, new ValueDiscrete(size))));
      }
      void show(UserModel model) {
        say(model.getBidRanking().getBidOrder().stream().map(each -> each.getValue(2) + " " + each.getValue(5)).toArray());
      }
      public AbstractUtilitySpace estimateUtilitySpace() {
        return new AdditiveUtilitySpace((AdditiveUtilitySpace) super.estimateUtilitySpace()) {
          public double getUtility(Bid bid) { return 0.25; }
        };
      }
      public Action chooseAction(List<Class<? extends Action>> possible) {
        UserModel second = user.elicitRank(bid("green", "small"), userModel);
        show(user.elicitRank(bid("red", "small"), userModel));
        show(user.elicitRank(bid("red", "small"), second));
        say(user.getTotalBother(), userModel instanceof ExperimentalUserModel real ? real.getRealUtility(bid("red", "large")) : "hidden");
        return new Accept(getPartyId(), ((Offer) getLastReceivedAction()).getBid());
      }`,
    );
    const [hidden, revealed] = await playSessions(
      ["uncertain", "revealed"].map((name) => sides(["conceder", agent], oddlyNumbered("b", name))),
    );
    expect(said(hidden.output[1]), hidden.output[1]).toEqual([
      "blue small, red small, red large",
      "blue small, green small, red small, red large",
      "0.02, hidden",
    ]);
    expect(hidden.parties[1]).toMatchObject({ bother: 0.02, perceived: expect.closeTo(0.25 * 0.9 ** hidden.time, 9) });
    expect(Number(said(revealed.output[1])[2].split(", ")[1])).toBeCloseTo((0.7 * 70) / 80 + 0.3, 9);
  });
});
