import type { Bid } from "negotiation-arena/client";
import type { Knowledge } from "./knowledge.ts";
import type { LastAnswer, Trial } from "./lessons.ts";

/** Notes what a session's offers asked of the opponents, and how the endgame went, for later sessions. */
export class TrialLog {
  /** By key, the stretch of each offer when it was last made without the opponents having backed it. */
  private readonly stretches = new Map<number, number>();
  private lastOffer: { readonly key: number; readonly expected: number } | undefined;
  private received: number | undefined;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly lastWord: boolean,
  ) {}

  noteOffer(bid: Bid, utility: number): void {
    const key = this.knowledge.keyOf(bid);
    const stretches = this.knowledge.opponents
      .filter((each) => !each.backs(key))
      .map((each) => each.stretch(each.model.utility(bid), utility, each.demand()));
    if (stretches.length > 0) this.stretches.set(key, Math.max(...stretches));
  }

  /** Only the first call counts, since a later offer may come too late. `expected` is what the opponents' latest offers were worth above no deal. */
  noteLastOffer(bid: Bid, expected: number): void {
    this.lastOffer ??= { key: this.knowledge.keyOf(bid), expected };
  }

  /** `gain` is what their answer to the last offer is worth above no deal. */
  noteAnswer(gain: number): void {
    this.received = Math.max(0, gain);
  }

  /** An offer of the party that became the agreement counts as accepted, even if the opponents offered it back. */
  summary(agreement: Bid | null): { trial: Trial | null; answer: LastAnswer | undefined } {
    const { lastOffer, received, lastWord } = this;
    const accepted = agreement ? this.stretches.get(this.knowledge.keyOf(agreement)) : undefined;
    const stretch = accepted ?? (lastOffer && this.stretches.get(lastOffer.key));
    return {
      trial: stretch === undefined ? null : { stretch, accepted: accepted !== undefined, lastWord },
      answer: lastOffer && received !== undefined ? { expected: lastOffer.expected, received } : undefined,
    };
  }
}
