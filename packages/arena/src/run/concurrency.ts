import { availableParallelism } from "node:os";
import type { Host } from "../agents/host.ts";
import type { Plan } from "../plan/plan.ts";
import type { SessionExecutor } from "./executors/executor.ts";
import { LocalExecutor, launchingSeatProvider } from "./executors/local.ts";
import { MultiplexingExecutor } from "./executors/multiplexing.ts";
import { mayShareProcesses } from "./executors/sharing-policy.ts";

/** Refereeing a turn costs about as much CPU as a fast agent's move, so one thread can serve only a few busy cores. */
const CORES_PER_THREAD = 4;

export interface Concurrency {
  /** How many sessions negotiate at once. */
  readonly jobs: number;
  /** How many threads referee them. */
  readonly threads?: number;
}

/** Under a deadline in seconds each session needs a core of its own, and the arena one too. */
export const jobsUnderTimeDeadline = (): number => Math.max(availableParallelism() - 1, 1);

/** How many extra sessions may launch their processes while `jobs` others are negotiating. */
export const prelaunchCount = ({ isolation }: Plan, jobs: number): number =>
  isolation.processes === "fresh" ? jobs : 0;

export function executorOnThisThread(plan: Plan, host: Host, jobs: number): SessionExecutor {
  const local = new LocalExecutor({
    seatProvider: launchingSeatProvider(plan, host),
    clock: host.clock,
    jobs,
    prelaunch: prelaunchCount(plan, jobs),
  });
  return mayShareProcesses(plan) ? new MultiplexingExecutor(plan, local, jobs) : local;
}

/** Plays on this machine, with the code that `host` has prepared. */
export async function executorOnHost(plan: Plan, host: Host, { jobs, threads }: Concurrency): Promise<SessionExecutor> {
  const count = Math.min(jobs, threads ?? Math.floor(Math.min(jobs, availableParallelism()) / CORES_PER_THREAD));
  if (count <= 1) return executorOnThisThread(plan, host, jobs);
  const { createThreadedExecutor } = await import("./executors/threads.ts");
  return createThreadedExecutor(
    { plan, hostOptions: await host.optionsForThread(), jobs },
    count,
    jobs + prelaunchCount(plan, jobs),
  );
}
