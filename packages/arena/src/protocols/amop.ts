import { acceptedSoFar, advanceBallot, type Ballot, openBallot } from "./ballot.ts";
import type { Protocol } from "./protocol.ts";

/** Everybody offers, then everybody votes on each offer. Only an offer that all accept is an agreement. */
export const amop: Protocol<Ballot> = {
  name: "amop",
  title: "Alternating Multiple Offers",
  description: "Everybody offers, then everybody votes on each offer. An offer that all accept is the agreement.",
  checkHint: "Turns alternate between making an offer and voting with accept or reject.",
  mediated: false,
  ballot: true,
  open: openBallot,
  next: (state, action) => advanceBallot(state, action, false),
  unavoidable: acceptedSoFar,
};
