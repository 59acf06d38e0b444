// Which callback answers a turn, and the defaults for those that an agent leaves out.
import { bidProblem, EPSILON, sameBid } from "@arena/domain";
import type { Action } from "@arena/protocol-schema";
import { accept, propose } from "./actions.ts";
import type { Callbacks, Feedback, MaybePromise } from "./agent.ts";
import { andThen } from "./sequence.ts";
import type { Session, Turn, TurnWithOffer } from "./session.ts";

function act(callbacks: Callbacks, turn: Turn): MaybePromise<Action> {
  return andThen(callbacks.act(turn), (action) => {
    if (typeof action?.type === "string") return action;
    const uncalled = typeof action === "function" && "a function without calling it";
    const returned = uncalled || (Array.isArray(action) ? "a bid" : JSON.stringify(action));
    throw new TypeError(`act returned ${returned} in round ${turn.round}; return propose(bid), accept() or walkAway()`);
  });
}

function defaultVote(session: Session, callbacks: Callbacks, turn: TurnWithOffer): MaybePromise<boolean> {
  const { profile, history, domain } = session;
  const utility = profile.utility(turn.offer);
  if (history.own.last && sameBid(history.own.last.bid, turn.offer)) return true;
  // A mediator's standing agreement had this party's vote, so only what improves on it is worth another.
  if (turn.standing && session.seats[0]?.role === "mediator")
    return utility >= profile.utility(turn.standing) - EPSILON;
  return andThen(act(callbacks, turn), (action) => {
    if (action.type !== "offer") return action.type === "accept";
    const problem = bidProblem(domain, action.bid);
    if (problem) throw new RangeError(`act proposed no bid of the domain: ${problem}`);
    return utility >= Math.max(profile.utility(action.bid), profile.reservation) - EPSILON;
  });
}

function defaultFeedback({ profile, history }: Session, { offer }: TurnWithOffer): Feedback {
  const utility = profile.utility(offer);
  // A bid that draws no "worse" becomes the standing agreement.
  if (utility < profile.reservation - EPSILON) return "worse";
  const gain = utility - (history.others.offers.at(-2)?.utility ?? utility);
  if (Math.abs(gain) <= EPSILON) return "same";
  return gain > 0 ? "better" : "worse";
}

function defaultAnnouncement({ events }: TurnWithOffer): boolean {
  return events.every(({ action }) => action.type !== "reject");
}

function answerAbout(session: Session, callbacks: Callbacks, turn: TurnWithOffer): MaybePromise<Action> {
  if (turn.allowed.includes("feedback")) {
    const value = callbacks.feedback ? callbacks.feedback(turn) : defaultFeedback(session, turn);
    return andThen(value, (settled) => ({ type: "feedback", value: settled }));
  }
  if (turn.allowed.includes("announce")) {
    const accepted = callbacks.announce ? callbacks.announce(turn) : defaultAnnouncement(turn);
    return andThen(accepted, (settled) => ({ type: "announce", accepted: settled }));
  }
  const vote = callbacks.vote ? callbacks.vote(turn) : defaultVote(session, callbacks, turn);
  return andThen(vote, (inFavour): Action => {
    if (typeof inFavour !== "boolean")
      throw new TypeError(`vote returned ${JSON.stringify(inFavour)}, not true or false`);
    return inFavour ? accept() : { type: "reject" };
  });
}

export function answer(session: Session, callbacks: Callbacks, turn: Turn): MaybePromise<Action> {
  if (turn.offer && !turn.allowed.includes("offer")) return answerAbout(session, callbacks, turn as TurnWithOffer);
  if (turn.allowed.includes("end") || !session.outcomes) return act(callbacks, turn);
  // Where the protocol does not allow `end`, walking away becomes an offer of the party's best bid.
  return andThen(act(callbacks, turn), (action) => (action.type === "end" ? propose(session.outcomes.best()) : action));
}
