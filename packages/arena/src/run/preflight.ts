import { availableParallelism } from "node:os";
import type { Hello } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import pLimit from "p-limit";
import type { FrameworkVersions } from "../agents/frameworks/installations.ts";
import type { Host } from "../agents/host.ts";
import type { Program } from "../agents/program.ts";
import { sandboxAdvice } from "../agents/sandbox-advice.ts";
import { scenarioProblem, seatProblem } from "../agents/seat-check.ts";
import type { Plan, Stage } from "../plan/plan.ts";
import { seatsAtOnce } from "./concurrency.ts";
import { TRIES } from "./retries.ts";

/** Each entrant's hash, or null for a remote one. An agent that does not compile is refused here. */
export function hashEntrants(plan: Plan, host: Host): Promise<(string | null)[]> {
  return Promise.all(
    plan.entrants.map(async ({ source, name }) =>
      source.kind === "remote" ? null : (await host.prepare(source, name)).hash,
    ),
  );
}

/** The frameworks that host the plan's agents. Undefined when there is none. */
export async function frameworksOf(plan: Plan, host: Host): Promise<FrameworkVersions | undefined> {
  const local = plan.entrants.filter(({ source }) => source.kind !== "remote");
  const programs = await Promise.all(local.map(({ source, name }) => host.prepare(source, name)));
  const used = programs.flatMap(({ bridge }) => (bridge ? [[bridge.framework, bridge.installed]] : []));
  return used.length > 0 ? Object.fromEntries(used) : undefined;
}

/** Why the entrant cannot take one of its seats in this stage; null when it can take all. */
export function stageProblem(plan: Plan, stage: Stage, entrant: number, hello: Hello): string | null {
  const { params } = plan.entrants[entrant]!;
  const pools = stage.agents.flatMap((pool, i) => (pool.includes(entrant) ? i : []));
  const roles = [
    ...(pools.length > 0 ? ["party" as const] : []),
    ...(stage.mediator === entrant ? ["mediator" as const] : []),
  ];
  if (roles.length === 0) return null;
  const ofSeats = roles.map((role) => seatProblem(hello, stage.rules.protocol, role, params));
  const ofTables = stage.tables.map((table) => {
    const scenario = plan.scenarios[table.scenario]!;
    const profiles = pools.flatMap((pool) => table.profiles[pool]!).map((place) => scenario.profiles[place]!);
    return scenarioProblem(hello, { scenario, profiles, parties: stage.parties });
  });
  return [...ofSeats, ...ofTables].find((problem) => problem !== null) ?? null;
}

/**
 * Starts each agent once, and refuses the plan if one cannot start or does not fit its seats. The processes are kept,
 * as far as they fit into the memory of `jobs` sessions.
 */
export async function preflight(plan: Plan, host: Host, jobs = availableParallelism()): Promise<void> {
  host.pool.seats = seatsAtOnce(plan, jobs);
  const limit = pLimit(Math.min(Math.max(availableParallelism(), 3), host.pool.seats));
  const files = plan.stages.find(({ rules }) => rules.persistence === "files")?.rules;
  const problems = new Set<string>();
  const hellos = new Map<Program, Promise<Hello | null>>();

  async function launchForHello(program: Program, name: string): Promise<Hello | null> {
    // An agent may look for its folder as it starts. Such a process is not kept, since its folder is no store's.
    const link = await host.pool.acquire(files ? host.storage.attach(program, "", files.storage) : program, true);
    // A failure after hello does not refuse the plan: the agent is charged for it in its sessions.
    const failure = link.connected ? null : link.fault;
    host.pool.release(link, !files);
    const advice = failure && sandboxAdvice(failure.message);
    if (failure) problems.add(`agent ${name} cannot start: ${failure.message}${advice ? `\n${advice}` : ""}`);
    return failure ? null : link.hello;
  }

  /** After a fault of the host, the rest are started one at a time. */
  async function launchWithRetries(program: Program, name: string, attempt = 1): Promise<Hello | null> {
    try {
      return await limit(launchForHello, program, name);
    } catch (error) {
      if (attempt === TRIES) throw error;
      limit.concurrency = 1;
      return launchWithRetries(program, name, attempt + 1);
    }
  }

  const checks = plan.entrants.map(async ({ name, source }, entrant) => {
    if (source.kind === "remote") return;
    const program = await host.prepare(source, name);
    if (!hellos.has(program)) hellos.set(program, launchWithRetries(program, name));
    const hello = await hellos.get(program);
    for (const stage of hello ? plan.stages : []) {
      const problem = stageProblem(plan, stage, entrant, hello!);
      if (problem) problems.add(`agent ${name} ${problem}`);
    }
  });
  await Promise.all(checks);
  if (problems.size > 0) throw new InputError([...problems].sort().slice(0, 20).join("\n"));
}
