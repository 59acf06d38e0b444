import { harmlessLine } from "@arena/text/terminal";
import { counted, duration } from "@arena/text/wording";
import type { AgentSource } from "../agents/source.ts";
import type { Plan, Stage } from "../plan/plan.ts";
import { scheduleOf } from "../plan/schedule.ts";
import { longestSession } from "../plan/worst-case.ts";
import type { Isolation } from "../settings/isolation.ts";
import { LEAGUES, type LeagueName } from "../settings/leagues.ts";
import type { PairingRules } from "../settings/pairing.ts";
import { LEAGUE_RULE_SETTINGS, type Rules } from "../settings/rules.ts";

/** A stage's settings, named as in a tournament file. */
interface StageSummary extends Omit<Rules, "deadline" | "roundRange">, PairingRules {
  readonly scenarios: readonly { scenario: string; profiles: string[]; profilesB?: string[] }[];
  readonly agents: readonly string[];
  readonly agentsB?: readonly string[];
  readonly mediator: string | null;
  readonly rounds?: number | string;
  readonly seconds?: number;
  readonly sessions: number;
}

interface DryRun extends Isolation {
  readonly tournaments: readonly StageSummary[];
  /** For each class that a Genius file names, the agent that plays it. */
  readonly classes: Readonly<Record<string, string>>;
  /** Null when it will be drawn. */
  readonly seed: string | null;
  readonly jobs: number;
  readonly sessions: number;
  readonly worstCaseSeconds: number;
}

function summaryOf({ scenarios, entrants }: Plan, stage: Stage, sessions: number): StageSummary {
  const { rules, mediator, agents: pools, tables, ...pairing } = stage;
  const { protocol, deadline, roundRange, ...rest } = rules;
  const [agents = [], agentsB] = pools.map((pool) => pool.map((entrant) => entrants[entrant]!.name));
  return {
    scenarios: tables.map((table) => {
      const scenario = scenarios[table.scenario]!;
      const [profiles = [], profilesB] = table.profiles.map((pool) => pool.map((at) => scenario.profiles[at]!.name));
      return { scenario: scenario.name, profiles, profilesB };
    }),
    ...{ agents, agentsB, mediator: mediator === null ? null : entrants[mediator]!.name },
    ...{ protocol, ...(roundRange ? { rounds: roundRange.join("..") } : deadline), ...rest, ...pairing, sessions },
  };
}

/** The number of sessions in each stage. A shard counts only its own: every `count`-th session of the schedule. */
function sessionsByStage(plan: Plan): number[] {
  const { number, count } = plan.shard ?? { number: 1, count: 1 };
  const before = (index: number): number => Math.floor((index + count - number) / count);
  let end = 0;
  return scheduleOf(plan).stageSizes.map((size) => {
    end += size;
    return before(end) - before(end - size);
  });
}

/** An agent as it would be named on the command line. */
function describeSource(source: AgentSource): string | null {
  if (source.kind === "framework") return `${source.framework}:${source.class}`;
  return source.kind === "remote" ? null : source.kind === "built-in" ? source.name : source.path;
}

export function dryRunOf(plan: Plan, { jobs, seeded }: { jobs: number; seeded: boolean }): DryRun {
  const stageSizes = sessionsByStage(plan);
  // Sessions that share persistent data wait for one another, at worst all of them.
  const seconds = plan.stages.map(
    (stage, i) => Math.ceil(stageSizes[i]! / (stage.rules.persistence === "off" ? jobs : 1)) * longestSession(stage),
  );
  return {
    tournaments: plan.stages.map((stage, i) => summaryOf(plan, stage, stageSizes[i]!)),
    classes: Object.fromEntries(
      plan.entrants.flatMap(({ geniusClass, name, source }) =>
        geniusClass ? [[geniusClass, describeSource(source) ?? name]] : [],
      ),
    ),
    ...plan.isolation,
    seed: seeded ? plan.seed : null,
    jobs,
    sessions: stageSizes.reduce((a, b) => a + b),
    worstCaseSeconds: seconds.reduce((a, b) => a + b),
  };
}

/** A name and a value on each line. Each of `lists` has a line for each item. What is empty is left out. */
function lines(lists: Record<string, readonly string[]>, values: object): string {
  const rows = [
    ...Object.entries(lists).flatMap(([name, items]) => items.map((item, i) => [i === 0 ? name : "", item])),
    ...Object.entries(values).map(([name, value]) => [name, [value].flat().join(", ")]),
  ];
  const width = rows.reduce((most, [name, text]) => (text ? Math.max(most, name!.length + 1) : most), 13);
  return rows.flatMap(([name, text]) => (text ? `${name!.padEnd(width)}${harmlessLine(text)}` : [])).join("\n");
}

/** A league's own settings, for a dry run that names no agents. */
export function describeLeague(league: LeagueName): string {
  return lines({}, { league, ...LEAGUES[league] });
}

export function describeDryRun({ tournaments, classes, sessions, worstCaseSeconds, ...run }: DryRun): string {
  const stages = tournaments.map(({ sessions: size, scenarios: tables, ...stage }, i) => {
    const scenarios = tables.map(
      ({ scenario, profiles, profilesB }) =>
        `${scenario}: ${profiles.join(", ")}${profilesB ? ` against ${profilesB.join(", ")}` : ""}`,
    );
    const heading = tournaments.length > 1 ? `Tournament ${i + 1}: ${counted(size, "session")}\n` : "";
    const unused = Object.entries(LEAGUE_RULE_SETTINGS).filter(
      ([name, { default: usual }]) => stage[name as keyof typeof stage] === usual,
    );
    return heading + lines({ scenarios }, { ...stage, ...Object.fromEntries(unused.map(([name]) => [name, null])) });
  });
  const replacements = Object.entries(classes).map(([name, agent]) => `${name} is played by ${agent}`);
  return [
    ...stages,
    lines({ classes: replacements }, { ...run, seed: run.seed ?? "drawn when the run starts" }),
    `${counted(sessions, "session")}. At worst, if every answer takes as long as it may: ${duration(worstCaseSeconds)}.`,
  ].join("\n\n");
}
