import type { Bid, Session } from "negotiation-arena/client";
import { type Axis, bidHasher, gridOf } from "./grid.ts";
import { FrequencyModel, revealedModel } from "./model.ts";
import { Opponent } from "./opponent.ts";
import { type OwnPreferences, ownPreferences } from "./own-preferences.ts";
import { type Candidate, Pool } from "./pool.ts";
import { paretoBids, tradeOffs } from "./tradeoffs.ts";
import { type Style, styleFor } from "./tuning.ts";

/** How many bids the pool starts with, where the trade-offs alone would miss good ones. */
const INITIAL_BIDS = 300;
/** With revealed functions, a domain up to this size is listed to find its exact Pareto frontier. */
const LISTED_BIDS = 20_000;
const TRADE_OFFS = 60;
const TRIES_PER_TURN = 8;
/** The models are revised when the evidence has grown by this factor, so long sessions cost little more per turn. */
const REVISION_GROWTH = 1.15;

/** What the party knows of the bids and of its opponents. */
export class Knowledge {
  readonly opponents: readonly Opponent[];
  readonly pool: Pool;
  /** The party's best utility. */
  readonly high: number;
  /** Its utility at the estimated Nash point. */
  nash: number;
  /** The best bid that every opponent has backed. */
  secured: { readonly bid: Bid; readonly utility: number } | undefined;
  /** How many times an opponent has backed a bid that was new to it. */
  newBids = 0;
  readonly keyOf: (bid: Bid) => number;
  readonly grid: readonly Axis[];
  readonly own: OwnPreferences;
  readonly style: Style;
  private nextRevision = 0;

  constructor(private readonly session: Session<unknown>) {
    const { domain, profile, outcomes, random } = session;
    this.grid = gridOf(domain);
    this.keyOf = bidHasher(domain);
    this.own = ownPreferences(session, this.grid);
    this.nash = this.high = profile.utility(this.own.best);
    this.style = styleFor(session);
    this.opponents = session.opponents.map((seat) => {
      const revealed = session.revealed.get(seat);
      const model = revealed
        ? revealedModel(this.grid, this.own, revealed)
        : new FrequencyModel(this.grid, this.own.marginals, this.style.opposedOdds);
      return new Opponent(model, profile.reservation > 0);
    });
    const evaluator = {
      keyOf: this.keyOf,
      utility: profile.utility,
      opponentUtility: (bid: Bid) => this.opponentUtility(bid),
      refusalPenalty: this.style.refusalPenalty,
    };
    this.pool = new Pool(this.grid, evaluator, random, Math.min(profile.reservation, this.high), this.high);
    this.pool.add(this.own.best);
    if (outcomes.size <= INITIAL_BIDS) for (const bid of outcomes) this.pool.add(bid);
    else if (session.revealed.size > 0 && outcomes.size <= LISTED_BIDS) {
      for (const bid of paretoBids(outcomes, profile.utility, evaluator.opponentUtility)) this.pool.add(bid);
    } else if (profile.definition?.kind !== "additive") {
      for (const bid of outcomes.within(profile.reservation, this.high, INITIAL_BIDS)) this.pool.add(bid);
    }
  }

  opponentAt(seat: number): Opponent {
    return this.opponents[this.session.opponents.indexOf(seat)]!;
  }

  /** The opponent in this seat has offered or accepted the bid. */
  note(seat: number, bid: Bid): void {
    const [key, utility] = [this.keyOf(bid), this.session.profile.utility(bid)];
    if (!this.opponentAt(seat).note(bid, key, utility, this.pool.wasOffered(bid))) return;
    this.newBids++;
    this.pool.add(bid);
    if (utility > (this.secured?.utility ?? -Infinity) && this.opponents.every((each) => each.backs(key))) {
      this.secured = { bid, utility };
    }
  }

  /** Called at each turn. Unless `urgent`, the models are revised only when enough new bids have come in. */
  update(urgent: boolean): void {
    this.pool.prune();
    if (this.newBids < this.nextRevision && !urgent) return;
    this.nextRevision = REVISION_GROWTH * this.newBids + 1;
    for (const { model } of this.opponents) model.revise();
    this.pool.rerate();
    const theirs = this.own.marginals.map((row, issue) =>
      row.map((_, i) => this.opponents.reduce((sum, { model }) => sum + model.worth[issue]![i]!, 0)),
    );
    for (const bid of tradeOffs(this.grid, this.own, theirs, TRADE_OFFS)) this.pool.add(bid);
    let [greatest, nashBid] = [-Infinity, this.own.best];
    for (const { bid, utility, opponentUtility } of this.pool.candidates) {
      const product = (utility - this.session.profile.reservation) * opponentUtility ** this.opponents.length;
      if (product > greatest) [greatest, nashBid, this.nash] = [product, bid, utility];
    }
    for (const opponent of this.opponents) opponent.atNash = opponent.model.utility(nashBid);
  }

  /** The bid of highest priority that is worth at least this, after a short search around the best known. */
  search(least: number): Candidate {
    this.pool.explore(this.pool.above(least).bid, TRIES_PER_TURN);
    return this.pool.above(least);
  }

  /** The geometric mean of the opponents' estimated utilities, which is low if any one of them is. */
  opponentUtility(bid: Bid): number {
    let product = 1;
    for (const { model } of this.opponents) product *= model.utility(bid);
    return product ** (1 / this.opponents.length);
  }
}
