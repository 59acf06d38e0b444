import {
  type Bid,
  createRandom,
  type Domain,
  drawRanking,
  type Profile,
  type Uncertainty,
  utilityOf,
} from "@arena/domain";
import type { UncertainProfile } from "@arena/protocol-schema";
import type { SeatSpec } from "./spec.ts";

const FIXED_SEED = 314;

/** What a party under uncertainty knows of its own preferences, and what it has paid to learn more. */
export class Ranking {
  private readonly bids: Bid[];
  private readonly utilities: number[];
  private readonly keys: string[];
  private charged = 0;

  constructor(
    domain: Domain,
    private readonly truth: Profile,
    private readonly uncertainty: Uncertainty,
    seed: number,
  ) {
    const random = createRandom(uncertainty.fixedSeed ? FIXED_SEED : seed);
    this.bids = [...drawRanking(domain, truth, uncertainty.rankingSize, random)];
    this.utilities = this.bids.map((bid) => utilityOf(truth, bid));
    this.keys = this.bids.map(String);
  }

  get bother(): number {
    return this.charged * this.uncertainty.elicitationCost;
  }

  /** The profile as the party may see it. */
  view(): UncertainProfile {
    return {
      kind: "uncertain",
      reservation: this.truth.reservation,
      discount: this.truth.discount,
      ranking: [...this.bids],
      worstUtility: this.utilities[0]!,
      bestUtility: this.utilities.at(-1)!,
      elicitationCost: this.uncertainty.elicitationCost,
      truth: this.uncertainty.revealUtility ? this.truth : null,
    };
  }

  /** The bid's position, worst first. A bid that the ranking did not hold is inserted, and charged for. */
  elicit(bid: Bid): number {
    const key = String(bid);
    const known = this.keys.indexOf(key);
    if (known >= 0) return known;
    const utility = utilityOf(this.truth, bid);
    // A bid as good as the best goes below it, so that the two ends stay the bids whose utilities the party knows.
    const above = this.utilities.findIndex((each, i) => each > utility || (each === utility && i > 0));
    const position = above < 0 ? this.bids.length : above;
    this.bids.splice(position, 0, bid);
    this.utilities.splice(position, 0, utility);
    this.keys.splice(position, 0, key);
    this.charged++;
    return position;
  }
}

/** Null for a seat that knows its profile, or has none. */
export function rankingFor(domain: Domain, { profile, hiddenSeed }: SeatSpec): Ranking | null {
  return profile?.uncertainty ? new Ranking(domain, profile.profile, profile.uncertainty, hiddenSeed) : null;
}
