// Chooses the scenarios on which an entry is checked. A team reads its check's output, so none is a secret one.
import * as made from "@arena/core/kit/check-scenarios";
import {
  type AdditiveProfile,
  generateScenario,
  outcomeCount,
  type Scenario,
  type ScenarioProfile,
} from "@arena/domain";

interface CheckScenario {
  /** What is special about it. */
  readonly title: string;
  /** The entry holds its first profile. */
  readonly scenario: Scenario;
}

/** A domain up to this size needs no check of its own. */
const SMALL_DIGITS = 4;
const MAX_DIGITS = 50;

const digitsOf = ({ domain }: Scenario): number => Math.min(String(outcomeCount(domain)).length, MAX_DIGITS + 1);

/** With only the discrete issue and that of the given kind, so that an agent need not take the other kind. */
function numericScenario(kind: "integer" | "real"): Scenario {
  const { domain, profiles, ...scenario } = made.numericScenario();
  const isKept = (_: unknown, at: number): boolean => ["discrete", kind].includes(domain.issues[at]!.kind);
  return {
    ...scenario,
    domain: { ...domain, issues: domain.issues.filter(isKept) },
    profiles: profiles.map(({ name, profile }) => {
      const evaluators = (profile as AdditiveProfile).evaluators
        .filter(isKept)
        .map((each) => ({ ...each, weight: 0.5 }));
      return { name, profile: { ...(profile as AdditiveProfile), evaluators } };
    }),
  };
}

interface Kind {
  readonly title: string;
  has(scenario: Scenario, profile: ScenarioProfile): boolean;
  /** A made-up scenario of this kind. */
  substitute(): Scenario;
}

const KINDS: readonly Kind[] = [
  ...(["integer", "real"] as const).map(
    (kind): Kind => ({
      title: `${kind} issues`,
      has: ({ domain }) => domain.issues.some((issue) => issue.kind === kind),
      substitute: () => numericScenario(kind),
    }),
  ),
  { title: "uncertainty", has: (_, { uncertainty }) => !!uncertainty, substitute: made.uncertainScenario },
  {
    title: "nonlinear profiles",
    has: (_, { profile }) => profile.kind === "nonlinear",
    substitute: made.nonlinearScenario,
  },
  {
    title: "constraint profiles",
    has: (_, { profile }) => profile.kind === "constraint",
    substitute: made.constraintScenario,
  },
];

/** The substitute has the largest domain's number of digits, and at most its size. */
function sizeKind(all: readonly Scenario[]): Kind {
  const discrete = all.filter(({ domain }) => domain.issues.every(({ kind }) => kind === "discrete"));
  const digits = Math.max(...discrete.map(digitsOf), SMALL_DIGITS + 1);
  return {
    title: "a large domain",
    has: (scenario) => discrete.includes(scenario) && digitsOf(scenario) >= digits,
    substitute: () => generateScenario({ seed: 2, name: "large", issues: digits - 1, values: 10 }),
  };
}

/** With a profile for each party, from the one at `first` on. They repeat where there are too few. */
function seated(scenario: Scenario, first: number, parties: number): Scenario {
  const { profiles } = scenario;
  const profileOf = (party: number): ScenarioProfile => {
    const profile = profiles[(first + party) % profiles.length]!;
    return party < profiles.length ? profile : { ...profile, name: `party${party + 1}` };
  };
  return { ...scenario, profiles: Array.from({ length: parties }, (_, party) => profileOf(party)) };
}

/** Two ordinary scenarios, and then one for each further kind that the competition has. Practice ones come first. */
export function checkScenarios(
  practice: readonly Scenario[],
  secret: readonly Scenario[],
  parties: number,
): CheckScenario[] {
  const ordinary = (at: number): Scenario => practice[at] ?? practice[0] ?? made.plainScenario(parties);
  const chosen: (CheckScenario & { from: Scenario })[] = ["moving first", "moving second"].map((title, at) => ({
    title,
    from: ordinary(at),
    scenario: seated(ordinary(at), at, parties),
  }));
  const all = [...practice, ...secret];
  for (const { title, has, substitute } of [...KINDS, sizeKind(all)]) {
    const placeIn = (scenario: Scenario): number => scenario.profiles.findIndex((profile) => has(scenario, profile));
    if (all.every((each) => placeIn(each) < 0) || chosen.some(({ from, scenario }) => has(from, scenario.profiles[0]!)))
      continue;
    const from = practice.find((each) => placeIn(each) >= 0) ?? substitute();
    chosen.push({ title, from, scenario: seated(from, Math.max(placeIn(from), 0), parties) });
  }
  return chosen.map(({ title, scenario }) => ({ title, scenario }));
}
