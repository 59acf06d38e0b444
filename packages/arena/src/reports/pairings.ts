import type { PartyResult, SessionResult } from "../session/result.ts";
import type { Cluster } from "./statistics.ts";
import { byName, entry } from "./tallies.ts";

/** All playings of one pairing: how many, how many of them agreed, then the sum of the figure on each profile. */
export type Totals = [sessions: number, agreements: number, ...sums: number[]];
const SUMS = 2;

/**
 * The agents of a pairing in the order of their profiles, one character for each, so that a million keys stay small.
 */
export type PairingKey = string;

/** The pairings of one set of profiles. */
export type PairingTable = ReadonlyMap<PairingKey, Totals>;

/** One agent's seats in one pairing. Those without a figure are in neither `sum` nor `count`. */
export interface PairingScores extends Cluster {
  readonly agreements: number;
  /** The others' names, each once. */
  readonly opponents: readonly string[];
}

/** Clusters by the name of their scenario. */
export type ByScenario<Each> = Map<string, Each[]>;

/**
 * Totals of one figure by pairing: a scenario, and which agent holds which profile. Repeats and rotated seats fall into
 * one pairing, since between deterministic agents they are much the same session again.
 */
export class Pairings {
  /** The range of the figure, widened to hold 0..1. */
  lowest = 0;
  highest = 1;
  private readonly codes = new Map<string, string>();
  private readonly names: string[] = [];
  /** By scenario, then by set of profiles. */
  private readonly scenarios = new Map<string, Map<string, Map<PairingKey, Totals>>>();
  /** For the few pairings that have any: how many seats on each profile had no figure. */
  private readonly gaps = new Map<Totals, number[]>();

  constructor(private readonly read: (result: SessionResult, party: PartyResult) => number | null) {}

  add(result: SessionResult): void {
    const held = result.parties.toSorted((a, b) => byName(a.profile, b.profile));
    const tables = entry(this.scenarios, result.scenario, () => new Map());
    const table = entry(tables, JSON.stringify(held.map(({ profile }) => profile)), () => new Map());
    const key = held.map(({ agent }) => this.codeOf(agent)).join("");
    const totals = entry(table, key, () => new Array(SUMS + held.length).fill(0) as Totals);
    totals[0]++;
    if (result.ending === "agreement") totals[1]++;
    held.forEach((party, i) => {
      const value = this.read(result, party);
      if (value === null) {
        entry(this.gaps, totals, () => held.map(() => 0))[i]!++;
        return;
      }
      totals[SUMS + i]! += value;
      this.lowest = Math.min(this.lowest, value);
      this.highest = Math.max(this.highest, value);
    });
  }

  /** The character that stands for the agent in a key. */
  codeOf(agent: string): string {
    return entry(this.codes, agent, () => String.fromCharCode(this.names.push(agent) - 1));
  }

  /** The seats on a pairing's `i`-th profile. */
  seatsAt(totals: Totals, i: number): Cluster {
    return { sum: totals[SUMS + i]!, count: totals[0] - (this.gaps.get(totals)?.[i] ?? 0) };
  }

  *tables(): Generator<[scenario: string, table: PairingTable]> {
    for (const [scenario, tables] of this.scenarios) for (const table of tables.values()) yield [scenario, table];
  }

  /** A pairing in which the agent has no figure is left out, and so is a scenario that has only such pairings. */
  scoresOf(agent: string): ByScenario<PairingScores> {
    const code = this.codeOf(agent);
    const found: ByScenario<PairingScores> = new Map();
    for (const [scenario, table] of this.tables()) {
      table.forEach((totals, key) => {
        const scores = key.includes(code) && this.scoresIn(key, totals, code);
        if (scores && scores.count > 0) entry(found, scenario, () => []).push(scores);
      });
    }
    return found;
  }

  private scoresIn(key: PairingKey, totals: Totals, code: string): PairingScores {
    const opponents = new Set<string>();
    let [sum, count, held] = [0, 0, 0];
    for (let i = 0; i < key.length; i++) {
      if (key[i] === code) {
        const seats = this.seatsAt(totals, i);
        sum += seats.sum;
        count += seats.count;
      }
      if (key[i] !== code || held++ > 0) opponents.add(this.names[key.charCodeAt(i)]!);
    }
    return { sum, count, agreements: held * totals[1], opponents: [...opponents] };
  }
}
