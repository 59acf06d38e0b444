import type { ProfilePools, Stage } from "./plan.ts";

/** Who holds which profile, by party: places in the plan's entrants and in the scenario's profiles. */
export type Pairing = readonly { readonly entrant: number; readonly profile: number }[];

function choose(n: number, k: number): number {
  let ways = 1;
  for (let i = 1; i <= k; i++) ways = Math.round((ways * Math.max(n - k + i, 0)) / i);
  return ways;
}

/** The `rank`-th subset of this size, in lexicographic order. */
function subsetAt(pool: readonly number[], size: number, rank: number): number[] {
  const subset: number[] = [];
  let left = rank;
  for (let i = 0; subset.length < size; i++) {
    const withThis = choose(pool.length - i - 1, size - subset.length - 1);
    if (left < withThis) subset.push(pool[i]!);
    else left -= withThis;
  }
  return subset;
}

function rotations({ rotateSeats, parties }: Stage): number {
  return rotateSeats ? parties : 1;
}

/** How many pairings one table gives, in one repeat. */
export function pairingCount(stage: Stage, { profiles }: ProfilePools): number {
  const { agents, parties, selfPlay } = stage;
  let count = rotations(stage);
  if (agents.length > 1) return agents.reduce((product, pool, i) => product * pool.length * profiles[i]!.length, count);
  for (let i = 0; i < parties; i++) count *= agents[0]!.length - (selfPlay ? 0 : i);
  return count * choose(profiles[0]!.length, parties);
}

/** Pairings come in Genius's order: the first seat's agent varies fastest, and profiles run from the last backwards. */
export function pairingAt(stage: Stage, { profiles }: ProfilePools, index: number): Pairing {
  const { agents, parties, selfPlay } = stage;
  let rest = index;
  const digit = (base: number): number => {
    const value = rest % base;
    rest = (rest - value) / base;
    return value;
  };
  const rotate = <T>(items: T[], by: number): T[] => [...items.slice(by), ...items.slice(0, by)];

  if (agents.length > 1) {
    const sides = agents.map((pool, i) => ({
      entrant: pool[digit(pool.length)]!,
      profile: profiles[i]!.at(-1 - digit(profiles[i]!.length))!,
    }));
    return rotate(sides, rest);
  }
  const pool = [...agents[0]!];
  const entrants = Array.from({ length: parties }, () => {
    const at = digit(pool.length);
    return selfPlay ? pool[at]! : pool.splice(at, 1)[0]!;
  });
  const rotation = digit(rotations(stage));
  const subset = subsetAt(profiles[0]!, parties, choose(profiles[0]!.length, parties) - 1 - rest);
  return rotate(
    subset.map((profile, i) => ({ entrant: entrants[i]!, profile })),
    rotation,
  );
}
