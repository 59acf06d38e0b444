import type { Bid } from "negotiation-arena/client";
import type { PreferenceModel } from "./model.ts";
import { TUNING } from "./tuning.ts";

/** How many of its latest distinct bids show what it now demands. */
const RECENT = 8;
/** A bid of less utility than this is taken to be its worst, and so no better than no deal. */
const WORTHLESS = 0.002;

/** What one opponent has shown in this session. It backs a bid by offering or accepting it. */
export class Opponent {
  private readonly backed = new Set<number>();
  private readonly recent: Bid[] = [];
  /** The party's utility of the first bid that it backed, and of the best. */
  private first = Infinity;
  private best = -Infinity;

  /** The least of its own utilities among the bids that it has backed. Only an exact model gives it. */
  private lowest = 1;
  /** Its utility at the estimated Nash point. */
  atNash = 1;

  /** A party that has a reservation value expects its opponent to have one too. */
  constructor(
    readonly model: PreferenceModel,
    private readonly expectsReservation: boolean,
  ) {}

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

  /** Records a bid that the opponent backs, and returns whether it is the first time. An `echo` of the party's own offer says little about its preferences. */
  note(bid: Bid, key: number, utility: number, echo: boolean): boolean {
    if (this.backed.has(key)) return false;
    if (this.backed.size === 0) this.first = utility;
    this.best = Math.max(this.best, utility);
    this.recent[this.backed.size % RECENT] = bid;
    this.backed.add(key);
    if (!echo) this.model.learn(bid);
    if (this.model.exact) this.lowest = Math.min(this.lowest, this.model.utility(bid));
    return true;
  }

  /** The utility to itself that it has been asking for. */
  demand(): number {
    if (this.model.exact) return this.lowest;
    return this.recent.reduce((sum, bid) => sum + this.model.utility(bid), 0) / this.recent.length || 1;
  }

  /**
   * How much further than its demand a bid asks it to go. An estimated model errs, so what the party would gain over
   * the best bid backed counts too.
   */
  stretch(theirs: number, own: number, demand: number): number {
    if (this.model.exact) return demand - theirs;
    const gain = this.backed.size > 0 ? Math.max(0, own - this.best) : 0;
    return (demand - theirs + TUNING.gainStretch * gain) / (1 + TUNING.gainStretch);
  }

  /**
   * The chance that a bid of this utility to it beats its reservation value. That value lies below all that it has
   * backed. With a revealed function it is taken to lie below the Nash point too, and nearer to the bound once the
   * opponent has conceded past that point.
   */
  chanceAboveReservation(theirs: number, demand: number): number {
    const none = this.expectsReservation ? TUNING.noReservation : TUNING.noReservationLikeOwn;
    const bound = this.model.exact ? Math.min(demand, TUNING.nashBound * this.atNash) : demand;
    if (theirs >= bound) return 1;
    if (theirs < WORTHLESS) return this.model.exact && this.expectsReservation ? 0 : none * TUNING.indifference;
    if (!this.model.exact) return none + ((1 - none) * theirs) / bound;
    const noneExact = this.expectsReservation ? 0 : none;
    return noneExact + (1 - noneExact) * (theirs / bound) ** (bound === demand ? TUNING.concededPower : 1);
  }
}
