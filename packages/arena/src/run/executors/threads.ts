import type { Memory } from "@arena/protocol-schema";
import { installedPath } from "@arena/system/installation";
import { WorkerThread } from "@arena/system/worker-thread";
import type { HostOptions } from "../../agents/host.ts";
import type { Plan } from "../../plan/plan.ts";
import type { SessionRecord } from "../../session/result.ts";
import { type FileChanges, NO_FILES } from "../../session/stored-files.ts";
import type { HistoryCounts, Job, SessionExecutor } from "./executor.ts";

export interface ThreadData {
  readonly plan: Plan;
  readonly hostOptions: Omit<HostOptions, "warn">;
  readonly jobs: number;
}

export interface ThreadFunctions {
  play(index: number, jobId: number): Promise<SessionRecord>;
  /** Aborts the sessions that the thread is playing. */
  stop(): void;
  close(): Promise<void>;
}

export interface RunnerFunctions {
  loadMemory(jobId: number, seat: number, alreadySent: HistoryCounts): Memory | Promise<Memory>;
  loadFiles(jobId: number, seat: number, since: number): FileChanges | Promise<FileChanges>;
  /** The thread can take this many more jobs than at first. */
  capacityGrew(extra: number): void;
}

/**
 * A thread with its own host. If it dies, its sessions fail as host faults, and the next session starts a new thread.
 */
class RefereeThread {
  private readonly playing = new Map<number, Job>();
  private nextJobId = 0;
  private readonly thread: WorkerThread<ThreadFunctions, RunnerFunctions>;

  extraCapacity = 0;

  constructor(
    private readonly data: ThreadData,
    onCapacityChange: () => void,
  ) {
    const functions: RunnerFunctions = {
      capacityGrew: (extra) => {
        this.extraCapacity = extra;
        onCapacityChange();
      },
      loadMemory: (jobId, seat, alreadySent) => this.playing.get(jobId)!.loadMemory(seat, alreadySent),
      loadFiles: (jobId, seat, since) => this.playing.get(jobId)!.loadFiles?.(seat, since) ?? NO_FILES,
    };
    this.thread = new WorkerThread(installedPath("dist/thread.js"), functions, { workerData: data, execArgv: [] });
  }

  get load(): number {
    return this.playing.size / (this.data.jobs + this.extraCapacity);
  }

  async play(job: Job, signal: AbortSignal): Promise<SessionRecord> {
    signal.throwIfAborted();
    const { remote } = this.thread;
    const stop = (): void => void remote.stop().catch(() => {});
    const jobId = this.nextJobId++;
    this.playing.set(jobId, job);
    signal.addEventListener("abort", stop);
    try {
      return await remote.play(job.spec.index, jobId);
    } finally {
      this.playing.delete(jobId);
      signal.removeEventListener("abort", stop);
    }
  }

  async close(): Promise<void> {
    if (this.thread.running) await this.thread.remote.close().catch(() => {});
    await this.thread.terminate();
  }
}

/**
 * Divides `data.jobs` among `count` threads, so that one referee thread is no bottleneck. `capacity` includes
 * prelaunched sessions.
 */
export function createThreadedExecutor(data: ThreadData, count: number, capacity: number): SessionExecutor {
  let wake = (): void => {};
  const threads = Array.from(
    { length: count },
    (_, i) => new RefereeThread({ ...data, jobs: Math.ceil((data.jobs - i) / count) }, () => wake()),
  );
  return {
    get capacity(): number {
      return threads.reduce((sum, { extraCapacity }) => sum + extraCapacity, capacity);
    },
    onChange(listener): void {
      wake = listener;
    },
    play: (job, signal) => threads.reduce((least, each) => (each.load < least.load ? each : least)).play(job, signal),
    close: async () => void (await Promise.all(threads.map((thread) => thread.close()))),
  };
}
