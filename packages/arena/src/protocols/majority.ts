import { acceptedSoFar, advanceBallot, type Ballot, openBallot } from "./ballot.ts";
import type { Protocol } from "./protocol.ts";

/** As Multiple Offers, but the offer with most accepts, the earlier one on a tie, is the agreement at the deadline. */
export const majority: Protocol<Ballot> = {
  name: "majority",
  title: "Alternating Majority Consensus",
  description:
    "Everybody offers, then votes on each offer. Unless all accept one, the offer with most votes stands at the deadline.",
  checkHint: "Turns alternate between making an offer and voting with accept or reject.",
  mediated: false,
  ballot: true,
  plurality: true,
  open: openBallot,
  next: (state, action) => advanceBallot(state, action, true),
  // The others can outvote one party, until a bid stands with as many votes as they have.
  unavoidable: (state, seat) =>
    state.support < state.seats - 1 ? "any" : [state.standing!, ...acceptedSoFar(state, seat)],
};
