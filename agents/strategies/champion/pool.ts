import type { Bid, Random } from "negotiation-arena/client";
import type { Axis } from "./grid.ts";
import { TUNING } from "./tuning.ts";

const LEVELS = 40;
const KEPT_PER_LEVEL = 4;
/** Among bids of equal promise, the better one for the party wins. */
const TIE_BREAK = 1e-3;

export interface Candidate {
  readonly bid: Bid;
  readonly key: number;
  readonly utility: number;
  /** How much the opponents are estimated to like it. */
  appeal: number;
  /** How often the party has offered it. */
  offered: number;
}

export interface Judge {
  keyOf(bid: Bid): number;
  utility(bid: Bid): number;
  appeal(bid: Bid): number;
}

/** A refused bid is less promising than its estimate says, and a new one may draw a concession. */
const promise = ({ appeal, offered }: Candidate): number =>
  offered === 0 ? appeal : appeal - TUNING.refusalPenalty * (2 + Math.log(offered));

/** A bounded stock of bids that the opponents should like, at every level of the party's own utility. */
export class Pool {
  /** The first is the party's best bid. */
  readonly candidates: Candidate[] = [];
  private readonly byKey = new Map<number, Candidate>();
  private readonly offers = new Map<number, number>();

  constructor(
    private readonly grid: readonly Axis[],
    private readonly judge: Judge,
    private readonly random: Random,
    private readonly low: number,
    private readonly high: number,
  ) {}

  add(bid: Bid): void {
    const key = this.judge.keyOf(bid);
    if (this.byKey.has(key)) return;
    const utility = this.judge.utility(bid);
    if (utility < this.low) return;
    const candidate = { bid, key, utility, appeal: this.judge.appeal(bid), offered: this.offers.get(key) ?? 0 };
    this.byKey.set(key, candidate);
    this.candidates.push(candidate);
  }

  /** Adds bids that differ from this one in an issue or two, which take a random entry or one from the stock. */
  explore(bid: Bid, count: number): void {
    const draw = (length: number): number => Math.floor(this.random.number() * length);
    for (let i = 0; i < count; i++) {
      const changed = bid.slice();
      const issue = draw(bid.length);
      const { entries } = this.grid[issue]!;
      changed[issue] = entries[draw(entries.length)]!;
      if (i % 2 === 1) {
        const other = draw(bid.length);
        changed[other] = this.candidates[draw(this.candidates.length)]!.bid[other]!;
      }
      this.add(changed);
    }
  }

  /** The most promising bid that is worth at least this, or else the best. */
  above(least: number): Candidate {
    let [found, highest] = [this.candidates[0]!, -Infinity];
    for (const candidate of this.candidates) {
      if (candidate.utility < least) continue;
      const value = promise(candidate) + TIE_BREAK * candidate.utility;
      if (value > highest) [found, highest] = [candidate, value];
    }
    return found;
  }

  /** The best bid that has not been offered yet. */
  bestFresh(): Candidate | undefined {
    let found: Candidate | undefined;
    for (const candidate of this.candidates) {
      if (candidate.offered === 0 && candidate.utility > (found?.utility ?? -Infinity)) found = candidate;
    }
    return found;
  }

  /** Returns whether the bid is offered for the first time. */
  noteOffer(bid: Bid): boolean {
    const key = this.judge.keyOf(bid);
    const count = (this.offers.get(key) ?? 0) + 1;
    this.offers.set(key, count);
    const candidate = this.byKey.get(key);
    if (candidate) candidate.offered = count;
    return count === 1;
  }

  rerate(): void {
    for (const candidate of this.candidates) candidate.appeal = this.judge.appeal(candidate.bid);
  }

  /** Once the stock is crowded, keeps the first bid, and at each level the one of most appeal and the most promising few. */
  prune(): void {
    if (this.candidates.length <= 2 * LEVELS * KEPT_PER_LEVEL) return;
    const levels = Array.from({ length: LEVELS + 1 }, (): Candidate[] => []);
    for (const candidate of this.candidates.slice(1)) {
      const height = (candidate.utility - this.low) / (this.high - this.low || 1);
      levels[Math.min(LEVELS, Math.floor(height * LEVELS))]!.push(candidate);
    }
    this.candidates.length = 1;
    for (const level of levels) {
      const favourite = level.reduce((a, b) => (b.appeal > a.appeal ? b : a), level[0]!);
      level.sort((a, b) => promise(b) - promise(a));
      for (const [rank, candidate] of level.entries()) {
        if (rank < KEPT_PER_LEVEL || candidate === favourite) this.candidates.push(candidate);
        else this.byKey.delete(candidate.key);
      }
    }
  }
}
