import {
  type Action,
  accept,
  type Bid,
  propose,
  type Result,
  type Session,
  type Turn,
  type TurnWithOffer,
  walkAway,
} from "negotiation-arena/client";
import { type Aspiration, createAspiration } from "./aspiration.ts";
import { type Countdown, createCountdown } from "./countdown.ts";
import { Decoys } from "./decoys.ts";
import { type LastOffer, planLastOffer } from "./endgame.ts";
import { type Experience, loadExperience, saveExperience } from "./experience.ts";
import type { Knowledge } from "./knowledge.ts";
import { Reciprocity } from "./reciprocity.ts";
import { Tolerance } from "./tolerance.ts";
import { TrialLog } from "./trial-log.ts";
import { TUNING } from "./tuning.ts";

/** It does not give up before it has seen how the others react. */
const PROBING_ROUNDS = 2;
/** How many of the others' latest offers tell what their last one will be worth. */
const LATEST_OFFERS = 5;
/** With this many offers left, it starts to weigh each offer against the value of its own last one. */
const ENDGAME_OFFERS = 12;
/** Under a deadline in seconds, it holds out to the very end against opponents this likely to yield. */
const SURELY_YIELDING = 0.75;
/** A decoy for a reciprocating opponent is worth this much less to it than it demands. */
const DECOY_MARGIN = 0.35;
/** Against a reciprocating opponent, one offer in this many is no decoy. */
const REAL_OFFER_EVERY = 4;

interface TurnPlan extends Aspiration, Countdown {
  readonly noDeal: number;
  /** Set in the endgame. */
  readonly last?: LastOffer;
}

/** Decides each turn of one session. */
export class Strategy {
  private readonly aspirationAt: ReturnType<typeof createAspiration>;
  private readonly countdown: (turn: Turn) => Countdown;
  private readonly experience: Experience;
  private readonly tolerance: Tolerance;
  private readonly trials: TrialLog;
  private readonly decoys: Decoys;
  private readonly reciprocity = new Reciprocity();
  private offersBefore = Infinity;
  /** What its last offer should bring, from when it is made until it has been voted on. */
  private pendingValue = -Infinity;

  constructor(
    private readonly session: Session<unknown>,
    private readonly knowledge: Knowledge,
  ) {
    const lastWord = "rounds" in session.deadline && (session.seat === 0 || session.traits.ballot);
    this.countdown = createCountdown(session);
    this.experience = loadExperience(session);
    this.tolerance = new Tolerance(knowledge.style, this.experience, lastWord);
    this.trials = new TrialLog(knowledge, lastWord);
    this.decoys = new Decoys(session, knowledge);
    const concessionLimit = this.experience.testing ? 0 : knowledge.style.concessionLimit * this.tolerance.firmness;
    this.aspirationAt = createAspiration(knowledge, session.profile.discount, concessionLimit);
  }

  act(turn: Turn): Action {
    const { profile } = this.session;
    const plan = this.plan(turn);
    const offered = turn.offer ? profile.utility(turn.offer) : -Infinity;
    if (plan.offers === 0) this.trials.noteAnswer(offered - plan.noDeal);
    if (offered >= plan.take) return accept();
    const pointless = this.knowledge.high <= profile.reservation || (plan.shouldLeave && turn.round > PROBING_ROUNDS);
    if (pointless && turn.allowed.includes("end")) return walkAway();
    const intended = this.choose(plan);
    if (offered >= Math.max(profile.utility(intended), plan.noDeal)) return accept();
    const bid = (plan.last ? undefined : this.decoy(turn, intended)) ?? intended;
    this.reciprocity.offered(this.knowledge.pool.noteOffer(bid));
    if (bid === intended) this.trials.noteOffer(bid, profile.utility(bid));
    if (plan.offers <= 1) this.trials.noteLastOffer(bid, this.lately(plan.base, plan.noDeal) - plan.noDeal);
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

  finish(result: Result): void {
    saveExperience(this.session, result, this.trials.summary(result.agreement));
  }

  private plan(turn: Turn): TurnPlan {
    const countdown = this.countdown(turn);
    const { offers } = countdown;
    this.knowledge.update(offers <= 1 && offers !== this.offersBefore);
    this.offersBefore = offers;
    const noDeal = turn.standing ? this.session.profile.utility(turn.standing) : this.session.profile.reservation;
    const plan = { ...this.aspirationAt(turn.time, noDeal), ...countdown, noDeal };
    // The others have not had a chance to move yet.
    if (turn.round === 1) plan.take = plan.ask;
    return offers > ENDGAME_OFFERS ? plan : this.planEndgame(plan);
  }

  private planEndgame(plan: TurnPlan): TurnPlan {
    const { knowledge, experience, tolerance } = this;
    const { high, style } = knowledge;
    const { offers, canAcceptLast, noDeal, base } = plan;
    const leastShare = experience.testing ? TUNING.testShare : style.leastShare;
    const least = noDeal + (knowledge.opponents.length === 1 ? leastShare * Math.max(0, high - noDeal) : 0);
    const answer = Math.min(high, noDeal + experience.lastOfferKept * (this.lately(base, noDeal) - noDeal));
    const fallback = canAcceptLast && offers > 0 && answer >= least ? answer : noDeal;
    // A test is of no use unless the offer is one that only a yielding opponent takes.
    const leastUnbacked = experience.testing ? Math.max(least, plan.take) : least;
    const last = planLastOffer(knowledge, tolerance, {
      fallback,
      least,
      leastUnbacked,
      precedent: experience.precedent(),
    });
    if (offers === 0) {
      const waits = plan.extraTurnChance > 0 && tolerance.yielding > SURELY_YIELDING;
      const take = waits ? last.value : noDeal + plan.extraTurnChance * (base - noDeal);
      return { ...plan, last, take: Math.max(least, Math.min(plan.take, take)), shouldLeave: false };
    }
    const patience = (offers - 1) / (offers - 1 + TUNING.waitingOffers);
    const worthOfWaiting = Math.max(least, last.value + patience * Math.max(0, high - last.value));
    const depth = Math.min(1, style.closingDepth * tolerance.firmness);
    const planned = last.candidate.utility;
    const floor = Math.min(plan.ask, Math.max(base, planned - depth * Math.max(0, planned - last.compromise)));
    const ask = floor + (plan.ask - floor) * Math.sqrt(Math.min(1, (offers - 1) / style.closingOffers));
    const shouldLeave = plan.shouldLeave && offers > style.closingOffers;
    return { ...plan, last, ask, take: Math.min(ask, plan.take, worthOfWaiting), shouldLeave };
  }

  /** What the others' latest offers were worth. */
  private lately(base: number, noDeal: number): number {
    return Math.max(noDeal, Math.min(this.session.history.others.recent(LATEST_OFFERS).meanUtility ?? noDeal, base));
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

  /** An offer to make in place of the intended one. It takes time, so there is none under a discount or in a vote. */
  private decoy({ time, round }: Turn, intended: Bid): Bid | undefined {
    const { knowledge, session } = this;
    const [opponent, ...others] = knowledge.opponents;
    if (others.length > 0 || session.traits.ballot || session.profile.discount < 1) return undefined;
    if (session.scoring === "concealment" && time < TUNING.decoysUntil) {
      const { firstDecoyWorth: first, lastDecoyWorth: last } = TUNING;
      return this.decoys.misleading(first + ((last - first) * time) / TUNING.decoysUntil);
    }
    if (!this.reciprocity.shown || round % REAL_OFFER_EVERY === 0 || time > TUNING.decoysUntil) return undefined;
    return this.decoys.fresh(Math.min(opponent!.demand() - DECOY_MARGIN, knowledge.opponentUtility(intended)));
  }
}
