// Paired differences between two agents: each pairing of one against its mirror, in which the two have changed places.

import type { PairingKey, Pairings, PairingTable } from "./pairings.ts";
import type { Cluster } from "./statistics.ts";
import { entry } from "./tallies.ts";

/** Stands in a key for the agent whose position it describes. */
const SELF = "\uffff";
const NO_POSITION = -1;

/** One agent's pairings in one table, as parallel lists. */
interface Held {
  readonly scenario: string;
  readonly table: PairingTable;
  readonly keys: PairingKey[];
  /** Numbers the profile and the opponents, so that mirrors share a number. None if the agent holds several seats. */
  readonly positions: number[];
  readonly means: number[];
  readonly counts: number[];
}

/**
 * Every two agents are compared, so most mirrors are found by position in an array. Only a pairing that holds both
 * agents, or one of them twice, has its mirror looked up by key.
 */
export class Differences {
  private readonly held = new Map<string, Held[]>();
  /** The rival that was compared last, with its means and counts by position. */
  private readonly rival: { code: string; readonly means: Float64Array; readonly counts: Float64Array };

  constructor(private readonly pairings: Pairings) {
    let size = 0;
    for (const [scenario, table] of pairings.tables()) {
      const positions = new Map<string, number>();
      const within = new Map<string, Held>();
      table.forEach((totals, key) => {
        for (let i = 0; i < key.length; i++) {
          const code = key[i]!;
          if (key.indexOf(code) < i) continue;
          const held = entry(within, code, () => ({ scenario, table, keys: [], positions: [], means: [], counts: [] }));
          const { sum, count } = pairings.seatsAt(totals, i);
          const once = key.lastIndexOf(code) === i;
          held.keys.push(key);
          held.positions.push(once ? entry(positions, key.replace(code, SELF), () => size++) : NO_POSITION);
          held.means.push(sum / count);
          held.counts.push(count);
        }
      });
      for (const [code, held] of within) entry(this.held, code, () => []).push(held);
    }
    this.rival = { code: "", means: new Float64Array(size), counts: new Float64Array(size) };
  }

  /**
   * The leads of `agent` over `rival`, a list for each scenario: one cluster for each pairing, or with `pooled` one
   * for them all. Calls with the same rival in a row are the quickest.
   */
  between(agent: string, rival: string, pooled: boolean): Cluster[][] {
    const [ours, theirs] = [this.pairings.codeOf(agent), this.pairings.codeOf(rival)];
    this.spreadOut(theirs);
    const found = new Map<string, { sum: number; count: number }[]>();
    for (const { scenario, table, keys, positions, means, counts } of this.held.get(ours) ?? []) {
      const clusters = entry(found, scenario, () => []);
      const add = (sum: number, count: number): void => {
        if (count === 0) return;
        if (!pooled || clusters.length === 0) clusters.push({ sum, count });
        else {
          clusters[0]!.sum += sum;
          clusters[0]!.count += count;
        }
      };
      for (let i = 0; i < keys.length; i++) {
        const position = positions[i]!;
        const mirrored = position === NO_POSITION ? 0 : this.rival.counts[position]!;
        if (mirrored > 0) {
          const weight = Math.min(counts[i]!, mirrored);
          add(weight * (means[i]! - this.rival.means[position]!), weight);
        } else if (position === NO_POSITION || keys[i]!.includes(theirs)) {
          const { sum, count } = this.leadByKey(table, keys[i]!, ours, theirs);
          add(sum, count);
        }
      }
    }
    return [...found.values()].filter(({ length }) => length > 0);
  }

  private spreadOut(code: string): void {
    const { rival } = this;
    if (rival.code === code) return;
    rival.code = code;
    rival.counts.fill(0);
    for (const { positions, means, counts } of this.held.get(code) ?? []) {
      for (const [i, position] of positions.entries()) {
        if (position === NO_POSITION) continue;
        rival.means[position] = means[i]!;
        rival.counts[position] = counts[i]!;
      }
    }
  }

  /** Where the two meet, a pairing and its mirror both hold both agents, and so make one cluster. */
  private leadByKey(table: PairingTable, key: PairingKey, ours: string, theirs: string): Cluster {
    let [swapped, sum, count] = ["", 0, 0];
    for (let i = 0; i < key.length; i++) swapped += key[i] === ours ? theirs : key[i] === theirs ? ours : key[i];
    const mirror = table.get(swapped);
    if (!mirror || (key.includes(theirs) && swapped < key)) return { sum, count };
    for (let i = 0; i < key.length; i++) {
      if (key[i] !== ours && key[i] !== theirs) continue;
      const [here, there] = [this.pairings.seatsAt(table.get(key)!, i), this.pairings.seatsAt(mirror, i)];
      const weight = Math.min(here.count, there.count);
      if (weight === 0) continue;
      const lead = here.sum / here.count - there.sum / there.count;
      sum += weight * (key[i] === ours ? lead : -lead);
      count += weight;
    }
    return { sum, count };
  }
}
