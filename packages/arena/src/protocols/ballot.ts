import type { Bid } from "@arena/domain";
import type { Action } from "@arena/protocol-schema";
import { opening, type Position } from "./protocol.ts";

/** Rounds of offers, one from each party, alternate with rounds in which all vote on each offer in turn. */
export interface Ballot extends Position {
  /** The offers that have not been put to the vote yet. */
  readonly waiting: readonly Bid[];
  /** How many have accepted the offer under vote. */
  readonly accepts: number;
  /** How many accepted the standing agreement. */
  readonly support: number;
}

export function openBallot(seats: number): Ballot {
  return { ...opening(seats), waiting: [], accepts: 0, support: 0 };
}

function callVote(state: Ballot, [offer, ...waiting]: readonly Bid[]): Ballot {
  if (!offer) return { ...state, round: state.round + 1, seat: 0, allowed: ["offer"], offer: null, waiting };
  return { ...state, seat: 0, allowed: ["accept", "reject"], offer, waiting, accepts: 0 };
}

/** The offer under vote, if `seat` has voted on it and nobody has rejected it. */
export function acceptedSoFar({ offer, accepts, seat: onTurn }: Ballot, seat: number): Bid[] {
  return offer && seat < onTurn && accepts === onTurn ? [offer] : [];
}

/** An offer that all accept ends the session. With `keepBest`, the one with most accepts so far stands meanwhile. */
export function advanceBallot(state: Ballot, action: Action, keepBest: boolean): Ballot {
  const seat = state.seat + 1;
  if (action.type === "offer") {
    const waiting = [...state.waiting, action.bid];
    return seat < state.seats ? { ...state, seat, waiting } : callVote({ ...state, round: state.round + 1 }, waiting);
  }
  const accepts = state.accepts + (action.type === "accept" ? 1 : 0);
  if (seat < state.seats) return { ...state, seat, accepts };
  if (accepts === state.seats) return { ...state, standing: state.offer, over: "agreement" };
  const best = keepBest && accepts > state.support;
  return callVote(best ? { ...state, standing: state.offer, support: accepts } : state, state.waiting);
}
