import type { Session, Turn } from "negotiation-arena/client";

/** The margin before a deadline in seconds is at least this long, in case a process is held up. */
const LEAST_SECONDS = 0.05;
/** That allowance is kept within these shares of the whole time. */
const [LEAST_SHARE, GREATEST_SHARE] = [0.0005, 0.05];
/** Over a whole session, the remembered duration of the slowest round decays by e to this power. */
const SLOW_ROUND_DECAY = 2;
/** How many of the latest rounds give the pace. */
const TIMED_ROUNDS = 16;
/** However quick the rounds, a step of the endgame lasts this share of the margin. */
const STEP_PER_MARGIN = 0.25;

export interface Countdown {
  /** How many more of the party's offers can safely become the agreement, one made in this turn included. */
  readonly offers: number;
  /** Whether it can still take another's offer after its own last one has been refused. */
  readonly canAcceptLast: boolean;
  /** Once `offers` is 0, the chance that there is time for one more all the same. */
  readonly extraTurnChance: number;
}

type Counter = (turn: Turn) => Countdown;

function countRounds({ traits, seat, seats }: Session<unknown>): Counter {
  // Everybody else must answer an offer, so in the last round only the first seat's can succeed.
  if (!traits.ballot) {
    return ({ roundsLeft }) => ({
      offers: roundsLeft + (seat === 0 ? 1 : 0),
      canAcceptLast: seat > 0,
      extraTurnChance: 0,
    });
  }
  // Offers are made in odd rounds, and put to the vote by seat in the round after.
  const canAcceptLast = seat < seats.length - 1;
  return ({ round, roundsLeft }) => ({
    offers: Math.floor((roundsLeft + (round % 2)) / 2),
    canAcceptLast,
    extraTurnChance: 0,
  });
}

function countSeconds(seconds: number, roundsPerOffer: number): Counter {
  const least = Math.max(LEAST_SHARE, Math.min(LEAST_SECONDS / seconds, GREATEST_SHARE));
  const durations: number[] = [];
  let [lastRound, lastTime, slowest] = [0, 0, 0];
  return ({ round, time }) => {
    if (round > lastRound) {
      const taken = roundsPerOffer * (time - lastTime);
      // The time up to the first turn is mostly set-up, so it counts half, and only until a whole round is known.
      if (lastRound === 0) durations[0] = taken / 2;
      else {
        durations[(lastRound - 1) % TIMED_ROUNDS] = taken;
        slowest = Math.max(taken, slowest * Math.exp(-SLOW_ROUND_DECAY * (time - lastTime)));
      }
      [lastRound, lastTime] = [round, time];
    }
    const left = 1 - time;
    const pace = durations.reduce((sum, duration) => sum + duration, 0) / durations.length;
    // To accept after a refusal takes the round of the last offer and one more turn, and either may be held up.
    const margin = Math.max(least, 1.5 * pace, 2 * slowest);
    const offers = Math.max(0, Math.ceil((left - margin) / Math.max(pace, STEP_PER_MARGIN * margin)));
    const fitting = offers > 0 ? 0 : durations.filter((duration) => 2 * duration < left).length;
    return { offers, canAcceptLast: true, extraTurnChance: fitting / (durations.length + 1) };
  };
}

/** Returns a function to call at each turn. */
export function createCountdown(session: Session<unknown>): Counter {
  const { deadline, traits } = session;
  return "rounds" in deadline ? countRounds(session) : countSeconds(deadline.seconds, traits.ballot ? 2 : 1);
}
