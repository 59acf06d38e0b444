// A run as if some agents had not entered.

import { InputError } from "@arena/text/errors";
import type { Plan } from "../plan/plan.ts";
import { scheduleOf } from "../plan/schedule.ts";
import type { SessionResult } from "../session/result.ts";
import type { RunReader } from "../store/reader.ts";

/** What an export reads of a run. */
export type RunSessions = Pick<RunReader, "plan" | "schedule" | "sessions" | "results" | "session">;

/** Throws an InputError unless every name is that of a party in the plan. */
export function checkEntered({ stages, entrants }: Plan, without: readonly string[]): void {
  const parties = [...new Set(stages.flatMap(({ agents }) => agents.flat()))].map((entrant) => entrants[entrant]!.name);
  const stranger = without.find((name) => !parties.includes(name));
  if (stranger === undefined) return;
  const problem = entrants.some(({ name }) => name === stranger)
    ? `"${stranger}" is the mediator, and cannot be left out`
    : `this run has no agent "${stranger}"`;
  throw new InputError(`${problem}; choose from ${parties.join(", ")}`);
}

export function isKept({ parties }: SessionResult, without: readonly string[]): boolean {
  return without.length === 0 || !parties.some(({ agent }) => without.includes(agent));
}

/** How many of the run's sessions, played or not, seat none of these agents. */
export function totalWithout(run: RunReader, without: readonly string[]): number {
  const { plan, schedule } = run;
  const stays = (entrant: number): boolean => !without.includes(plan.entrants[entrant]!.name);
  if (without.length === 0) return run.counts().total;
  if (!plan.shard) {
    const stages = plan.stages.map((stage) => ({ ...stage, agents: stage.agents.map((pool) => pool.filter(stays)) }));
    return scheduleOf({ ...plan, stages }).size;
  }
  let total = 0;
  for (let index = plan.shard.number - 1; index < schedule.size; index += plan.shard.count)
    total += Number(schedule.at(index).seats.every(({ entrant, profile }) => !profile || stays(entrant)));
  return total;
}

/** The sessions that stay keep their indexes. */
export function sessionsWithout(run: RunReader, without: readonly string[]): RunSessions {
  return {
    plan: run.plan,
    schedule: run.schedule,
    session: (index) => run.session(index),
    *sessions(from) {
      for (const session of run.sessions(from)) if (isKept(session.result, without)) yield session;
    },
    *results(from) {
      for (const result of run.results(from)) if (isKept(result, without)) yield result;
    },
  };
}
