import { sum } from "@arena/scenario-files/numbers";
import type { SeatSpec, SessionSpec } from "../session/spec.ts";
import { pairingAt, pairingCount } from "./pairing.ts";
import type { Plan, Stage } from "./plan.ts";
import { derive, permute } from "./seeds.ts";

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

export function scheduleOf(plan: Plan): Schedule {
  const tableSizes = plan.stages.map((stage) => stage.tables.map((table) => pairingCount(stage, table)));
  const repeatSizes = tableSizes.map(sum);
  const stageSizes = plan.stages.map(({ repeats }, i) => repeats * repeatSizes[i]!);
  const aliases = plan.scenarios.map((): string[] => []);
  const aliasOf = (scenario: number, profile: number): string => {
    aliases[scenario]![profile] ??= derive(plan.seed, `profile/${scenario}/${profile}`).toString("hex", 0, 8);
    return aliases[scenario]![profile];
  };

  function at(index: number): SessionSpec {
    const [stageIndex, within] = locate(stageSizes, index);
    const stage: Stage = plan.stages[stageIndex]!;
    const place = stage.shuffle ? permute(plan.seed, `order/${stageIndex}`, within, stageSizes[stageIndex]!) : within;
    const [tableIndex, pairing] = locate(tableSizes[stageIndex]!, place % repeatSizes[stageIndex]!);
    const table = stage.tables[tableIndex]!;
    const scenario = plan.scenarios[table.scenario]!;
    const mediator = stage.mediator === null ? [] : [{ entrant: stage.mediator, profile: null }];
    const seats = [...mediator, ...pairingAt(stage, table, pairing)].map(({ entrant, profile }, seat): SeatSpec => {
      const { name, params } = plan.entrants[entrant]!;
      const bytes = derive(plan.seed, `seat/${index}/${seat}`);
      const stored = profile !== null && stage.rules.persistence !== "off";
      return {
        entrant,
        agent: name,
        params,
        role: profile === null ? "mediator" : "party",
        profile: profile === null ? null : scenario.profiles[profile]!,
        profileAlias: profile === null ? null : aliasOf(table.scenario, profile),
        store: stored ? `${stageIndex}/${entrant}/${table.scenario}/${profile}` : null,
        seed: bytes.readUInt32BE(0),
        hiddenSeed: bytes.readUInt32BE(4),
      };
    });
    return { index, rules: stage.rules, scenario, seats };
  }

  return { size: sum(stageSizes), stageSizes, at };
}
