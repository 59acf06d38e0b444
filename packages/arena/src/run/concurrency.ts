import { availableParallelism } from "node:os";
import { counted } from "@arena/text/wording";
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

export const isTimed = ({ stages }: Plan): boolean => stages.some(({ rules }) => "seconds" in rules.deadline);

/** Null unless so many sessions at once would take thinking time from each other. */
export function crowdingWarning(plan: Plan, jobs: number): string | null {
  const cores = availableParallelism();
  if (!isTimed(plan) || jobs <= cores) return null;
  return `${jobs} sessions at once under a deadline in seconds is more than this machine's ${counted(cores, "core")}, so agents lose thinking time; give --jobs ${jobsUnderTimeDeadline()}, or a deadline in rounds`;
}

/** How many extra sessions may launch their processes while `jobs` others negotiate. None may take a timed session's core. */
export const prelaunchCount = (plan: Plan, jobs: number): number =>
  plan.isolation.processes === "fresh" && !isTimed(plan) ? jobs : 0;

/** How many processes `jobs` sessions of the plan need at most. */
export const seatsAtOnce = ({ stages }: Plan, jobs: number): number =>
  jobs * Math.max(...stages.map(({ parties, mediator }) => parties + (mediator === null ? 0 : 1)));

export function executorOnThisThread(
  plan: Plan,
  host: Host,
  jobs: number,
  seatProvider = launchingSeatProvider(plan, host),
): SessionExecutor {
  host.pool.seats = seatsAtOnce(plan, jobs);
  const local = new LocalExecutor({
    seatProvider,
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
  // Each thread has a pool of its own.
  await host.pool.endIdle();
  const { createThreadedExecutor } = await import("./executors/threads.ts");
  return createThreadedExecutor(
    { plan, hostOptions: await host.optionsForThread(), jobs },
    count,
    jobs + prelaunchCount(plan, jobs),
  );
}
