import type { Bid } from "@arena/domain";
import type { Action, Start } from "@arena/protocol-schema";

/** Is told every action that a seat takes or hears, in order, and returns the standing agreement after it. */
export type StandingTracker = (action: Action) => Bid | null;

function trackMajority(parties: number): StandingTracker {
  let standing: Bid | null = null;
  let mostAccepts = 0;
  const awaitingVotes: Bid[] = [];
  let [votes, accepts] = [0, 0];
  return (action) => {
    if (action.type === "offer") {
      awaitingVotes.push(action.bid);
      return standing;
    }
    if (action.type === "accept") accepts++;
    if (++votes < parties) return standing;
    const bid = awaitingVotes.shift() ?? null;
    if (accepts > mostAccepts) [standing, mostAccepts] = [bid, accepts];
    votes = accepts = 0;
    return standing;
  };
}

function trackMediated(parties: number, hearsFeedback: boolean): StandingTracker {
  let standing: Bid | null = null;
  let offer: Bid | null = null;
  let content = 0;
  return (action) => {
    if (action.type === "offer") [offer, content] = [action.bid, 0];
    else if (action.type === "announce" && action.accepted) standing = offer;
    else if (hearsFeedback && action.type === "feedback" && action.value !== "worse" && ++content === parties) {
      standing = offer;
    }
    return standing;
  };
}

export function trackStanding({ protocol, seats, seat }: Start): StandingTracker {
  const parties = seats.filter(({ role }) => role === "party").length;
  if (protocol === "majority") return trackMajority(parties);
  if (parties < seats.length) return trackMediated(parties, seats[seat]!.role === "mediator");
  return () => null;
}
