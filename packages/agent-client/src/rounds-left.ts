import type { Deadline } from "@arena/protocol-schema";

/** How much of the pace each new round makes up, so that the estimate follows an opponent that slows down. */
const NEWEST_ROUND_WEIGHT = 0.2;

/** Is called at each turn, and returns how many rounds follow the current one. */
export function countRoundsLeft(deadline: Deadline): (round: number, time: number) => number {
  if ("rounds" in deadline) return (round) => deadline.rounds - round;
  let [lastRound, lastTime, timePerRound] = [0, 0, 0];
  return (round, time) => {
    if (round > lastRound) {
      const latest = (time - lastTime) / (round - lastRound);
      // The time up to a seat's first turn is mostly set-up, so the first whole round replaces it outright.
      timePerRound += (latest - timePerRound) * (lastRound <= 1 ? 1 : NEWEST_ROUND_WEIGHT);
      [lastRound, lastTime] = [round, time];
    }
    return Math.floor((1 - time) / Math.max(timePerRound, Number.EPSILON));
  };
}
