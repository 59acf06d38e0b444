import type { Scenario } from "@arena/domain";
import { sum } from "@arena/scenario-files/numbers";
import type { SeatSpec, SessionSpec } from "../session/spec.ts";
import { drawRounds } from "../settings/round-range.ts";
import type { Rules } from "../settings/rules.ts";
import { locate, type Part, partsOf } from "./parts.ts";
import type { Plan, Stage } from "./plan.ts";
import { derive } from "./seeds.ts";
import { storeKey } from "./stores.ts";

/** A function from index to session, so that a million sessions take no memory. */
export interface Schedule {
  readonly size: number;
  /** How many sessions each of the plan's stages has. */
  readonly stageSizes: readonly number[];
  /** The stretches of consecutive sessions that belong to one stage, in order. */
  readonly parts: readonly Pick<Part, "stage" | "size">[];
  at(index: number): SessionSpec;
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
  const parts = partsOf(plan);
  const partSizes = parts.map(({ size }) => size);
  const stageSizes = plan.stages.map((_, i) => sum(parts.map(({ stage, size }) => (stage === i ? size : 0))));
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

  function at(index: number): SessionSpec {
    const [part, within] = locate(partSizes, index);
    const stageIndex = parts[part]!.stage;
    const stage: Stage = plan.stages[stageIndex]!;
    const { table, pairing, repeat } = parts[part]!.at(within);
    const scenario = (stage.rules.noDiscount ? undiscounted : plan.scenarios)[table.scenario]!;
    const mediator = stage.mediator === null ? [] : [{ entrant: stage.mediator, profile: null }];
    const seats = [...mediator, ...pairing].map(({ entrant, profile }, seat): SeatSpec => {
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
    const rules = rulesAt(stage, table.scenario, repeat);
    return { index, rules, scenario, seats };
  }

  return { size: sum(stageSizes), stageSizes, parts, at };
}
