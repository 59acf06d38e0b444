import type { Bid } from "@arena/domain";
import type { Action } from "@arena/protocol-schema";

/** Puts a bid on the table. */
export function propose(bid: Bid): Action {
  return { type: "offer", bid };
}

/** Accepts the offer on the table. */
export function accept(): Action {
  return { type: "accept" };
}

/** Ends the session without agreement. */
export function walkAway(): Action {
  return { type: "end" };
}
