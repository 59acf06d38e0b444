import { counted, duration } from "@arena/text/wording";
import { ISOLATION_SETTINGS, type Isolation } from "../settings/isolation.ts";
import { PAIRING_SETTINGS, type PairingRules } from "../settings/pairing.ts";
import { BASIC_RULE_SETTINGS, LEAGUE_RULE_SETTINGS, type Rules } from "../settings/rules.ts";
import { changedPart, factsOf } from "../settings/setting.ts";
import type { Plan } from "./plan.ts";

/** A label and a value, in words for people. */
export type Fact = [label: string, value: string];

const HASH_DIGITS_SHOWN = 12;

interface StageSetup extends PairingRules {
  readonly rules: Rules;
  readonly mediator: string | null;
  /** The agents: one list for all seats, or one for each side. */
  readonly sides: readonly (readonly string[])[];
  /** Each with its profiles, in as many lists as `sides` has. */
  readonly scenarios: readonly { readonly scenario: string; readonly profiles: readonly (readonly string[])[] }[];
}

/** All that a run was told to play. It holds no path and no preference. */
export interface RunSetup {
  readonly stages: readonly StageSetup[];
  readonly isolation: Isolation;
  /** An agent has no hash if it is remote, and several if the run was resumed with other code: the oldest first. */
  readonly agents: readonly { readonly agent: string; readonly hashes: readonly string[] }[];
}

/** @internal */
export function setupOf(
  { stages, entrants, scenarios, isolation }: Plan,
  provenance: readonly { readonly hashes: readonly (string | null)[] }[],
): RunSetup {
  const nameOf = (entrant: number): string => entrants[entrant]!.name;
  return {
    stages: stages.map(({ mediator, agents, tables, ...rest }) => ({
      ...rest,
      mediator: mediator === null ? null : nameOf(mediator),
      sides: agents.map((side) => side.map(nameOf)),
      scenarios: tables.map((table) => {
        const { name, profiles } = scenarios[table.scenario]!;
        return { scenario: name, profiles: table.profiles.map((side) => side.map((at) => profiles[at]!.name)) };
      }),
    })),
    isolation,
    agents: entrants.map(({ name }, entrant) => ({
      agent: name,
      hashes: [...new Set(provenance.flatMap(({ hashes }) => hashes[entrant] ?? []))],
    })),
  };
}

export function ruleFacts(rules: Rules): Fact[] {
  const { deadline, roundRange, turnLimit } = rules;
  const longest = "rounds" in deadline ? counted(deadline.rounds, "round") : duration(deadline.seconds);
  return [
    ["Deadline", roundRange ? `Drawn from ${roundRange[0]} to ${longest}` : longest],
    ["Turn limit", duration(turnLimit)],
    ...factsOf({ ...BASIC_RULE_SETTINGS, ...changedPart(LEAGUE_RULE_SETTINGS, rules) }, rules),
  ];
}

function stageFacts(stage: StageSetup): Fact[] {
  const { sides, scenarios, mediator, rules } = stage;
  const sideLabel = (i: number): string => `Agents of side ${sides.length === 2 ? "AB"[i] : i + 1}`;
  const tables = scenarios.map(
    ({ scenario, profiles }) => `${scenario} (${profiles.map((side) => side.join(", ")).join(" against ")})`,
  );
  return [
    ...sides.map((side, i): Fact => [sides.length > 1 ? sideLabel(i) : "Agents", side.join(", ")]),
    ...(mediator === null ? [] : [["Mediator", mediator] as Fact]),
    ["Scenarios", tables.join("; ")],
    ...ruleFacts(rules),
    ...factsOf(PAIRING_SETTINGS, stage),
  ];
}

/** A run's settings as the terminal, the web app and the report show them. */
export function setupFacts({ stages, isolation, agents }: RunSetup): Fact[] {
  const heading = (i: number): Fact[] => (stages.length > 1 ? [["Tournament", `${i + 1} of ${stages.length}`]] : []);
  return [
    ...stages.flatMap((stage, i) => [...heading(i), ...stageFacts(stage)]),
    ...factsOf(ISOLATION_SETTINGS, isolation),
    ...agents.map(({ agent, hashes }): Fact => {
      const shown = hashes.map((hash) => hash.slice(0, HASH_DIGITS_SHOWN));
      return [`Hash of ${agent}`, shown.join(", then ") || "none: the arena does not hold its code"];
    }),
  ];
}
