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
import { type Experience, loadExperience } from "./experience.ts";
import type { Knowledge } from "./knowledge.ts";
import { Reciprocity } from "./reciprocity.ts";
import { TUNING } from "./tuning.ts";

/** It does not give up before it has seen how the others react. */
const PROBING_ROUNDS = 2;
/** How many of the others' latest offers tell what their last one will be worth. */
const LATEST_OFFERS = 5;

interface TurnPlan extends Aspiration, Countdown {
  readonly noDeal: number;
  /** Set in the endgame. */
  readonly last?: LastOffer;
}

/** Decides each turn of one session. */
export class Strategy {
  private readonly aspirationAt: ReturnType<typeof createAspiration>;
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
    this.aspirationAt = createAspiration(knowledge, session.profile.discount);
    this.countdown = createCountdown(session);
    this.experience = loadExperience(session);
  }

  act(turn: Turn): Action {
    const { profile } = this.session;
    const plan = this.plan(turn);
    const offered = turn.offer ? profile.utility(turn.offer) : -Infinity;
    if (offered >= plan.take) return accept();
    const pointless = this.knowledge.high <= profile.reservation || (plan.shouldLeave && turn.round > PROBING_ROUNDS);
    if (pointless && turn.allowed.includes("end")) return walkAway();
    const bid = this.choose(plan);
    if (offered >= Math.max(profile.utility(bid), plan.noDeal)) return accept();
    this.reciprocity.offered(this.knowledge.pool.noteOffer(bid));
    this.pendingValue = plan.offers <= 1 ? (plan.last?.value ?? -Infinity) : -Infinity;
    return propose(bid);
  }

  /** `author` is the seat whose offer is under vote. */
  vote(turn: TurnWithOffer, author: number): boolean {
    const { profile, seat, history } = this.session;
    const utility = profile.utility(turn.offer);
    const { take, noDeal, offers } = this.plan(turn);
    if (author === seat) return utility >= Math.min(noDeal, profile.reservation);
    if (offers === 0) return utility >= Math.max(take, author < seat ? this.pendingValue : take);
    return utility >= Math.max(noDeal, Math.min(take, history.own.last?.utility ?? take));
  }

  private plan(turn: Turn): TurnPlan {
    const { profile, history } = this.session;
    const countdown = this.countdown(turn);
    const { offers, canAcceptLast } = countdown;
    this.knowledge.update(offers <= 1 && offers !== this.offersBefore);
    this.offersBefore = offers;
    const noDeal = turn.standing ? profile.utility(turn.standing) : profile.reservation;
    const aspiration = this.aspirationAt(turn.time, noDeal);
    const plan = { ...aspiration, ...countdown, noDeal };
    // The others have not had a chance to move yet.
    if (turn.round === 1) plan.take = plan.ask;
    if (offers > TUNING.closingOffers) return plan;

    const lately = Math.min(history.others.recent(LATEST_OFFERS).meanUtility ?? noDeal, plan.base);
    const fallback = canAcceptLast && offers > 0 ? Math.max(noDeal, lately) : noDeal;
    const last = planLastOffer(this.knowledge, this.experience(), fallback);
    if (offers <= 1) {
      const take = offers === 1 ? last.value : noDeal + countdown.extraTurnChance * (plan.base - noDeal);
      return { ...plan, last, take, shouldLeave: false };
    }
    const floor = Math.min(plan.ask, Math.max(last.candidate.utility, plan.base));
    const ask = floor + (plan.ask - floor) * Math.sqrt((offers - 1) / TUNING.closingOffers);
    return { ...plan, last, ask, take: Math.min(ask, plan.take), shouldLeave: false };
  }

  private choose({ ask, base, offers, last }: TurnPlan): Bid {
    const { knowledge, reciprocity } = this;
    reciprocity.observe(knowledge.newBids);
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
