import type { Bid, Random } from "negotiation-arena/client";
import type { Axis } from "./grid.ts";

const LEVELS = 40;
const KEPT_PER_LEVEL = 4;
/** Among bids of equal priority, the better one for the party wins. */
const TIE_BREAK = 1e-3;

export interface Candidate {
  readonly bid: Bid;
  readonly key: number;
  readonly utility: number;
  /** The geometric mean of the opponents' estimated utilities. */
  opponentUtility: number;
  /** How often the party has offered it. */
  offered: number;
}

export interface BidEvaluator {
  keyOf(bid: Bid): number;
  utility(bid: Bid): number;
  opponentUtility(bid: Bid): number;
  /** The priority that a bid loses by having been refused. */
  readonly refusalPenalty: number;
}

/** A bounded set of bids that the opponents should like, at every level of the party's own utility. */
export class Pool {
  /** The first is the party's best bid. */
  readonly candidates: Candidate[] = [];
  private readonly byKey = new Map<number, Candidate>();
  private readonly offers = new Map<number, number>();

  constructor(
    private readonly grid: readonly Axis[],
    private readonly evaluator: BidEvaluator,
    private readonly random: Random,
    private readonly low: number,
    private readonly high: number,
  ) {}

  add(bid: Bid): void {
    const key = this.evaluator.keyOf(bid);
    if (this.byKey.has(key)) return;
    const utility = this.evaluator.utility(bid);
    if (utility < this.low) return;
    const candidate = {
      bid,
      key,
      utility,
      opponentUtility: this.evaluator.opponentUtility(bid),
      offered: this.offers.get(key) ?? 0,
    };
    this.byKey.set(key, candidate);
    this.candidates.push(candidate);
  }

  /**
   * Adds bids that differ from this one in an issue or two, which take a random entry or one from a bid in the pool.
   */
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

  /** The bid of highest priority that is worth at least this, or else the party's best. */
  above(least: number): Candidate {
    let [found, highest] = [this.candidates[0]!, -Infinity];
    for (const candidate of this.candidates) {
      if (candidate.utility < least) continue;
      const value = this.priority(candidate) + TIE_BREAK * candidate.utility;
      if (value > highest) [found, highest] = [candidate, value];
    }
    return found;
  }

  /** The opponents' estimated utility, less a penalty for each time that they have refused the bid. */
  private priority({ opponentUtility, offered }: Candidate): number {
    return offered === 0 ? opponentUtility : opponentUtility - this.evaluator.refusalPenalty * (2 + Math.log(offered));
  }

  wasOffered(bid: Bid): boolean {
    return this.offers.has(this.evaluator.keyOf(bid));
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
    const key = this.evaluator.keyOf(bid);
    const count = (this.offers.get(key) ?? 0) + 1;
    this.offers.set(key, count);
    const candidate = this.byKey.get(key);
    if (candidate) candidate.offered = count;
    return count === 1;
  }

  rerate(): void {
    for (const candidate of this.candidates) candidate.opponentUtility = this.evaluator.opponentUtility(candidate.bid);
  }

  /**
   * Once the pool is full, keeps the first bid, and at each level the opponents' best and the few of highest priority.
   */
  prune(): void {
    if (this.candidates.length <= 2 * LEVELS * KEPT_PER_LEVEL) return;
    const levels = Array.from({ length: LEVELS + 1 }, (): Candidate[] => []);
    for (const candidate of this.candidates.slice(1)) {
      const height = (candidate.utility - this.low) / (this.high - this.low || 1);
      levels[Math.min(LEVELS, Math.floor(height * LEVELS))]!.push(candidate);
    }
    this.candidates.length = 1;
    for (const level of levels) {
      const opponentsBest = level.reduce((a, b) => (b.opponentUtility > a.opponentUtility ? b : a), level[0]!);
      level.sort((a, b) => this.priority(b) - this.priority(a));
      for (const [rank, candidate] of level.entries()) {
        if (rank < KEPT_PER_LEVEL || candidate === opponentsBest) this.candidates.push(candidate);
        else this.byKey.delete(candidate.key);
      }
    }
  }
}
