import {
  type Bid,
  bidProblem,
  createOutcomes,
  type Domain,
  discounted,
  type Outcomes,
  type Profile,
  regressionEstimator,
  sameBid,
  utilityOf,
} from "@arena/domain";
import type { UncertainProfile } from "@arena/protocol-schema";

export interface Preferences {
  /** The utility of having no agreement. */
  readonly reservation: number;
  /** A utility u received at time t is worth u × discount^t. */
  readonly discount: number;
  /** The weights and scores behind `utility`. Null when an estimator returned a function. */
  readonly definition: Profile | null;
  /** Undiscounted. */
  utility(bid: Bid): number;
  /** What an agreement on the bid is worth at a normalised time. For null, what no agreement is worth. */
  discounted(bid: Bid | null, time: number): number;
}

/** An uncertain profile as it stands now, and the means to learn more. */
export interface Uncertainty {
  /** Worst first. It starts with the true worst bid and ends with the true best. */
  readonly ranking: readonly Bid[];
  readonly worstUtility: number;
  readonly bestUtility: number;
  readonly elicitationCost: number;
  /** What elicitation has cost in this session. It comes off the score. */
  readonly bother: number;
  /** The true function, where the profile grants it for testing. */
  readonly truth: Profile | null;
  /**
   * Has the bid ranked, and resolves to its position in `ranking`. A bid that is there already costs nothing.
   * `profile`, `outcomes` and `history` then follow the new estimate. Await it in `setup` or during a turn.
   */
  elicit(bid: Bid): Promise<number>;
}

/** Estimates the utility function from a ranking. It runs again after each elicitation, so keep it pure. */
export type Estimator = (domain: Domain, profile: UncertainProfile) => Profile | ((bid: Bid) => number);

export interface Ranked {
  readonly position: number;
  readonly bother: number;
}

interface PartyPreferences {
  readonly profile: Preferences;
  readonly outcomes: Outcomes;
  readonly uncertainty: Uncertainty | null;
}

function preferencesOver(common: Profile | UncertainProfile, current: () => ReturnType<Estimator>): Preferences {
  const { reservation, discount } = common;
  function utility(bid: Bid): number {
    if (!Array.isArray(bid)) {
      const hint = bid === null ? "; a turn has no offer when this party opens" : "";
      throw new TypeError(`utility takes a bid, not ${JSON.stringify(bid)}${hint}`);
    }
    const definition = current();
    return typeof definition === "function" ? definition(bid) : utilityOf(definition, bid);
  }
  return {
    reservation,
    discount,
    get definition(): Profile | null {
      const definition = current();
      return typeof definition === "function" ? null : definition;
    },
    utility,
    discounted: (bid, time) => discounted(bid ? utility(bid) : reservation, discount, time),
  };
}

/** Authors keep `outcomes` from `setup`, so it has to stay one object while the estimate behind it changes. */
function delegatingOutcomes(current: () => Outcomes): Outcomes {
  return {
    get size(): bigint {
      return current().size;
    },
    get exact(): boolean {
      return current().exact;
    },
    best: () => current().best(),
    worst: () => current().worst(),
    nearest: (target) => current().nearest(target),
    within: (min, max, limit) => current().within(min, max, limit),
    randomAbove: (threshold, random) => current().randomAbove(threshold, random),
    descending: () => current().descending(),
    [Symbol.iterator]: () => current()[Symbol.iterator](),
  };
}

/** Builds a party's preferences from the profile in `start`. `revised` is called whenever its utilities change. */
export function createPreferences(
  domain: Domain,
  sent: Profile | UncertainProfile,
  estimator: Estimator | null,
  ask: (bid: Bid) => Promise<Ranked>,
  revised: () => void,
): PartyPreferences {
  if (sent.kind !== "uncertain") {
    return { profile: preferencesOver(sent, () => sent), outcomes: createOutcomes(domain, sent), uncertainty: null };
  }
  let estimate: ReturnType<Estimator> | undefined;
  let outcomes: Outcomes | undefined;
  const currentEstimate = (): ReturnType<Estimator> => (estimate ??= (estimator ?? regressionEstimator)(domain, sent));
  const { ranking, worstUtility, bestUtility, elicitationCost } = sent;
  const uncertainty = {
    ranking,
    worstUtility,
    bestUtility,
    elicitationCost,
    bother: 0,
    truth: sent.truth ?? null,
    async elicit(bid: Bid): Promise<number> {
      const problem = bidProblem(domain, bid);
      if (problem) throw new RangeError(`elicit takes a bid of the domain: ${problem}`);
      const place = (): number => ranking.findIndex((ranked) => sameBid(ranked, bid));
      if (place() >= 0) return place();
      const { position, bother } = await ask(bid);
      uncertainty.bother = bother;
      // Two calls for one bid may have been in flight together.
      if (place() < 0) ranking.splice(position, 0, bid.slice());
      estimate = outcomes = undefined;
      revised();
      return position;
    },
  };
  return {
    profile: preferencesOver(sent, currentEstimate),
    outcomes: delegatingOutcomes(() => (outcomes ??= createOutcomes(domain, currentEstimate()))),
    uncertainty,
  };
}
