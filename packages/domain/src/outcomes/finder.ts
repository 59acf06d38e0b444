import type { Bid } from "../bid.ts";
import type { Random } from "../random.ts";

/** One way of answering the questions of `Outcomes`. Arguments are already checked, and limits widened by EPSILON. */
export interface Finder {
  /** Roughly how much memory it holds on to. */
  readonly bytes: number;
  best(): Bid;
  worst(): Bid;
  nearest(target: number): Bid;
  within(min: number, max: number, limit: number): Bid[];
  randomAbove(threshold: number, random: Random): Bid;
  descending(): Generator<Bid, void>;
}
