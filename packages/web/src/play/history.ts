import { type Bid, type Profile, utilityOf } from "@arena/domain";
import type { ActionEvent, Start } from "@arena/protocol-schema";
import type { TurnView } from "@arena/server/contract/types";

/** By seat: its utility function as far as the person knows it. */
type KnownProfiles = readonly (Profile | null)[];

/** The events as turns: each with the bid that it made or answered, and that bid's worth to the known seats. */
export function turnsOf(
  { protocolInfo, seats }: Start,
  events: readonly ActionEvent[],
  known: KnownProfiles,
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
    return { ...event, bid, utilities: bid && known.map((profile) => profile && utilityOf(profile, bid)) };
  });
}
