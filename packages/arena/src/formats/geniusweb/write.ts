import type { Evaluator, Issue, Scenario, ScenarioProfile, Value } from "@arena/domain";
import { InputError } from "../../errors.ts";
import { type Points, sameCurve } from "../curves.ts";
import { quote, rounded } from "../messages.ts";
import { sum } from "../numbers.ts";
import { bestOf, rescored, sharesOf, toppedAtOne } from "../shares.ts";
import { fileStem, type Inexpressible, profileStems, TOLERANCE, type WrittenFile } from "../writer.ts";
import { decimalGrid } from "./domain.ts";
import { lineEvaluator } from "./line.ts";
import { bidWorth } from "./reservation.ts";

/** GeniusWeb adds weights as decimals and wants exactly 1, so they are dealt out in these units. */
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

/** The two ends of the line that gives these scores and 0 beyond them; null when there is no such line. */
function lineThrough(issue: Issue, share: Evaluator): object | null {
  const isListed = issue.kind === "discrete";
  const points: Points =
    "points" in share ? share.points : share.scores.map((score, i) => [Number(isListed && issue.values[i]), score]);
  const scored = points.filter(([, score]) => score !== 0);
  const [first, last] = [points.indexOf(scored[0]!), points.indexOf(scored.at(-1)!)];
  for (const [from, to] of [
    [0, points.length - 1],
    [first, last],
    [first - 1, last],
    [first, last + 1],
  ] as const) {
    if (!points[from] || !points[to]) continue;
    const [[lowValue, lowUtility], [high, highUtility]] = [points[from], points[to]];
    // The high end must be above the low one, even when the line covers one value.
    const ends = { lowValue, lowUtility, highValue: high > lowValue ? high : lowValue + 0.5, highUtility };
    const again = lineEvaluator(issue, share.weight, ends);
    const fits =
      "scores" in again
        ? again.scores.every((score, i) => Math.abs(score - points[i]![1]) <= TOLERANCE)
        : !isListed && sameCurve(issue, points, again.points);
    if (fits) return ends;
  }
  return null;
}

/** A list of numbers stays a range if it is evenly spaced and every profile is a line over it. */
function rangeOf(issue: Issue, shares: readonly Evaluator[]): object | null {
  if (issue.kind !== "discrete") return { low: issue.min, high: issue.max, step: 1 };
  const [low, next] = issue.values;
  if (typeof low !== "number" || typeof next !== "number" || next <= low) return null;
  const step = Number((next - low).toPrecision(12));
  const even = decimalGrid(low, step, issue.values.length).every((value, i) => value === issue.values[i]);
  return even && shares.every((share) => lineThrough(issue, share)) ? { low, high: issue.values.at(-1), step } : null;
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
          lineThrough(issue, share) ??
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
