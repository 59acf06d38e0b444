import { type Action, accept, type Bid, defineAgent, propose } from "negotiation-arena/client";

/** In its last rounds it settles for what the others have shown that they would take. */
const FINAL_ROUNDS = 2;

/**
 * The end of a session as a game of chicken. Holding firm pays `high` if the other yields and `noDeal` if not;
 * yielding pays `compromise`, or halfway to `high` if both yield. Returns the payoff in the mixed equilibrium.
 */
export function equilibriumUtility(high: number, compromise: number, noDeal: number): number {
  const gainFromFirmness = (high - compromise) / 2;
  if (gainFromFirmness <= 0) return compromise;
  const firm = gainFromFirmness / (gainFromFirmness + compromise - noDeal);
  return firm * noDeal + (1 - firm) * high;
}

export default defineAgent(
  (session) => {
    const { domain, profile, outcomes, history, opponents, random } = session;
    const { reservation, discount } = profile;
    const high = profile.utility(outcomes.best());
    const counts = domain.issues.map(() => new Map<number, number>());
    const mostOffered: number[] = [];
    const backers = new Set<number>();
    let currentOffer: Bid | undefined;
    /** The best bid that every opponent has offered or accepted. */
    let compromise: Bid | undefined;

    function threshold(time: number): number {
      const fallback = Math.max(reservation, compromise ? profile.utility(compromise) : reservation);
      const limit = equilibriumUtility(high, fallback, reservation) * discount ** (1 - time);
      const falling = discount === 1 ? limit + (high - limit) * (1 - time) : high * (1 - time / discount);
      return Math.max(falling, limit, reservation);
    }

    /** A random bid that meets the threshold, with the most offered values put in while it still does. */
    function search(least: number): Bid {
      let bid = outcomes.randomAbove(least, random);
      for (const issue of random.shuffle([...mostOffered.keys()])) {
        const changed = bid.with(issue, mostOffered[issue]!);
        if (profile.utility(changed) >= least) bid = changed;
      }
      return bid;
    }

    function offering(bid: Bid): Action {
      currentOffer = undefined;
      return propose(bid);
    }

    return {
      hear({ seat, action }) {
        if (action.type === "offer") {
          currentOffer = action.bid;
          backers.clear();
          for (const [issue, entry] of action.bid.entries()) {
            const seen = counts[issue]!;
            seen.set(entry, (seen.get(entry) ?? 0) + 1);
            if (seen.get(entry)! > (seen.get(mostOffered[issue] ?? NaN) ?? 0)) mostOffered[issue] = entry;
          }
        } else if (action.type !== "accept" || session.traits.ballot) return;
        if (!currentOffer || backers.add(seat).size < opponents.length) return;
        if (!compromise || profile.utility(currentOffer) > profile.utility(compromise)) compromise = currentOffer;
      },
      act({ offer, time, roundsLeft }) {
        const least = threshold(time);
        const offered = offer ? profile.utility(offer) : -Infinity;
        if (offered >= least) return accept();
        const known = compromise ?? history.others.best?.bid;
        if (roundsLeft < FINAL_ROUNDS && known && profile.utility(known) >= reservation) {
          return offered >= (roundsLeft > 0 ? profile.utility(known) : reservation) ? accept() : offering(known);
        }
        return offering(search(least));
      },
    };
  },
  { description: "After Atlas3: concedes to what the endgame is worth in equilibrium, then settles for a known bid." },
);
