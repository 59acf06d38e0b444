// Successive halving: all candidates play a few trials, the worse half drops out, and the rest play twice as many.

/** Fewer trials than this say too little to drop anybody. */
const FEWEST_TRIALS = 4;

interface HalvingRound {
  readonly candidates: number;
  /** How many trials each has played by the end of the round, earlier rounds' included. */
  readonly trials: number;
}

interface HalvingStanding {
  readonly candidate: number;
  readonly trials: number;
  /** Its mean, less that of the winner over the same trials. */
  readonly behind: number;
}

function roundsFrom(first: number, candidates: number, trials: number): HalvingRound[] {
  const rounds = [{ candidates, trials: Math.min(first, trials) }];
  for (let last = rounds[0]!; last.candidates > 2 && last.trials < trials; last = rounds.at(-1)!) {
    rounds.push({ candidates: Math.ceil(last.candidates / 2), trials: Math.min(2 * last.trials, trials) });
  }
  return rounds;
}

export function costOf(rounds: readonly HalvingRound[]): number {
  return rounds.reduce((sum, round, i) => sum + round.candidates * (round.trials - (rounds[i - 1]?.trials ?? 0)), 0);
}

/** The rounds with the longest start that `budget` sessions allow. */
export function planHalving(candidates: number, trials: number, budget: number): HalvingRound[] {
  let first = FEWEST_TRIALS;
  while (first < trials && costOf(roundsFrom(first + 1, candidates, trials)) <= budget) first++;
  return roundsFrom(first, candidates, trials);
}

/** Every candidate's standing, the winner first. A tie goes to the earlier candidate. */
export async function halve(
  rounds: readonly HalvingRound[],
  score: (candidate: number, trial: number) => Promise<number>,
): Promise<HalvingStanding[]> {
  const order = Array.from({ length: rounds[0]!.candidates }, (_, candidate) => candidate);
  const scores = order.map((): number[] => []);
  const meanOf = (candidate: number, trials: number): number =>
    scores[candidate]!.slice(0, trials).reduce((sum, each) => sum + each, 0) / trials;
  for (const { candidates, trials } of rounds) {
    const playing = order.slice(0, candidates);
    await Promise.all(
      playing.map(async (candidate) => {
        const known = scores[candidate]!;
        const more = Array.from({ length: trials - known.length }, (_, i) => score(candidate, known.length + i));
        scores[candidate] = known.concat(await Promise.all(more));
      }),
    );
    const means = new Map(playing.map((candidate) => [candidate, meanOf(candidate, trials)]));
    order.splice(0, candidates, ...playing.sort((a, b) => means.get(b)! - means.get(a)! || a - b));
  }
  return order.map((candidate) => {
    const trials = scores[candidate]!.length;
    return { candidate, trials, behind: meanOf(candidate, trials) - meanOf(order[0]!, trials) };
  });
}
