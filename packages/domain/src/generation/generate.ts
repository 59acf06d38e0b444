import { analyse } from "../analysis/analysis.ts";
import { type Domain, outcomeCount } from "../domain.ts";
import { everyUtility } from "../enumeration.ts";
import type { AdditiveProfile, Scenario, TableEvaluator } from "../profile.ts";
import { createRandom, createSecretRandom, type Random } from "../random.ts";
import { anneal, climb, createWalk } from "../search/walk.ts";
import { drawEvaluators } from "./evaluators.ts";
import { asDivisionOfGoods } from "./goods.ts";
import { drawKind, drawLeagueEvaluators, drawValueCounts } from "./league-scenario.ts";
import { LEAGUE_KINDS, type ScenarioKind } from "./leagues.ts";
import { type GenerateOptions, type Range, settingsOf } from "./options.ts";

const TOLERANCE = 0.005;
const BISECTIONS = 12;
/** A bisection can fail, as opposition jumps in a small domain, so it is tried on several draws of the evaluators. */
const ATTEMPTS = 5;
const MAX_LISTED_UTILITIES = 100_000;
const SEARCH_WORK = 500_000;
const LETTERS = [..."bcdfghjkmnpqrstvwxz"];

function profileOf(evaluators: readonly TableEvaluator[], reservation = 0, discount = 1): AdditiveProfile {
  return { kind: "additive", evaluators, offset: 0, cap: null, reservation, discount };
}

/** Much quicker than `analyse` when the parties conflict, as that puts nearly every outcome on the frontier. */
function estimateOpposition(domain: Domain, profiles: readonly AdditiveProfile[]): number {
  if (Number(outcomeCount(domain)) * profiles.length <= MAX_LISTED_UTILITIES) {
    const columns = profiles.map((profile) => everyUtility(domain, profile));
    const squares = columns[0]!.map((_, row) => columns.reduce((sum, column) => sum + (1 - column[row]!) ** 2, 0));
    return Math.sqrt(squares.reduce((a, b) => Math.min(a, b)));
  }
  const walk = createWalk(domain, profiles);
  const goal = (): number => -walk.utilities.reduce((sum, utility) => sum + (1 - utility) ** 2, 0);
  const steps = Math.max(SEARCH_WORK / walk.cost, 100 * domain.issues.length);
  anneal(walk, goal, steps / 2);
  climb(walk, goal, steps / 2);
  return Math.sqrt(-goal());
}

/** The evaluators whose opposition came nearest to the target. */
function withOpposition(
  target: number,
  domain: Domain,
  draw: () => (conflict: number) => TableEvaluator[][],
): TableEvaluator[][] {
  let nearest = { evaluators: [] as TableEvaluator[][], error: Infinity };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const evaluatorsAt = draw();
    for (let step = 1, conflict = target === 0 ? -1 : 0; step <= BISECTIONS; step++) {
      const evaluators = evaluatorsAt(conflict);
      const excess =
        estimateOpposition(
          domain,
          evaluators.map((each) => profileOf(each)),
        ) - target;
      if (Math.abs(excess) <= TOLERANCE) return evaluators;
      if (Math.abs(excess) < nearest.error) nearest = { evaluators, error: Math.abs(excess) };
      conflict -= Math.sign(excess) / 2 ** step;
    }
  }
  return nearest.evaluators;
}

/** A number from the range, in thousandths where the range allows. */
function drawFrom([min, max]: Range, random: Random): number {
  return Math.min(Math.max(Math.round(1000 * (min + random.number() * (max - min))) / 1000, min), max);
}

function domainOf(name: string, valueCounts: readonly number[]): Domain {
  return {
    name,
    issues: valueCounts.map((count, i) => ({
      name: `issue${i + 1}`,
      kind: "discrete",
      values: Array.from({ length: count }, (_, k) => `value${k + 1}`),
    })),
  };
}

/** For each party, the range from 0 to just below its utility at the Nash point that holds without reservation values. */
function rangesBelowNash(domain: Domain, evaluators: readonly TableEvaluator[][]): Range[] {
  const { nash } = analyse(
    domain,
    evaluators.map((each) => profileOf(each)),
  );
  return nash!.utilities.map((utility) => [0, Math.max(0, Math.floor(1000 * utility) - 1) / 1000]);
}

function scenarioOf(
  domain: Domain,
  evaluators: readonly TableEvaluator[][],
  { reservations, discount }: { reservations: readonly Range[]; discount: Range },
  random: Random,
): Scenario {
  const profiles = evaluators.map((each, party) => ({
    name: `party${String(party + 1).padStart(String(evaluators.length).length, "0")}`,
    profile: profileOf(each, drawFrom(reservations[party]!, random), drawFrom(discount, random)),
  }));
  return { name: domain.name, domain, profiles };
}

function leagueScenario(kind: ScenarioKind, name: string, options: GenerateOptions, random: Random): Scenario {
  const { issues, values, reservation, discount } = settingsOf({ ...options, issues: options.issues ?? kind.issues });
  const size = options.values === undefined ? kind.size : { values };
  const counts = drawValueCounts(random.integer(...issues), size, random);
  const domain = domainOf(name, counts);
  const evaluators = drawLeagueEvaluators(kind.scoring, counts, random);
  const reservations =
    kind.reservationBelowNash && options.reservation === undefined
      ? rangesBelowNash(domain, evaluators)
      : [reservation, reservation];
  const scenario = scenarioOf(domain, evaluators, { reservations, discount }, random);
  return kind.goods ? asDivisionOfGoods(scenario, evaluators, random) : scenario;
}

/**
 * A random scenario of discrete issues and additive profiles whose utilities run from 0 to 1. An opposition that the
 * domain does not allow gives the nearest one found. Throws a RangeError that names a wrong option.
 */
export function generateScenario(options: GenerateOptions): Scenario {
  const { parties, issues, values, opposition, reservation, discount } = settingsOf(options);
  const { seed, league } = options;
  const random = seed === undefined ? createSecretRandom() : createRandom(seed);
  const name = options.name ?? `generated-${seed ?? Array.from({ length: 10 }, () => random.pick(LETTERS)).join("")}`;
  if (league) return leagueScenario(drawKind(LEAGUE_KINDS[league], random), name, options, random);

  const counts = drawValueCounts(random.integer(...issues), { values }, random);
  const domain = domainOf(name, counts);
  const draw = (): ReturnType<typeof drawEvaluators> => drawEvaluators(parties, counts, random);
  const evaluators = opposition ? withOpposition(drawFrom(opposition, random), domain, draw) : draw()(0);
  return scenarioOf(domain, evaluators, { reservations: evaluators.map(() => reservation), discount }, random);
}
