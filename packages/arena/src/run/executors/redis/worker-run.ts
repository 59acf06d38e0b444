import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { system } from "@arena/sandbox/systems/current";
import { RunError } from "@arena/text/errors";
import { changedVersions } from "../../../agents/frameworks/installations.ts";
import type { Host } from "../../../agents/host.ts";
import { type Schedule, scheduleOf } from "../../../plan/schedule.ts";
import { type Concurrency, executorOnHost } from "../../concurrency.ts";
import { hostFor } from "../../lifecycle.ts";
import { frameworksOf, hashEntrants, preflight } from "../../preflight.ts";
import type { SessionExecutor } from "../executor.ts";
import { type UnpackedRun, unpackRun } from "./run-bundle.ts";

/** One tournament's agents and scenarios, set up on a worker. */
export interface WorkerRun {
  readonly schedule: Schedule;
  readonly executor: SessionExecutor;
  close(): Promise<void>;
}

export interface WorkerRunOptions extends Concurrency {
  /** With "os", agents get the full sandbox whatever the tournament asks for. */
  readonly sandbox?: "auto" | "os";
  readonly warn: (message: string) => void;
}

/** This machine's installation is at fault, not one tournament's agents. */
export class UnfitWorkerError extends RunError {}

/**
 * Throws if this machine has a weaker sandbox, different built-in agents or frameworks, or cannot start an agent: none is the agent's
 * fault.
 */
async function checkHostCanRun(
  { plan, hashes, sandbox, frameworks }: UnpackedRun,
  host: Host,
  jobs: number,
): Promise<void> {
  if (sandbox === "os" && host.sandbox !== "os") {
    throw new UnfitWorkerError('the tournament has the full sandbox, and this machine has not; see "arena doctor"');
  }
  const own = await hashEntrants(plan, host);
  const differing = plan.entrants.filter((_, i) => hashes[i] !== null && own[i] !== hashes[i]).map(({ name }) => name);
  if (differing.length > 0) {
    throw new UnfitWorkerError(
      `its own ${differing.join(", ")} differs from the tournament's; install the same release`,
    );
  }
  const versions = changedVersions(frameworks, await frameworksOf(plan, host));
  if (versions.length > 0) throw new RunError(`it has ${versions.join("; ")} as the tournament has`);
  await preflight(plan, host, jobs);
}

export async function openWorkerRun(
  manifest: string,
  fetch: (hash: string) => Promise<Buffer>,
  options: WorkerRunOptions,
): Promise<WorkerRun> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "arena-worker-")));
  const reaper = system.startReaper(folder);
  let host: Host | undefined;
  let executor: SessionExecutor | undefined;
  const close = async (): Promise<void> => {
    await executor?.close?.();
    await host?.close();
    await reaper.close();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const unpacked = await unpackRun(manifest, fetch, folder);
    const { isolation } = unpacked.plan;
    const plan = {
      ...unpacked.plan,
      isolation: options.sandbox === "os" ? { ...isolation, sandbox: "os" as const } : isolation,
    };
    host = await hostFor(plan, { prepared: unpacked.prepared, warn: options.warn });
    await checkHostCanRun(unpacked, host, options.jobs);
    executor = await executorOnHost(plan, host, options);
    return { schedule: scheduleOf(plan), executor, close };
  } catch (error) {
    await close();
    throw error;
  }
}
