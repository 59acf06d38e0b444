import type { Host } from "../../agents/host.ts";
import type { Plan } from "../../plan/plan.ts";
import { executorOnThisThread } from "../../run/concurrency.ts";
import { launchingSeatProvider } from "../../run/executors/local.ts";
import { type ExecutionOptions, startRun } from "../../run/lifecycle.ts";
import type { CallerAgents } from "./caller-agents.ts";

/** `startRun`, for a plan that may have agents of the caller. */
export async function startRunFor(
  caller: CallerAgents,
  plan: Plan,
  folder: string,
  options: ExecutionOptions & { persistenceFrom?: string },
): Promise<void> {
  if (plan.entrants.every(({ source }) => source.kind !== "remote")) return startRun(plan, folder, options);
  await caller.check(plan);
  // The caller runs one callback at a time, so a second job would spend an agent's turn limit on waiting.
  const jobs = options.jobs ?? 1;
  const executor = async (_: Plan, host: Host) =>
    executorOnThisThread(plan, host, jobs, caller.seatProvider(plan, launchingSeatProvider(plan, host)));
  return startRun(plan, folder, { ...options, jobs, executor });
}
