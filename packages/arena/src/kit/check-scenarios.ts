import { type Domain, type Evaluator, generateScenario, type Profile, type Scenario } from "@arena/domain";

const RESERVATION_AND_DISCOUNT = { reservation: 0.2, discount: 0.9 };

function scenarioOf(domain: Domain, profileOf: (party: number) => Profile): Scenario {
  const profiles = [0, 1].map((party) => ({ name: `party${party + 1}`, profile: profileOf(party) }));
  return { name: domain.name, domain, profiles };
}

const MIXED: Domain = {
  name: "mixed",
  issues: [
    { name: "colour", kind: "discrete", values: ["red", "green", "blue"] },
    { name: "price", kind: "integer", min: 100, max: 140 },
    { name: "offset", kind: "real", min: -0.5, max: 1 },
  ],
};

/** The two parties want opposite ends of every issue. */
function mixedEvaluators(party: number): Evaluator[] {
  const line = (min: number, max: number): [number, number][] => [
    [min, party],
    [max, 1 - party],
  ];
  return [
    { weight: 0.2 + 0.3 * party, scores: [party, 0.6, 1 - party] },
    { weight: 0.5 - 0.3 * party, points: line(100, 140) },
    { weight: 0.3, points: line(-0.5, 1) },
  ];
}

export function plainScenario(parties = 2): Scenario {
  return generateScenario({ seed: 1, name: "plain", parties, issues: 3, values: 4, ...RESERVATION_AND_DISCOUNT });
}

/** 10^50 outcomes. */
export function hugeScenario(): Scenario {
  return generateScenario({ seed: 2, name: "huge", issues: 50, values: 10 });
}

export function numericScenario(): Scenario {
  return scenarioOf(MIXED, (party) => ({
    kind: "additive",
    ...RESERVATION_AND_DISCOUNT,
    evaluators: mixedEvaluators(party),
    offset: 0,
    cap: null,
  }));
}

export function uncertainScenario(): Scenario {
  const { profiles, ...scenario } = plainScenario();
  const uncertainty = { rankingSize: 12, fixedSeed: true, elicitationCost: 0.001, revealUtility: false };
  return { ...scenario, profiles: profiles.map((profile) => ({ ...profile, uncertainty })) };
}

export function nonlinearScenario(): Scenario {
  return scenarioOf(MIXED, (party) => ({
    kind: "nonlinear",
    ...RESERVATION_AND_DISCOUNT,
    formula: {
      kind: "sum",
      weight: 1,
      terms: [
        { kind: "inside", utility: 60, bounds: [{ issue: 1, min: 100 + 25 * party, max: 115 + 25 * party }] },
        { kind: "outside", utility: 40, bounds: [{ issue: 2, min: party - 0.5, max: party / 2 + 0.5 }] },
      ],
    },
    divisor: 100,
    cap: null,
  }));
}

export function constraintScenario(): Scenario {
  return scenarioOf(MIXED, (party) => ({
    kind: "constraint",
    ...RESERVATION_AND_DISCOUNT,
    evaluators: mixedEvaluators(party),
    constraints: [
      { issue: 1, conditions: [{ kind: "oneOf", issue: 0, entries: [1] }] },
      { issue: null, conditions: [{ kind: "sum", terms: [{ issue: 1, numbers: null }], min: 118, max: 122 }] },
    ],
  }));
}
