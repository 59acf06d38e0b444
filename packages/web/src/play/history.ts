import type { Bid } from "@arena/domain";
import type { ActionEvent, Start } from "@arena/protocol-schema";
import type { TurnView } from "@arena/server/contract/types";

/** The events as turns: each with the bid that it made or answered, and that bid's worth to this seat alone. */
export function turnsOf(
  { protocolInfo, seats, seat: own }: Start,
  events: readonly ActionEvent[],
  worth: ((bid: Bid) => number) | null,
): TurnView[] {
  const balloted = protocolInfo?.ballot;
  const offers: Bid[] = [];
  let votes = 0;
  return events.map((event) => {
    const { action } = event;
    if (action.type === "offer") offers.push(action.bid);
    // In a ballot every seat votes on every offer, in the order in which the offers were made.
    const about = balloted && action.type !== "offer" ? offers[Math.floor(votes++ / seats.length)] : offers.at(-1);
    const bid = action.type === "end" ? null : (about ?? null);
    return { ...event, bid, utilities: bid && worth && seats.map((_, seat) => (seat === own ? worth(bid) : null)) };
  });
}
