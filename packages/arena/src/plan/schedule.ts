import type { Scenario } from "@arena/domain";
import { sum } from "@arena/scenario-files/numbers";
import type { SeatSpec, SessionSpec } from "../session/spec.ts";
import { drawRounds } from "../settings/round-range.ts";
import { persistenceScopeOf, type Rules } from "../settings/rules.ts";
import { pairingAt, pairingCount } from "./pairing.ts";
import type { Plan, ProfilePools, Stage } from "./plan.ts";
import { derive, permute } from "./seeds.ts";
import { spreadOrder } from "./spread.ts";
import { storeKey } from "./stores.ts";

/** A function from index to session, so that a million sessions take no memory. */
export interface Schedule {
  readonly size: number;
  /** How many sessions each of the plan's stages has. */
  readonly stageSizes: readonly number[];
  at(index: number): SessionSpec;
}

/** Which of these consecutive blocks holds the index, and the index within it. */
function locate(sizes: readonly number[], index: number): [block: number, within: number] {
  let within = index;
  for (let block = 0; block < sizes.length; block++) {
    if (within < sizes[block]!) return [block, within];
    within -= sizes[block]!;
  }
  throw new RangeError(`there is no session ${index}`);
}

function withoutDiscounts(scenario: Scenario): Scenario {
  const profiles = scenario.profiles.map((each) => ({ ...each, profile: { ...each.profile, discount: 1 } }));
  return { ...scenario, profiles };
}

/** What other seats are told of an agent with this name. */
export function shownName(seed: string, { names }: Rules, name: string): string {
  if (names === "shown") return name;
  return names === "alias" ? `agent-${derive(seed, `alias/${name}`).toString("hex", 0, 5)}` : "";
}

export function scheduleOf(plan: Plan): Schedule {
  const tableSizes = plan.stages.map((stage) => stage.tables.map((table) => pairingCount(stage, table)));
  const repeatSizes = tableSizes.map(sum);
  const stageSizes = plan.stages.map(({ repeats }, i) => repeats * repeatSizes[i]!);
  const aliases = plan.scenarios.map((): string[] => []);
  const aliasOf = (scenario: number, profile: number): string => {
    aliases[scenario]![profile] ??= derive(plan.seed, `profile/${scenario}/${profile}`).toString("hex", 0, 8);
    return aliases[scenario]![profile];
  };

  const undiscounted = plan.stages.some(({ rules }) => rules.noDiscount) ? plan.scenarios.map(withoutDiscounts) : [];

  function rulesAt({ rules }: Stage, scenario: number, repeat: number): Rules {
    if (!rules.roundRange) return rules;
    const uniform = derive(plan.seed, `rounds/${scenario}/${repeat}`).readUIntBE(0, 6) / 2 ** 48;
    return { ...rules, deadline: { rounds: drawRounds(rules.roundRange, uniform) } };
  }

  const orders = new Map<string, (place: number) => number>();
  function orderOf(stageIndex: number, table: ProfilePools): (place: number) => number {
    const stage = plan.stages[stageIndex]!;
    if (stage.shuffle || stage.rules.persistence === "off" || persistenceScopeOf(stage.rules) === "profile")
      return (place) => place;
    const shape = `${stageIndex}/${table.profiles.map((pool) => pool.length)}`;
    if (!orders.has(shape)) orders.set(shape, spreadOrder(stage, table));
    return orders.get(shape)!;
  }

  function at(index: number): SessionSpec {
    const [stageIndex, within] = locate(stageSizes, index);
    const stage: Stage = plan.stages[stageIndex]!;
    const place = stage.shuffle ? permute(plan.seed, `order/${stageIndex}`, within, stageSizes[stageIndex]!) : within;
    const [tableIndex, inTable] = locate(tableSizes[stageIndex]!, place % repeatSizes[stageIndex]!);
    const table = stage.tables[tableIndex]!;
    const pairing = orderOf(stageIndex, table)(inTable);
    const scenario = (stage.rules.noDiscount ? undiscounted : plan.scenarios)[table.scenario]!;
    const mediator = stage.mediator === null ? [] : [{ entrant: stage.mediator, profile: null }];
    const seats = [...mediator, ...pairingAt(stage, table, pairing)].map(({ entrant, profile }, seat): SeatSpec => {
      const { name, params } = plan.entrants[entrant]!;
      const bytes = derive(plan.seed, `seat/${index}/${seat}`);
      return {
        entrant,
        agent: name,
        shownAs: shownName(plan.seed, stage.rules, name),
        params,
        role: profile === null ? "mediator" : "party",
        profile: profile === null ? null : scenario.profiles[profile]!,
        profileAlias: profile === null ? null : aliasOf(table.scenario, profile),
        store: profile === null ? null : storeKey(stage, stageIndex, table, entrant, profile),
        seed: bytes.readUInt32BE(0),
        hiddenSeed: bytes.readUInt32BE(4),
      };
    });
    const rules = rulesAt(stage, table.scenario, Math.floor(place / repeatSizes[stageIndex]!));
    return { index, rules, scenario, seats };
  }

  return { size: sum(stageSizes), stageSizes, at };
}
