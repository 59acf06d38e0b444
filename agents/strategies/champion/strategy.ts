import {
  type Action,
  accept,
  type Bid,
  propose,
  type Session,
  type Turn,
  type TurnWithOffer,
  walkAway,
} from "negotiation-arena/client";
import { type Aspiration, createAspiration } from "./aspiration.ts";
import { type Countdown, createCountdown } from "./countdown.ts";
import { type LastOffer, planLastOffer } from "./endgame.ts";
import { type Experience, recall } from "./experience.ts";
import type { Knowledge } from "./knowledge.ts";
import { Reciprocity } from "./reciprocity.ts";
import { TUNING } from "./tuning.ts";

/** It does not give up before it has seen how the others react. */
const PROBING_ROUNDS = 2;
/** How many of the others' latest offers tell what their last one will be worth. */
const LATEST_OFFERS = 5;

interface Stance extends Aspiration, Countdown {
  readonly noDeal: number;
  /** Set in the endgame. */
  readonly last?: LastOffer;
}

/** Decides each turn of one session. */
export class Strategy {
  private readonly aspire: ReturnType<typeof createAspiration>;
  private readonly countdown: (turn: Turn) => Countdown;
  private readonly experience: () => Experience;
  private readonly reciprocity = new Reciprocity();
  private offersBefore = Infinity;
  /** What its last offer should bring, from when it is made until it has been voted on. */
  private pendingValue = -Infinity;

  constructor(
    private readonly session: Session<unknown>,
    private readonly knowledge: Knowledge,
  ) {
    this.aspire = createAspiration(knowledge, session.profile.discount);
    this.countdown = createCountdown(session);
    this.experience = recall(session);
  }

  act(turn: Turn): Action {
    const { profile } = this.session;
    const stance = this.stance(turn);
    const offered = turn.offer ? profile.utility(turn.offer) : -Infinity;
    if (offered >= stance.take) return accept();
    const futile = this.knowledge.high <= profile.reservation || (stance.hopeless && turn.round > PROBING_ROUNDS);
    if (futile && turn.allowed.includes("end")) return walkAway();
    const bid = this.choose(stance);
    if (offered >= Math.max(profile.utility(bid), stance.noDeal)) return accept();
    this.reciprocity.offered(this.knowledge.pool.noteOffer(bid));
    this.pendingValue = stance.offers <= 1 ? (stance.last?.value ?? -Infinity) : -Infinity;
    return propose(bid);
  }

  /** `author` is the seat whose offer is under vote. */
  vote(turn: TurnWithOffer, author: number): boolean {
    const { profile, seat, history } = this.session;
    const utility = profile.utility(turn.offer);
    const { take, noDeal, offers } = this.stance(turn);
    if (author === seat) return utility >= Math.min(noDeal, profile.reservation);
    if (offers === 0) return utility >= Math.max(take, author < seat ? this.pendingValue : take);
    return utility >= Math.max(noDeal, Math.min(take, history.own.last?.utility ?? take));
  }

  private stance(turn: Turn): Stance {
    const { profile, history } = this.session;
    const countdown = this.countdown(turn);
    const { offers, lastWord } = countdown;
    this.knowledge.update(offers <= 1 && offers !== this.offersBefore);
    this.offersBefore = offers;
    const noDeal = turn.standing ? profile.utility(turn.standing) : profile.reservation;
    const aspiration = this.aspire(turn.time, noDeal);
    const stance = { ...aspiration, ...countdown, noDeal };
    // The others have not had a chance to move yet.
    if (turn.round === 1) stance.take = stance.ask;
    if (offers > TUNING.closingOffers) return stance;

    const lately = Math.min(history.others.recent(LATEST_OFFERS).meanUtility ?? noDeal, stance.base);
    const fallback = lastWord && offers > 0 ? Math.max(noDeal, lately) : noDeal;
    const last = planLastOffer(this.knowledge, this.experience(), fallback);
    if (offers <= 1) {
      const take = offers === 1 ? last.value : noDeal + countdown.reprieve * (stance.base - noDeal);
      return { ...stance, last, take, hopeless: false };
    }
    const floor = Math.min(stance.ask, Math.max(last.candidate.utility, stance.base));
    const ask = floor + (stance.ask - floor) * Math.sqrt((offers - 1) / TUNING.closingOffers);
    return { ...stance, last, ask, take: Math.min(ask, stance.take), hopeless: false };
  }

  private choose({ ask, base, offers, last }: Stance): Bid {
    const { knowledge, reciprocity } = this;
    reciprocity.observe(knowledge.news);
    if (last && offers <= 1) return last.candidate.bid;
    let candidate = knowledge.search(ask);
    if (candidate.offered > 0 && reciprocity.shown) {
      const fresh = knowledge.pool.bestFresh();
      if (fresh && fresh.utility > Math.max(base, TUNING.reciprocalLimit * knowledge.nash)) candidate = fresh;
    }
    const { secured } = knowledge;
    return secured && secured.utility >= candidate.utility ? secured.bid : candidate.bid;
  }
}
