import type { SessionResult } from "../session/result.ts";
import type { Cluster } from "./statistics.ts";
import { byName, entry } from "./tallies.ts";

/** All playings of one pairing: how many, how many of them agreed, then the sum of the scores on each profile. */
type Totals = [sessions: number, agreements: number, ...scores: number[]];
const SCORES = 2;

/**
 * The agents of a pairing in the order of their profiles, one character for each, so that a million keys stay small.
 */
type PairingKey = string;

/** One agent's seats in one pairing. */
export interface PairingScores extends Cluster {
  readonly agreements: number;
  /** The others' names, each once. */
  readonly opponents: readonly string[];
}

/** Clusters by the name of their scenario. */
export type ByScenario<Each> = Map<string, Each[]>;

/**
 * Totals by pairing: a scenario, and which agent holds which profile. Repeats and rotated seats fall into one
 * pairing, since between deterministic agents they are much the same session again.
 */
export class Pairings {
  private readonly codes = new Map<string, string>();
  private readonly names: string[] = [];
  /** By scenario, then by set of profiles. */
  private readonly scenarios = new Map<string, Map<string, Map<PairingKey, Totals>>>();

  add({ scenario, parties, ending }: SessionResult): void {
    const held = parties.toSorted((a, b) => byName(a.profile, b.profile));
    const tables = entry(this.scenarios, scenario, () => new Map());
    const table = entry(tables, JSON.stringify(held.map(({ profile }) => profile)), () => new Map());
    const key = held.map(({ agent }) => this.codeOf(agent)).join("");
    const totals = entry(table, key, () => new Array(SCORES + held.length).fill(0) as Totals);
    totals[0]++;
    if (ending === "agreement") totals[1]++;
    held.forEach(({ score }, i) => {
      totals[SCORES + i]! += score;
    });
  }

  scoresOf(agent: string): ByScenario<PairingScores> {
    const code = this.codeOf(agent);
    return this.collect(code, (key, totals) => {
      const opponents = new Set<string>();
      let [sum, seats] = [0, 0];
      for (let i = 0; i < key.length; i++) {
        if (key[i] === code) sum += totals[SCORES + i]!;
        if (key[i] !== code || seats++ > 0) opponents.add(this.names[key.charCodeAt(i)]!);
      }
      return { sum, count: seats * totals[0], agreements: seats * totals[1], opponents: [...opponents] };
    });
  }

  /**
   * The differences in score between two agents: each pairing of the first against the one in which the two have
   * changed places. Where they meet each other, both of those pairings hold both agents, and so make one cluster.
   */
  differencesOf(agent: string, rival: string): ByScenario<Cluster> {
    const [ours, theirs] = [this.codeOf(agent), this.codeOf(rival)];
    return this.collect(ours, (key, totals, table) => {
      const swapped = key
        .split("")
        .map((code) => (code === ours ? theirs : code === theirs ? ours : code))
        .join("");
      const mirror = table.get(swapped);
      if (!mirror || (key.includes(theirs) && swapped < key)) return null;
      const weight = Math.min(totals[0], mirror[0]);
      let [sum, count] = [0, 0];
      for (let i = 0; i < key.length; i++) {
        if (key[i] !== ours && key[i] !== theirs) continue;
        const lead = totals[SCORES + i]! / totals[0] - mirror[SCORES + i]! / mirror[0];
        sum += weight * (key[i] === ours ? lead : -lead);
        count += weight;
      }
      return { sum, count };
    });
  }

  private codeOf(agent: string): string {
    return entry(this.codes, agent, () => String.fromCharCode(this.names.push(agent) - 1));
  }

  /** Visits the pairings that hold an agent. A scenario that yields nothing is left out. */
  private collect<Each>(
    code: string,
    visit: (key: PairingKey, totals: Totals, table: ReadonlyMap<PairingKey, Totals>) => Each | null,
  ): ByScenario<Each> {
    const found: ByScenario<Each> = new Map();
    for (const [scenario, tables] of this.scenarios) {
      for (const table of tables.values()) {
        table.forEach((totals, key) => {
          const each = key.includes(code) ? visit(key, totals, table) : null;
          if (each) entry(found, scenario, () => []).push(each);
        });
      }
    }
    return found;
  }
}
