import { pairingAt, pairingCount } from "./pairing.ts";
import type { ProfilePools, Stage } from "./plan.ts";
import { permute } from "./seeds.ts";

/** A larger table is shuffled instead, which needs no list and spreads the agents about half as well. */
const MOST_SORTED = 50_000;

/**
 * Sorts pairings into batches in which no agent plays twice: each joins the first batch in which all its agents are
 * free. Sessions that share an agent's store wait for one another, so those of one batch can run side by side.
 */
function inBatches(stage: Stage, table: ProfilePools, pairings: readonly number[]): number[] {
  const batches: number[][] = [];
  /** By entrant, one bit for each batch that it plays in. */
  const busy = new Map<number, bigint>();
  for (const pairing of pairings) {
    const entrants = pairingAt(stage, table, pairing).map(({ entrant }) => entrant);
    const taken = entrants.reduce((bits, entrant) => bits | (busy.get(entrant) ?? 0n), 0n);
    const lowestFree = ~taken & (taken + 1n);
    for (const entrant of entrants) busy.set(entrant, (busy.get(entrant) ?? 0n) | lowestFree);
    const batch = lowestFree.toString(2).length - 1;
    batches[batch] ??= [];
    batches[batch].push(pairing);
  }
  return batches.flat();
}

/** From a place in the order of play to a pairing of the table. With `only`, it orders just those pairings. */
export function spreadOrder(stage: Stage, table: ProfilePools, only?: readonly number[]): (place: number) => number {
  const size = only?.length ?? pairingCount(stage, table);
  const pairingOf = (place: number): number => only?.[place] ?? place;
  if (size > MOST_SORTED) return (place) => pairingOf(permute("0", "spread", place, size));
  const order = inBatches(
    stage,
    table,
    Array.from({ length: size }, (_, place) => pairingOf(place)),
  );
  return (place) => order[place]!;
}
