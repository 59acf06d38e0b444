import type { Bid } from "@arena/domain";
import type { Action, ActionType } from "@arena/protocol-schema";

/** What every protocol's state tells the referee. A protocol adds whatever else it must remember. */
export interface Position {
  /** How many seats there are, a mediator's included. */
  readonly seats: number;
  /** The round of the next turn, from 1. */
  readonly round: number;
  /** Who takes the next turn. */
  readonly seat: number;
  readonly allowed: readonly ActionType[];
  /** The bid that an accept, reject, feedback or announcement would be about. */
  readonly offer: Bid | null;
  /** The agreement if the session stopped now. */
  readonly standing: Bid | null;
  /** Set once the parties have ended the session themselves. */
  readonly over: "agreement" | "walkaway" | null;
}

/** Some bids, or any bid of the domain. */
export type Unavoidable = readonly Bid[] | "any";

/** What other code needs to know about a protocol. It tests these, and never a protocol's name. Absent means false. */
interface Traits {
  /** Whether seat 0 is a mediator. Parties then hear only the mediator. */
  readonly mediated: boolean;
  /** Each party has one turn a round, in which it accepts the latest offer, replaces it or leaves. */
  readonly alternating?: boolean;
  /** Every party makes an offer, and then all vote on each offer in the order of the seats. */
  readonly ballot?: boolean;
  /** An offer can become the agreement by having the most votes, though some rejected it. */
  readonly plurality?: boolean;
  /** Only the mediator is told the standing agreement, because it would reveal the other parties' answers. */
  readonly secretStanding?: boolean;
}

/** The rules of one protocol as a pure state machine. It knows no socket, timer or utility. */
export interface Protocol<State extends Position = Position> extends Traits {
  /** As in `--protocol`. */
  readonly name: string;
  readonly title: string;
  /** The rules in a sentence or two, for a person who chooses or plays the protocol. */
  readonly description: string;
  /** What `arena check` tells the author of an agent that fails under this protocol. The description by default. */
  readonly checkHint?: string;
  /** The built-in mediator with which `arena check` tries a party, if not flipping-mediator. */
  readonly checkMediator?: string;
  open(seats: number): State;
  /** The state after `state.seat` takes an action that `state.allowed` lists. */
  next(state: State, action: Action): State;
  /**
   * The bids that the others could still make the agreement, though the party in `seat` refused everything from now on.
   * An offender gets no more than the worst of them, so listing too few lets a violation pay.
   */
  unavoidable(state: State, seat: number): Unavoidable;
  /** The bid that the victims of a violation may claim, where that is not the standing agreement. */
  compensation?(state: State): Bid | null;
}

/** Whether the seat `listener` is told what the seat `speaker` does. */
export function hears(protocol: Protocol, speaker: number, listener: number): boolean {
  return speaker !== listener && (!protocol.mediated || speaker === 0 || listener === 0);
}

/** The standing agreement, if the seat on turn may know it. */
export function visibleStanding(protocol: Protocol, { seat, standing }: Position): Bid | null {
  return protocol.secretStanding && seat !== 0 ? null : standing;
}

/** The first turn of a session: seat 0 must offer. */
export function opening(seats: number): Position {
  return { seats, round: 1, seat: 0, allowed: ["offer"], offer: null, standing: null, over: null };
}
