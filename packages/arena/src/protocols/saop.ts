import type { ActionType } from "@arena/protocol-schema";
import { opening, type Position, type Protocol } from "./protocol.ts";

interface State extends Position {
  /** How many parties have accepted the offer on the table since it was made. */
  readonly accepts: number;
}

const ANSWERS: readonly ActionType[] = ["offer", "accept", "end"];

/** The parties take turns. An offer that all the others accept in a row is the agreement. */
export const saop: Protocol<State> = {
  name: "saop",
  title: "Stacked Alternating Offers",
  description:
    "In turn, each party accepts the last offer, makes another or leaves. An offer that all accept is the agreement.",
  checkHint: "Answer each turn with an offer, an accept or an end.",
  mediated: false,
  alternating: true,
  open: (seats) => ({ ...opening(seats), allowed: ["offer", "end"], accepts: 0 }),
  next(state, action) {
    const { seats } = state;
    const seat = (state.seat + 1) % seats;
    const accepts = action.type === "accept" ? state.accepts + 1 : 0;
    const agreed = accepts === seats - 1;
    return {
      seats,
      round: seat === 0 ? state.round + 1 : state.round,
      seat,
      allowed: ANSWERS,
      offer: action.type === "offer" ? action.bid : state.offer,
      standing: agreed ? state.offer : null,
      over: action.type === "end" ? "walkaway" : agreed ? "agreement" : null,
      accepts,
    };
  },
  unavoidable({ offer, accepts, seats, seat: onTurn }, seat) {
    // The offer's maker and those who accepted it took the last turns, and are not asked about it again.
    const turnsAgo = (onTurn - 1 - seat + seats) % seats;
    return offer && turnsAgo <= accepts ? [offer] : [];
  },
  compensation: (state) => (state.seats === 2 ? state.offer : null),
};
