import { availableParallelism } from "node:os";
import type { Hello } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import pLimit from "p-limit";
import type { Host } from "../agents/host.ts";
import type { Program } from "../agents/program.ts";
import { seatProblem } from "../agents/seat-check.ts";
import type { Plan } from "../plan/plan.ts";

/** Each entrant's hash, or null for a remote one. An agent that does not compile is refused here. */
export function hashEntrants(plan: Plan, host: Host): Promise<(string | null)[]> {
  return Promise.all(
    plan.entrants.map(async ({ source, name }) =>
      source.kind === "remote" ? null : (await host.prepare(source, name)).hash,
    ),
  );
}

/**
 * Starts each agent once, and refuses the plan if one cannot start or does not fit its seats. The processes are kept.
 */
export async function preflight(plan: Plan, host: Host): Promise<void> {
  const limit = pLimit(Math.max(availableParallelism(), 3));
  const problems = new Set<string>();
  const hellos = new Map<Program, Promise<Hello | null>>();

  async function launchForHello(program: Program, name: string): Promise<Hello | null> {
    const link = await host.pool.acquire(program, true);
    // A failure after hello does not refuse the plan: the agent is charged for it in its sessions.
    const failure = link.connected ? null : link.fault;
    host.pool.release(link, true);
    if (failure) problems.add(`agent ${name} cannot start: ${failure.message}`);
    return failure ? null : link.hello;
  }

  const checks = plan.entrants.map(async ({ name, source, params }, entrant) => {
    if (source.kind === "remote") return;
    const program = await host.prepare(source, name);
    if (!hellos.has(program)) hellos.set(program, limit(launchForHello, program, name));
    const hello = await hellos.get(program);
    for (const { rules, mediator, agents } of hello ? plan.stages : []) {
      const asParty =
        agents.some((pool) => pool.includes(entrant)) && seatProblem(hello!, rules.protocol, "party", params);
      const problem = asParty || (mediator === entrant && seatProblem(hello!, rules.protocol, "mediator", params));
      if (problem) problems.add(`agent ${name} ${problem}`);
    }
  });
  await Promise.all(checks);
  if (problems.size > 0) throw new InputError([...problems].sort().slice(0, 20).join("\n"));
}
