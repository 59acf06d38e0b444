import { sum } from "@arena/scenario-files/numbers";
import { persistenceScopeOf } from "../settings/rules.ts";
import { type Pairing, pairingAt, pairingCount } from "./pairing.ts";
import type { Extent, Plan, ProfilePools, Stage } from "./plan.ts";
import { permute } from "./seeds.ts";
import { spreadOrder } from "./spread.ts";

/** Consecutive sessions of one stage. A plan has one part for each stage, and up to two more for each extension. */
export interface Part {
  readonly stage: number;
  readonly size: number;
  at(within: number): { readonly table: ProfilePools; readonly pairing: Pairing; readonly repeat: number };
}

/** Which of these consecutive blocks holds the index, and the index within it. */
export function locate(sizes: readonly number[], index: number): [block: number, within: number] {
  let within = index;
  for (let block = 0; block < sizes.length; block++) {
    if (within < sizes[block]!) return [block, within];
    within -= sizes[block]!;
  }
  throw new RangeError(`there is no session ${index}`);
}

export const extentOf = ({ agents, repeats }: Stage): Extent => ({
  agents: agents.map((pool) => pool.length),
  repeats,
});

function cutTo(stage: Stage, { agents, repeats }: Extent): Stage {
  return { ...stage, repeats, agents: stage.agents.map((pool, side) => pool.slice(0, agents[side])) };
}

/** The pairings of the table that seat an agent where `before` had none such. */
function newPairings(stage: Stage, before: Stage, table: ProfilePools): number[] {
  const sided = stage.agents.length > 1;
  const known = before.agents.map((pool) => new Set(pool));
  // With sides, rotation is the last digit of a pairing's number. Without it, each party sits in its side's seat.
  const unrotated = pairingCount({ ...stage, rotateSeats: stage.rotateSeats && !sided }, table);
  const found: number[] = [];
  for (let index = 0, count = pairingCount(stage, table); index < count; index++) {
    const pairing = pairingAt(stage, table, index % unrotated);
    if (pairing.some(({ entrant }, seat) => !known[sided ? seat : 0]!.has(entrant))) found.push(index);
  }
  return found;
}

/** From a place in the order of play to a pairing of the table. */
function orderOf(stage: Stage, table: ProfilePools, without: Stage | null): (place: number) => number {
  const { rules, shuffle } = stage;
  const only = without ? newPairings(stage, without, table) : undefined;
  const spreads = !shuffle && rules.persistence !== "off" && persistenceScopeOf(rules) !== "profile";
  return spreads ? spreadOrder(stage, table, only) : (place) => only?.[place] ?? place;
}

interface PartSpec {
  readonly stage: Stage;
  readonly firstRepeat: number;
  /** The pairings of this smaller stage are left out. */
  readonly without: Stage | null;
  /** Keys its shuffle. */
  readonly label: string;
}

function partOf(seed: string, place: number, { stage, firstRepeat, without, label }: PartSpec): Part {
  const tableSizes = stage.tables.map(
    (table) => pairingCount(stage, table) - (without ? pairingCount(without, table) : 0),
  );
  const repeatSize = sum(tableSizes);
  const size = (stage.repeats - firstRepeat) * repeatSize;
  /** Tables with as many profiles have the same order. */
  const orders = new Map<string, (place: number) => number>();
  return {
    stage: place,
    size,
    at(within) {
      const shuffled = stage.shuffle ? permute(seed, label, within, size) : within;
      const [tableIndex, inTable] = locate(tableSizes, shuffled % repeatSize);
      const table = stage.tables[tableIndex]!;
      const shape = table.profiles.map((pool) => pool.length).join();
      if (!orders.has(shape)) orders.set(shape, orderOf(stage, table, without));
      const pairing = pairingAt(stage, table, orders.get(shape)!(inTable));
      return { table, pairing, repeat: firstRepeat + Math.floor(shuffled / repeatSize) };
    },
  };
}

/** An extension only adds parts at the end, so every earlier session keeps its index, and with it its seeds. */
export function partsOf({ seed, stages, earlier = [] }: Plan): Part[] {
  const steps = [...earlier, stages.map(extentOf)].map((extents) =>
    stages.map((stage, i) => cutTo(stage, extents[i]!)),
  );
  return steps.flatMap((step, n) =>
    step.flatMap((stage, i) => {
      const before = steps[n - 1]?.[i];
      const label = `order/${i}`;
      if (!before) return partOf(seed, i, { stage, firstRepeat: 0, without: null, label });
      const earlierRepeats = { ...stage, repeats: before.repeats };
      return [
        partOf(seed, i, { stage: earlierRepeats, firstRepeat: 0, without: before, label: `${label}/agents-${n}` }),
        partOf(seed, i, { stage, firstRepeat: before.repeats, without: null, label: `${label}/repeats-${n}` }),
      ];
    }),
  );
}
