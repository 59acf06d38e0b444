import type { Evaluator, Issue, Scenario, ScenarioProfile, Value } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { sameCurve } from "../curves.ts";
import { quote, rounded } from "../messages.ts";
import { sum } from "../numbers.ts";
import { bestOf, rescored, scoresOf, sharesOf, toppedAtOne } from "../rescale.ts";
import { fileStem, type Inexpressible, profileStems, TOLERANCE, type WrittenFile } from "../writer.ts";
import { decimalGrid } from "./domain.ts";
import { type Ends, lineEvaluator } from "./number-utilities.ts";
import { bidWorth } from "./reservation.ts";

/** GeniusWeb adds weights as decimals, so they are dealt out in these units to make exactly 1. */
const WEIGHT_UNITS = 1e14;

interface Converted {
  readonly shares: readonly Evaluator[];
  readonly reservation: readonly (number | null)[];
  readonly inexpressible: Inexpressible;
}

/** GeniusWeb takes only letters and digits in the name of a domain or profile. */
function simpleName(name: string): string {
  return name.replace(/[^a-z0-9]/gi, "") || "unnamed";
}

function weightedToOne(shares: readonly Evaluator[]): Evaluator[] {
  const weightOf = (list: readonly Evaluator[]): number => sum(list.map((share) => share.weight));
  const scaled =
    Math.abs(weightOf(shares) - 1) <= TOLERANCE
      ? shares
      : shares.map((share) => (bestOf([share]) > 0 ? toppedAtOne(share) : rescored(share, 0, () => 0)));
  const total = weightOf(scaled);
  const units = scaled.map(({ weight }) => (total > 0 ? Math.round((weight / total) * WEIGHT_UNITS) : 0));
  units[units.indexOf(Math.max(...units))]! += WEIGHT_UNITS - sum(units);
  const factor = Math.abs(total - 1) <= TOLERANCE ? 1 : total;
  return scaled.map((share, i) => rescored(share, units[i]! / WEIGHT_UNITS, (score) => score * factor));
}

function convert(
  issues: readonly Issue[],
  { profile, uncertainty }: ScenarioProfile,
  inexpressible: Inexpressible,
): Converted {
  if (profile.kind !== "additive") inexpressible(`a ${profile.kind} function`);
  if (uncertainty) inexpressible("uncertainty");
  if (profile.discount !== 1) inexpressible(`a discount (${profile.discount})`);
  const raw = sharesOf(issues, profile, inexpressible);
  const best = bestOf(raw);
  if (best > (profile.cap ?? Infinity) + TOLERANCE)
    inexpressible(`a cap (${profile.cap}) below the sum of its best scores (${best})`);
  if (best > 1 + TOLERANCE) inexpressible(`utilities above 1 (up to ${rounded(best)})`);
  const shares = weightedToOne(raw);
  const reservation =
    bidWorth(issues, shares, profile.reservation) ??
    inexpressible(`a reservation value (${profile.reservation}) for which no bid with just that utility was found`);
  return { shares, reservation, inexpressible };
}

interface NumberRange {
  readonly low: number;
  readonly high: number;
  readonly step: number;
}

/** The line that gives these scores; null when there is none. GeniusWeb wants its ends to be those of the range. */
function lineThrough(issue: Issue, { low, high }: NumberRange, share: Evaluator): Ends | null {
  const scores = scoresOf(share);
  const ends = { lowValue: low, lowUtility: scores[0]!, highValue: high, highUtility: scores.at(-1)! };
  const line = lineEvaluator(issue, share.weight, ends);
  const fits =
    issue.kind !== "discrete" && "points" in share && "points" in line
      ? sameCurve(issue, share.points, line.points)
      : scoresOf(line).every((score, i) => Math.abs(score - scores[i]!) <= TOLERANCE);
  return fits ? ends : null;
}

/** A list of numbers stays a range if it is evenly spaced and every profile is a line over it. */
function rangeOf(issue: Issue, shares: readonly Evaluator[]): NumberRange | null {
  // A line needs two ends, even over a single value.
  if (issue.kind !== "discrete") return { low: issue.min, high: Math.max(issue.max, issue.min + 0.5), step: 1 };
  const [low, next] = issue.values;
  if (typeof low !== "number" || typeof next !== "number" || next <= low) return null;
  const range = { low, high: Number(issue.values.at(-1)), step: Number((next - low).toPrecision(12)) };
  const even = decimalGrid(low, range.step, issue.values.length).every((value, i) => value === issue.values[i]);
  return even && shares.every((share) => lineThrough(issue, range, share)) ? range : null;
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
      profiles.map(({ shares }) => shares[i]!),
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
  const files = profiles.map(({ shares, reservation, inexpressible }, party) => {
    const issueUtilities = perIssue((issue, i) => {
      const share = shares[i]!;
      if ("scores" in share && !ranges[i]) {
        return {
          DiscreteValueSetUtilities: {
            valueUtilities: Object.fromEntries(share.scores.map((score, entry) => [valueAt(i, entry), score])),
          },
        };
      }
      return {
        NumberValueSetUtilities:
          lineThrough(issue, ranges[i]!, share) ??
          inexpressible(`a curve for issue ${quote(issue.name)} that is not one straight line`),
      };
    });
    const issuevalues = perIssue((_, i) => (reservation[i] === null ? undefined : valueAt(i, reservation[i]!)));
    return json(stems[party]!, {
      LinearAdditiveUtilitySpace: {
        name: simpleName(scenario.profiles[party]!.name),
        domain,
        issueWeights: perIssue((_, i) => shares[i]!.weight),
        issueUtilities,
        reservationBid: reservation.some((entry) => entry !== null) ? { issuevalues } : null,
      },
    });
  });
  return [json(domainStem, domain), ...files];
}
