import { persistenceScopeOf } from "../settings/rules.ts";
import type { Plan, ProfilePools, Stage } from "./plan.ts";

/** A store of persistent data, and whose it is. */
export interface Store {
  readonly key: string;
  readonly stage: number;
  /** The agent's name, then by the scope its side, or the scenario and profile. */
  readonly names: readonly string[];
}

/** From 0: the pool that holds the profile, or without sides the profile's place among the table's. */
function sideOf({ profiles }: ProfilePools, profile: number): number {
  return profiles.length > 1 ? profiles.findIndex((pool) => pool.includes(profile)) : profiles[0]!.indexOf(profile);
}

/** The key of the store that the entrant has with this profile; null when the stage has no persistence. */
export function storeKey(
  { rules }: Stage,
  stage: number,
  table: ProfilePools,
  entrant: number,
  profile: number,
): string | null {
  if (rules.persistence === "off") return null;
  const scope = persistenceScopeOf(rules);
  if (scope === "agent") return `${stage}/${entrant}`;
  return `${stage}/${entrant}/${scope === "side" ? `side-${sideOf(table, profile)}` : `${table.scenario}/${profile}`}`;
}

/** Every store that the plan's sessions use. */
export function storesOf(plan: Plan): Store[] {
  const stores = new Map<string, Store>();
  plan.stages.forEach((stage, place) => {
    const scope = persistenceScopeOf(stage.rules);
    for (const table of stage.rules.persistence === "off" ? [] : stage.tables) {
      const scenario = plan.scenarios[table.scenario]!;
      const seats = stage.agents.flatMap((pool, side) =>
        pool.flatMap((entrant) => table.profiles[side]!.map((profile) => ({ entrant, profile }))),
      );
      for (const { entrant, profile } of seats) {
        const within = {
          agent: [],
          side: [`side-${sideOf(table, profile) + 1}`],
          profile: [scenario.name, scenario.profiles[profile]!.name],
        }[scope];
        const key = storeKey(stage, place, table, entrant, profile)!;
        stores.set(key, { key, stage: place, names: [plan.entrants[entrant]!.name, ...within] });
      }
    }
  });
  return [...stores.values()];
}
