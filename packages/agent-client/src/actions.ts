import type { Bid } from "@arena/domain";
import type { Action } from "@arena/protocol-schema";

/** Puts a bid on the table. */
export function propose(bid: Bid): Action {
  if (!Array.isArray(bid)) {
    const hint = bid && typeof bid === "object" ? "; bidByName(domain, values) makes one from names" : "";
    throw new TypeError(`propose takes a bid, an array of numbers, not ${JSON.stringify(bid)}${hint}`);
  }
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

/** Adds a message to an action. Others hear it when `session.chat` is not null. */
export function withText(action: Action, text: string): Action {
  return { ...action, text };
}
