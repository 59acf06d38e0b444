import type { Evaluator, Issue, Scenario, ScenarioProfile, Value } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { sameCurve } from "../curves.ts";
import { quote, rounded } from "../messages.ts";
import { sum } from "../numbers.ts";
import { highestUtility, nonNegativeEvaluators, rescored, scaledToOne, scoresOf } from "../rescale.ts";
import { fileStem, type Inexpressible, profileStems, TOLERANCE, type WrittenFile } from "../writer.ts";
import { decimalGrid } from "./domain.ts";
import { lineEvaluator, type NumberUtilities } from "./number-utilities.ts";
import { bidWithUtility } from "./reservation.ts";

/** GeniusWeb adds weights as decimals, so they are rounded to whole multiples of 1 / this that sum to exactly 1. */
const WEIGHT_UNITS = 1e14;

interface Converted {
  readonly evaluators: readonly Evaluator[];
  readonly reservation: readonly (number | null)[];
  readonly inexpressible: Inexpressible;
}

/** GeniusWeb takes only letters and digits in the name of a domain or profile. */
function simpleName(name: string): string {
  return name.replace(/[^a-z0-9]/gi, "") || "unnamed";
}

function weightedToOne(evaluators: readonly Evaluator[]): Evaluator[] {
  const weightOf = (list: readonly Evaluator[]): number => sum(list.map((evaluator) => evaluator.weight));
  const scaled =
    Math.abs(weightOf(evaluators) - 1) <= TOLERANCE
      ? evaluators
      : evaluators.map((evaluator) =>
          highestUtility([evaluator]) > 0 ? scaledToOne(evaluator) : rescored(evaluator, 0, () => 0),
        );
  const total = weightOf(scaled);
  const units = scaled.map(({ weight }) => (total > 0 ? Math.round((weight / total) * WEIGHT_UNITS) : 0));
  units[units.indexOf(Math.max(...units))]! += WEIGHT_UNITS - sum(units);
  const factor = Math.abs(total - 1) <= TOLERANCE ? 1 : total;
  return scaled.map((evaluator, i) => rescored(evaluator, units[i]! / WEIGHT_UNITS, (score) => score * factor));
}

function convert(
  issues: readonly Issue[],
  { profile, uncertainty }: ScenarioProfile,
  inexpressible: Inexpressible,
): Converted {
  if (profile.kind !== "additive") inexpressible(`a ${profile.kind} function`);
  if (uncertainty) inexpressible("uncertainty");
  if (profile.discount !== 1) inexpressible(`a discount (${profile.discount})`);
  const raw = nonNegativeEvaluators(issues, profile, inexpressible);
  const best = highestUtility(raw);
  if (best > (profile.cap ?? Infinity) + TOLERANCE)
    inexpressible(`a cap (${profile.cap}) below the sum of its best scores (${best})`);
  if (best > 1 + TOLERANCE) inexpressible(`utilities above 1 (up to ${rounded(best)})`);
  const evaluators = weightedToOne(raw);
  const reservation =
    bidWithUtility(issues, evaluators, profile.reservation) ??
    inexpressible(`a reservation value (${profile.reservation}) for which no bid with just that utility was found`);
  return { evaluators, reservation, inexpressible };
}

interface NumberRange {
  readonly low: number;
  readonly high: number;
  readonly step: number;
}

/** The line that gives these scores; null when there is none. GeniusWeb wants its ends to be those of the range. */
function lineThrough(issue: Issue, { low, high }: NumberRange, evaluator: Evaluator): NumberUtilities | null {
  const scores = scoresOf(evaluator);
  const ends = { lowValue: low, lowUtility: scores[0]!, highValue: high, highUtility: scores.at(-1)! };
  const line = lineEvaluator(issue, evaluator.weight, ends);
  const fits =
    issue.kind !== "discrete" && "points" in evaluator && "points" in line
      ? sameCurve(issue, evaluator.points, line.points)
      : scoresOf(line).every((score, i) => Math.abs(score - scores[i]!) <= TOLERANCE);
  return fits ? ends : null;
}

/** A list of numbers stays a range if it is evenly spaced and every profile is a line over it. */
function rangeOf(issue: Issue, evaluators: readonly Evaluator[]): NumberRange | null {
  // A line needs two ends, even over a single value.
  if (issue.kind !== "discrete") return { low: issue.min, high: Math.max(issue.max, issue.min + 0.5), step: 1 };
  const [low, next] = issue.values;
  if (typeof low !== "number" || typeof next !== "number" || next <= low) return null;
  const range = { low, high: Number(issue.values.at(-1)), step: Number((next - low).toPrecision(12)) };
  const even = decimalGrid(low, range.step, issue.values.length).every((value, i) => value === issue.values[i]);
  return even && evaluators.every((evaluator) => lineThrough(issue, range, evaluator)) ? range : null;
}

function json(name: string, value: object): WrittenFile {
  return { name: `${name}.json`, text: `${JSON.stringify(value, null, 2)}\n` };
}

export function writeGeniusWeb(scenario: Scenario, refusal: (profile: string) => Inexpressible): WrittenFile[] {
  const { issues } = scenario.domain;
  const real = issues.find((issue) => issue.kind === "real");
  if (real)
    throw new InputError(
      `GeniusWeb JSON cannot express the real issue ${quote(real.name)}; make it an integer issue, or use another format`,
    );
  const profiles = scenario.profiles.map((profile) => convert(issues, profile, refusal(profile.name)));
  const ranges = issues.map((issue, i) =>
    rangeOf(
      issue,
      profiles.map(({ evaluators }) => evaluators[i]!),
    ),
  );
  const valueAt = (i: number, entry: number): Value => {
    const issue = issues[i]!;
    if (issue.kind !== "discrete") return entry;
    return ranges[i] ? issue.values[entry]! : String(issue.values[entry]);
  };
  const perIssue = (member: (issue: Issue, i: number) => unknown): object =>
    Object.fromEntries(issues.map((issue, i) => [issue.name, member(issue, i)]));
  const domain = {
    name: simpleName(scenario.domain.name),
    issuesValues: perIssue((issue, i) =>
      issue.kind === "discrete" && !ranges[i] ? { values: issue.values.map(String) } : { range: ranges[i] },
    ),
  };
  const domainStem = fileStem(scenario.name);
  const stems = profileStems(scenario, domainStem);
  const files = profiles.map(({ evaluators, reservation, inexpressible }, party) => {
    const issueUtilities = perIssue((issue, i) => {
      const evaluator = evaluators[i]!;
      if ("scores" in evaluator && !ranges[i]) {
        return {
          DiscreteValueSetUtilities: {
            valueUtilities: Object.fromEntries(evaluator.scores.map((score, entry) => [valueAt(i, entry), score])),
          },
        };
      }
      return {
        NumberValueSetUtilities:
          lineThrough(issue, ranges[i]!, evaluator) ??
          inexpressible(`a curve for issue ${quote(issue.name)} that is not one straight line`),
      };
    });
    const issuevalues = perIssue((_, i) => (reservation[i] === null ? undefined : valueAt(i, reservation[i]!)));
    return json(stems[party]!, {
      LinearAdditiveUtilitySpace: {
        name: simpleName(scenario.profiles[party]!.name),
        domain,
        issueWeights: perIssue((_, i) => evaluators[i]!.weight),
        issueUtilities,
        reservationBid: reservation.some((entry) => entry !== null) ? { issuevalues } : null,
      },
    });
  });
  return [json(domainStem, domain), ...files];
}
