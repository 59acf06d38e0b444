import { advanceBallot, type Ballot, openBallot } from "./ballot.ts";
import type { Protocol } from "./protocol.ts";

/** As Multiple Offers, but the offer with most accepts, the earlier one on a tie, is the agreement at the deadline. */
export const majority: Protocol<Ballot> = {
  name: "majority",
  title: "Alternating Majority Consensus",
  mediated: false,
  open: openBallot,
  next: (state, action) => advanceBallot(state, action, true),
};
