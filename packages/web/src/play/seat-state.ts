import { type Bid, sameBid } from "@arena/domain";
import type { Action, ActionEvent, ArenaMessage, Finish, Start, Turn } from "@arena/protocol-schema";

/** A person's view of a session, made only of the messages that any agent in that seat would get. */
export interface SeatState {
  readonly link: "connecting" | "open" | "lost" | "closed";
  /** The error with which the arena refused this connection. */
  readonly refusal: { readonly code: string; readonly message: string } | null;
  readonly start: Start | null;
  readonly events: readonly ActionEvent[];
  /** The open turn, with when it came and when it expires by this browser's clock. */
  readonly turn: (Turn & { readonly receivedAt: number; readonly expiresAt: number }) | null;
  /** The seconds that were left for the open turn when this connection was made. */
  readonly secondsLeft: number | null;
  /** Under uncertainty: the bid that the arena has been asked to rank. */
  readonly asked: Bid | null;
  readonly finish: Finish | null;
}

export const INITIAL_SEAT_STATE: SeatState = {
  ...{ link: "connecting", refusal: null, start: null, events: [], turn: null },
  ...{ secondsLeft: null, asked: null, finish: null },
};

type SeatEvent =
  | { readonly type: "received"; readonly message: ArenaMessage; readonly now: number }
  | { readonly type: "acted"; readonly action: Action }
  | { readonly type: "asked"; readonly bid: Bid }
  | { readonly type: "dropped" };

/**
 * After these error codes, reconnecting would be refused as well, or would take the seat back from another window.
 * The app takes only types from the wire protocol's package, so a test keeps this the same as the agents' list.
 */
export const FINAL_CODES = ["bad-token", "replaced", "done"];

function withRanked(start: Start, bid: Bid, position: number): Start {
  if (start.profile?.kind !== "uncertain") return start;
  const ranking = start.profile.ranking.filter((each) => !sameBid(each, bid)).toSpliced(position, 0, bid);
  return { ...start, profile: { ...start.profile, ranking } };
}

function applyMessage(state: SeatState, message: ArenaMessage, now: number): SeatState {
  const events = "events" in message ? [...state.events, ...message.events] : state.events;
  switch (message.type) {
    case "welcome":
      return { ...state, link: "open", secondsLeft: message.turnSecondsLeft ?? null };
    // The server sends every new connection the whole session, so the state is reset.
    case "start":
      return { ...state, start: message, events: [], turn: null, asked: null, finish: null };
    case "events":
      return { ...state, events };
    case "turn": {
      const limit = 1000 * state.start!.turnLimit;
      const expiresAt = now + (state.secondsLeft === null ? limit : 1000 * state.secondsLeft);
      return { ...state, events, secondsLeft: null, turn: { ...message, receivedAt: expiresAt - limit, expiresAt } };
    }
    case "ranked":
      return {
        ...state,
        asked: null,
        start: state.asked ? withRanked(state.start!, state.asked, message.position) : state.start,
      };
    case "finish":
      return { ...state, events, turn: null, finish: message };
    case "error":
      return FINAL_CODES.includes(message.code) ? { ...state, link: "closed", turn: null, refusal: message } : state;
    default:
      return state;
  }
}

export function reduceSeat(state: SeatState, event: SeatEvent): SeatState {
  if (event.type === "received") return applyMessage(state, event.message, event.now);
  if (event.type === "asked") return { ...state, asked: event.bid };
  if (event.type === "dropped")
    return { ...state, link: state.refusal || state.finish ? "closed" : "lost", turn: null };
  const { start, turn } = state;
  if (!start || !turn) return state;
  return {
    ...state,
    turn: null,
    events: [...state.events, { seat: start.seat, round: turn.round, time: turn.time, action: event.action }],
  };
}
