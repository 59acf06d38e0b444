import { counted, duration } from "@arena/text/wording";
import { RULE_SETTINGS, type Rules } from "../settings/rules.ts";
import { factsOf } from "../settings/setting.ts";
import type { Plan } from "./plan.ts";

/** A label and a value, in words for people. */
export type Fact = [label: string, value: string];

export function ruleFacts(rules: Rules): Fact[] {
  const { deadline, turnLimit } = rules;
  return [
    ["Deadline", "rounds" in deadline ? counted(deadline.rounds, "round") : duration(deadline.seconds)],
    ["Turn limit", duration(turnLimit)],
    ...factsOf(RULE_SETTINGS, rules),
  ];
}

/** A run's settings, stage by stage, as the web app and the report show them. */
export function planFacts({ stages }: Plan): Fact[] {
  return stages.flatMap(({ rules }) => ruleFacts(rules));
}
