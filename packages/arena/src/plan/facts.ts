import { counted, duration } from "@arena/text/wording";
import { BASIC_RULE_SETTINGS, LEAGUE_RULE_SETTINGS, type Rules } from "../settings/rules.ts";
import { changedPart, factsOf } from "../settings/setting.ts";
import type { Plan } from "./plan.ts";

/** A label and a value, in words for people. */
export type Fact = [label: string, value: string];

export function ruleFacts(rules: Rules): Fact[] {
  const { deadline, roundRange, turnLimit } = rules;
  const longest = "rounds" in deadline ? counted(deadline.rounds, "round") : duration(deadline.seconds);
  return [
    ["Deadline", roundRange ? `Drawn from ${roundRange[0]} to ${longest}` : longest],
    ["Turn limit", duration(turnLimit)],
    ...factsOf({ ...BASIC_RULE_SETTINGS, ...changedPart(LEAGUE_RULE_SETTINGS, rules) }, rules),
  ];
}

/** A run's settings, stage by stage, as the web app and the report show them. */
export function planFacts({ stages }: Plan): Fact[] {
  return stages.flatMap(({ rules }) => ruleFacts(rules));
}
