import type { Bid, Session } from "negotiation-arena/client";
import type { Knowledge } from "./knowledge.ts";
import { TUNING } from "./tuning.ts";

/** How many random bids a decoy is chosen from. */
const DRAWS = 40;

/** Finds offers that are made to be refused. None is worth less to the party than its reservation value. */
export class Decoys {
  constructor(
    private readonly session: Session<unknown>,
    private readonly knowledge: Knowledge,
  ) {}

  /** A bid of values that the party dislikes, which misleads an opponent that counts the values offered. */
  misleading(mostWorth: number): Bid | undefined {
    const { grid, own, high } = this.knowledge;
    const ranges = own.marginals.map((row) => high - row.reduce((a, b) => Math.min(a, b)) || 1);
    const { reservation } = this.session.profile;
    return this.draw(mostWorth, reservation + TUNING.leastDecoyShare * (high - reservation), (bid) =>
      bid.reduce((sum, entry, i) => sum + (high - own.marginals[i]![grid[i]!.indexOf(entry)]!) / ranges[i]!, 0),
    );
  }

  /** A bid not offered before, which an opponent that counts new bids takes for a concession. */
  fresh(mostWorth: number): Bid | undefined {
    const { knowledge } = this;
    return this.draw(mostWorth, this.session.profile.reservation, (bid) =>
      knowledge.pool.wasOffered(bid) ? -Infinity : -knowledge.opponentUtility(bid),
    );
  }

  /** The drawn bid of the highest rating among those that the opponents should value at `mostWorth` or less. */
  private draw(mostWorth: number, least: number, rate: (bid: Bid) => number): Bid | undefined {
    const { random, profile } = this.session;
    let [found, highest]: [Bid | undefined, number] = [undefined, -Infinity];
    for (let i = 0; i < DRAWS; i++) {
      const bid = this.knowledge.grid.map(({ entries }) => random.pick(entries));
      if (this.knowledge.opponentUtility(bid) > mostWorth || profile.utility(bid) <= least) continue;
      const rating = rate(bid);
      if (rating > highest) [found, highest] = [bid, rating];
    }
    return found;
  }
}
