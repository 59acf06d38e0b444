import type { Session, Turn } from "negotiation-arena/client";

/** Under a deadline in seconds, a round is reckoned to take at least this long, in case a process is held up. */
const LEAST_SECONDS = 0.03;
/** That allowance is kept within these shares of the whole time. */
const [LEAST_SHARE, GREATEST_SHARE] = [0.0005, 0.05];
/** In the course of a whole session, the memory of a slow round shrinks by e to this power. */
const FORGETTING = 3;

export interface Countdown {
  /** How many more of the party's offers can become the agreement, one made in this turn included. */
  readonly offers: number;
  /** Whether it can still take another's offer after its own last one has been refused. */
  readonly lastWord: boolean;
}

/** Returns a function to call at each turn. */
export function createCountdown({ deadline, protocol, seat, seats }: Session<unknown>): (turn: Turn) => Countdown {
  const stacked = protocol === "saop";
  if ("rounds" in deadline) {
    // Everybody else must answer an offer, so in the last round only the first seat's can succeed.
    if (stacked) return ({ roundsLeft }) => ({ offers: roundsLeft + (seat === 0 ? 1 : 0), lastWord: seat > 0 });
    // Offers are made in odd rounds, and put to the vote by seat in the round after.
    const lastWord = seat < seats.length - 1;
    return ({ round, roundsLeft }) => ({ offers: Math.floor((roundsLeft + (round % 2)) / 2), lastWord });
  }
  const least = Math.max(LEAST_SHARE, Math.min(LEAST_SECONDS / deadline.seconds, GREATEST_SHARE));
  let [lastRound, lastTime, slowest] = [0, 0, 0];
  return ({ round, time }) => {
    if (round > lastRound) {
      const taken = time - lastTime;
      // The time up to the first turn is mostly set-up, so it counts half, and only until a whole round is known.
      if (lastRound === 0) slowest = taken / 2;
      else slowest = Math.max(taken, lastRound === 1 ? 0 : slowest * Math.exp(-FORGETTING * taken));
      [lastRound, lastTime] = [round, time];
    }
    const step = Math.max(least, stacked ? slowest : 2 * slowest);
    return { offers: Math.max(0, Math.floor((1 - time) / step - 0.5)), lastWord: true };
  };
}
