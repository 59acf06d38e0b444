import type { Bid } from "./bid.ts";
import { type Domain, entryAt, outcomeCount, valueCount } from "./domain.ts";
import type { Aggregate, Box } from "./profile.ts";
import { type Preferences, scoreOf, utilityOf } from "./utility.ts";

/** The bid with this index, counting from 0 with the last issue varying fastest. */
export function bidAt({ issues }: Domain, index: number): Bid {
  const bid = new Array<number>(issues.length);
  let rest = index;
  for (let i = issues.length - 1; i >= 0; i--) {
    const count = valueCount(issues[i]!);
    bid[i] = entryAt(issues[i]!, rest % count);
    rest = Math.floor(rest / count);
  }
  return bid;
}

/** Every bid in the order of `bidAt`, made only as it is asked for. */
export function* everyBid({ issues }: Domain): Generator<Bid, void> {
  const positions = issues.map(() => 0);
  const bid = issues.map((issue) => entryAt(issue, 0));
  for (let i = 0; i >= 0; ) {
    yield bid.slice();
    for (i = issues.length - 1; i >= 0; i--) {
      positions[i] = (positions[i]! + 1) % valueCount(issues[i]!);
      bid[i] = entryAt(issues[i]!, positions[i]!);
      if (positions[i] !== 0) break;
    }
  }
}

/** What `utilityOf` gives for every bid, to the last bit, in the order of `bidAt`. */
export function everyUtility(domain: Domain, profile: Preferences): Float64Array {
  const utilities = new Float64Array(Number(outcomeCount(domain)));
  if (typeof profile === "function" || profile.kind !== "additive") {
    let index = 0;
    for (const bid of everyBid(domain)) utilities[index++] = utilityOf(profile, bid);
    return utilities;
  }
  utilities[0] = profile.offset;
  let filled = 1;
  for (const [i, issue] of domain.issues.entries()) {
    const evaluator = profile.evaluators[i]!;
    const count = valueCount(issue);
    const worths = Float64Array.from(
      { length: count },
      (_, k) => evaluator.weight * scoreOf(evaluator, entryAt(issue, k)),
    );
    for (let index = filled - 1; index >= 0; index--) {
      const sum = utilities[index]!;
      for (let k = 0; k < count; k++) utilities[index * count + k] = sum + worths[k]!;
    }
    filled *= count;
  }
  const { cap } = profile;
  if (cap !== null) for (let index = 0; index < filled; index++) utilities[index] = Math.min(utilities[index]!, cap);
  return utilities;
}

/** The assumed cost of a utility function that an agent's author wrote, which cannot be inspected. */
const FUNCTION_COST = 500;

function termCost(term: Box | Aggregate): number {
  return "bounds" in term ? 1 + term.bounds.length : term.terms.reduce((sum, each) => sum + termCost(each), 1);
}

/** Roughly how many steps one evaluation takes. Work is bounded in steps, not seconds, so that results repeat. */
export function evaluationCost(profile: Preferences): number {
  if (typeof profile === "function") return FUNCTION_COST;
  if (profile.kind === "nonlinear") return termCost(profile.formula);
  const constraints = profile.kind === "constraint" ? profile.constraints : [];
  return constraints.reduce((sum, { conditions }) => sum + 4 + conditions.length, profile.evaluators.length + 1);
}

const MAX_LISTED = 1_000_000;

/** Whether every outcome can be evaluated within this many steps of work a profile. */
export function canList(domain: Domain, profiles: readonly Preferences[], work: number): boolean {
  const size = Number(outcomeCount(domain));
  const affordable = (profile: Preferences): boolean =>
    (typeof profile !== "function" && profile.kind === "additive") || size * evaluationCost(profile) <= work;
  return size <= MAX_LISTED && profiles.every(affordable);
}
