import { opening, type Position, type Protocol } from "./protocol.ts";

interface State extends Position {
  /** Whether a party has called the offer on the table worse. */
  readonly objected: boolean;
}

/** The mediator offers and each party says better, same or worse. The last offer that nobody called worse stands. */
export const feedback: Protocol<State> = {
  name: "feedback",
  title: "Mediator Feedback",
  description:
    "Each party calls the mediator’s offer better, the same or worse. The last one that nobody called worse stands.",
  checkHint: "The mediator offers, and each party answers with feedback: better, same or worse.",
  checkMediator: "feedback-mediator",
  mediated: true,
  secretStanding: true,
  open: (seats) => ({ ...opening(seats), objected: false }),
  next(state, action) {
    if (action.type === "offer") return { ...state, seat: 1, allowed: ["feedback"], offer: action.bid };
    const objected = state.objected || (action.type === "feedback" && action.value === "worse");
    const seat = state.seat + 1;
    if (seat < state.seats) return { ...state, seat, objected };
    const standing = objected ? state.standing : state.offer;
    return { ...opening(state.seats), round: state.round + 1, standing, objected: false };
  },
  unavoidable({ standing, offer, objected, seat: onTurn }, seat) {
    const passed = seat < onTurn && !objected ? offer : null;
    return [standing, passed].filter((bid) => bid !== null);
  },
};
