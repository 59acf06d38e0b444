import type { SessionResult } from "../session/result.ts";
import type { Cluster } from "./statistics.ts";
import { byName, entry } from "./tallies.ts";

/** All playings of one pairing: how many, how many of them agreed, then the sum of the scores on each profile. */
type Totals = [sessions: number, agreements: number, ...scores: number[]];
const SCORES = 2;

/** The agents of a pairing in the order of their profiles, one character for each. Short keys keep a million small. */
type Lineup = string;

/** One agent's seats in one pairing. */
export interface Share extends Cluster {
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
  private readonly scenarios = new Map<string, Map<string, Map<Lineup, Totals>>>();

  add({ scenario, parties, ending }: SessionResult): void {
    const held = parties.toSorted((a, b) => byName(a.profile, b.profile));
    const tables = entry(this.scenarios, scenario, () => new Map());
    const table = entry(tables, JSON.stringify(held.map(({ profile }) => profile)), () => new Map());
    const lineup = held.map(({ agent }) => this.codeOf(agent)).join("");
    const totals = entry(table, lineup, () => new Array(SCORES + held.length).fill(0) as Totals);
    totals[0]++;
    if (ending === "agreement") totals[1]++;
    held.forEach(({ score }, i) => {
      totals[SCORES + i]! += score;
    });
  }

  sharesOf(agent: string): ByScenario<Share> {
    const code = this.codeOf(agent);
    return this.collect(code, (lineup, totals) => {
      const opponents = new Set<string>();
      let [sum, seats] = [0, 0];
      for (let i = 0; i < lineup.length; i++) {
        if (lineup[i] === code) sum += totals[SCORES + i]!;
        if (lineup[i] !== code || seats++ > 0) opponents.add(this.names[lineup.charCodeAt(i)]!);
      }
      return { sum, count: seats * totals[0], agreements: seats * totals[1], opponents: [...opponents] };
    });
  }

  /**
   * The leads of one agent over another: each of its pairings against the one in which the two have changed places.
   * Where they meet each other, both of those pairings hold both agents, and so make one cluster.
   */
  leadsOf(agent: string, rival: string): ByScenario<Cluster> {
    const [ours, theirs] = [this.codeOf(agent), this.codeOf(rival)];
    return this.collect(ours, (lineup, totals, table) => {
      const swapped = lineup
        .split("")
        .map((code) => (code === ours ? theirs : code === theirs ? ours : code))
        .join("");
      const mirror = table.get(swapped);
      if (!mirror || (lineup.includes(theirs) && swapped < lineup)) return null;
      const weight = Math.min(totals[0], mirror[0]);
      let [sum, count] = [0, 0];
      for (let i = 0; i < lineup.length; i++) {
        if (lineup[i] !== ours && lineup[i] !== theirs) continue;
        const lead = totals[SCORES + i]! / totals[0] - mirror[SCORES + i]! / mirror[0];
        sum += weight * (lineup[i] === ours ? lead : -lead);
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
    visit: (lineup: Lineup, totals: Totals, table: ReadonlyMap<Lineup, Totals>) => Each | null,
  ): ByScenario<Each> {
    const found: ByScenario<Each> = new Map();
    for (const [scenario, tables] of this.scenarios) {
      for (const table of tables.values()) {
        table.forEach((totals, lineup) => {
          const each = lineup.includes(code) ? visit(lineup, totals, table) : null;
          if (each) entry(found, scenario, () => []).push(each);
        });
      }
    }
    return found;
  }
}
