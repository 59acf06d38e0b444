import { availableParallelism } from "node:os";
import type { Host } from "../agents/host.ts";
import type { Plan } from "../plan/plan.ts";
import type { Player } from "./executors/executor.ts";
import { createLocalPlayer, launchingUsher } from "./executors/local.ts";

/** A referee's part of a turn costs about as much as a quick agent's, so a few busy cores keep one thread busy. */
const CORES_FOR_A_THREAD = 4;

export interface Lanes {
  /** How many sessions negotiate at once. */
  readonly jobs: number;
  /** How many threads referee them. */
  readonly threads?: number;
}

/** Under a deadline in seconds each session needs a core of its own, and the arena one too. */
export const timedJobs = (): number => Math.max(availableParallelism() - 1, 1);

/** New processes start while earlier sessions are still being played. */
export const aheadOf = ({ isolation }: Plan, jobs: number): number => (isolation.processes === "fresh" ? jobs : 0);

export function playerOnThisThread(plan: Plan, host: Host, jobs: number): Player {
  return createLocalPlayer({ usher: launchingUsher(plan, host), clock: host.clock, jobs, ahead: aheadOf(plan, jobs) });
}

/** Plays on this machine, with the code that `host` has prepared. */
export async function playerOnHost(plan: Plan, host: Host, { jobs, threads }: Lanes): Promise<Player> {
  const count = Math.min(jobs, threads ?? Math.floor(Math.min(jobs, availableParallelism()) / CORES_FOR_A_THREAD));
  if (count <= 1) return playerOnThisThread(plan, host, jobs);
  const { createThreadedPlayer } = await import("./executors/threads.ts");
  return createThreadedPlayer({ plan, hostOptions: await host.twin(), jobs }, count, jobs + aheadOf(plan, jobs));
}
