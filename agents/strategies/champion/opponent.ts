import type { Bid } from "negotiation-arena/client";
import type { PreferenceModel } from "./model.ts";
import type { Candidate } from "./pool.ts";
import { TUNING } from "./tuning.ts";

/** How many of its latest distinct bids show what it now demands. */
const RECENT = 8;

/** What one opponent has shown in this session. It backs a bid by offering or accepting it. */
export class Opponent {
  private readonly backed = new Set<number>();
  private readonly recent: Bid[] = [];
  /** The party's utility of the first bid that it backed, and of the best. */
  private first = Infinity;
  private best = -Infinity;

  constructor(readonly model: PreferenceModel) {}

  /** 0 while it repeats one bid, and nearer to 1 the more it has backed. */
  get variety(): number {
    return 1 - 1 / Math.sqrt(Math.max(1, this.backed.size));
  }

  /** The share of the way from its first bid to the party's best utility that it has come. */
  movement(high: number): number {
    return this.best > this.first ? Math.min(1, (this.best - this.first) / Math.abs(high - this.first)) : 0;
  }

  backs(key: number): boolean {
    return this.backed.has(key);
  }

  /** Records a bid that the opponent backs, and returns whether it is the first time. */
  note(bid: Bid, key: number, utility: number): boolean {
    if (this.backed.has(key)) return false;
    if (this.backed.size === 0) this.first = utility;
    this.best = Math.max(this.best, utility);
    this.recent[this.backed.size % RECENT] = bid;
    this.backed.add(key);
    this.model.learn(bid);
    return true;
  }

  /**
   * Returns the chance that it accepts a bid as the last offer. With these log odds it is the kind that then takes
   * whatever beats its reservation value; otherwise it holds to about what it has been demanding.
   */
  lastOfferChance(odds: number): (candidate: Candidate) => number {
    const { noReservation, firmness, gainPenalty, secondTry, consistency } = TUNING;
    const yielding = 1 / (1 + Math.exp(-odds));
    const demand = this.recent.reduce((sum, bid) => sum + this.model.utility(bid), 0) / this.recent.length || 1;
    return ({ bid, key, utility, offered }) => {
      if (this.backed.has(key)) return consistency;
      const theirs = this.model.utility(bid);
      const ifYielding = Math.min(1, noReservation + ((1 - noReservation) * theirs) / demand);
      const ownGain = this.backed.size > 0 ? Math.max(0, utility - this.best) : 0;
      const ifFirm = Math.min(1, Math.exp((theirs - demand) / firmness - gainPenalty * ownGain));
      return consistency * (yielding * ifYielding + (1 - yielding) * ifFirm * (offered > 0 ? secondTry : 1));
    };
  }
}
