import type { Bid } from "@arena/domain";

/** A bid that somebody put on the table. */
export interface Offer {
  readonly seat: number;
  readonly round: number;
  readonly time: number;
  readonly bid: Bid;
}

export interface RatedOffer extends Offer {
  /** To the party that holds the history, undiscounted. */
  readonly utility: number;
}

/** Offers in the order in which they were made. */
export interface BidHistory<O extends Offer = RatedOffer> {
  readonly offers: readonly O[];
  readonly first: O | undefined;
  readonly last: O | undefined;
  /** The earliest offer of the highest utility. */
  readonly best: O | undefined;
  /** The earliest offer of the lowest utility. */
  readonly worst: O | undefined;
  /** Undefined when there are no offers. */
  readonly meanUtility: number | undefined;
  /** The offers made so far from one normalised time to another, both included. */
  between(from: number, to: number): BidHistory<O>;
  /** The latest `count` offers made so far. */
  recent(count: number): BidHistory<O>;
}

/** Every offer that this seat made or heard. The histories grow as the session goes on. */
export interface History<O extends Offer = RatedOffer> {
  readonly own: BidHistory<O>;
  /** Of all other seats together, a mediator included. */
  readonly others: BidHistory<O>;
  of(seat: number): BidHistory<O>;
}

type Entry = Offer & { utility: number };

/** Sums up lazily and incrementally, so that recording an offer is one push and asking every turn is cheap too. */
class OfferList implements BidHistory {
  readonly offers: Entry[];
  private summed = 0;
  private total = 0;
  private highest: Entry | undefined;
  private lowest: Entry | undefined;

  constructor(offers: Entry[] = []) {
    this.offers = offers;
  }

  get first(): Entry | undefined {
    return this.offers[0];
  }

  get last(): Entry | undefined {
    return this.offers[this.offers.length - 1];
  }

  get best(): Entry | undefined {
    return this.sumUp().highest;
  }

  get worst(): Entry | undefined {
    return this.sumUp().lowest;
  }

  get meanUtility(): number | undefined {
    return this.offers.length === 0 ? undefined : this.sumUp().total / this.offers.length;
  }

  between(from: number, to: number): BidHistory {
    const start = this.countWhile((time) => time < from);
    const end = this.countWhile((time) => time <= to);
    return new OfferList(this.offers.slice(start, end));
  }

  recent(count: number): BidHistory {
    return new OfferList(this.offers.slice(Math.max(0, this.offers.length - count)));
  }

  forgetSums(): void {
    this.summed = this.total = 0;
    this.highest = this.lowest = undefined;
  }

  private sumUp(): this {
    for (; this.summed < this.offers.length; this.summed++) {
      const offer = this.offers[this.summed]!;
      this.total += offer.utility;
      if (!this.highest || offer.utility > this.highest.utility) this.highest = offer;
      if (!this.lowest || offer.utility < this.lowest.utility) this.lowest = offer;
    }
    return this;
  }

  private countWhile(early: (time: number) => boolean): number {
    let [low, high] = [0, this.offers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (early(this.offers[middle]!.time)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

interface HistoryKeeper {
  readonly history: History;
  record(seat: number, round: number, time: number, bid: Bid): void;
  /** Rates every offer again, after the estimate of the utility function has changed. */
  rerate(): void;
}

export function keepHistory(ownSeat: number, seatCount: number, utility: (bid: Bid) => number): HistoryKeeper {
  const bySeat = Array.from({ length: seatCount }, () => new OfferList());
  const others = new OfferList();
  function of(seat: number): BidHistory {
    const list = bySeat[seat];
    if (!list) throw new RangeError(`there is no seat ${seat}; the seats are 0 to ${seatCount - 1}`);
    return list;
  }
  return {
    history: { own: of(ownSeat), others, of },
    record(seat, round, time, bid): void {
      const entry = { seat, round, time, bid, utility: utility(bid) };
      bySeat[seat]!.offers.push(entry);
      if (seat !== ownSeat) others.offers.push(entry);
    },
    rerate(): void {
      for (const list of bySeat) {
        for (const offer of list.offers) offer.utility = utility(offer.bid);
        list.forgetSums();
      }
      others.forgetSums();
    },
  };
}
