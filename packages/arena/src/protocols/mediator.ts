import { opening, type Protocol } from "./protocol.ts";

/** The mediator offers, the parties vote, and the mediator announces whether the offer now stands. */
export const mediator: Protocol = {
  name: "mediator",
  title: "Simple Mediator",
  description:
    "A mediator offers and the parties vote. The last offer that it announces as accepted stands at the deadline.",
  checkHint: "The mediator offers, each party answers accept or reject, and the mediator announces the verdict.",
  mediated: true,
  open: opening,
  next(state, action) {
    if (action.type === "offer") return { ...state, seat: 1, allowed: ["accept", "reject"], offer: action.bid };
    if (action.type === "announce") {
      const standing = action.accepted ? state.offer : state.standing;
      return { ...opening(state.seats), round: state.round + 1, standing };
    }
    const seat = state.seat + 1;
    return seat < state.seats ? { ...state, seat } : { ...state, seat: 0, allowed: ["announce"] };
  },
  // The votes do not bind the mediator.
  unavoidable: () => "any",
};
