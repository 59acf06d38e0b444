import { Worker } from "node:worker_threads";
import type { Memory } from "@arena/protocol-schema";
import { installedPath } from "@arena/system/installation";
import { type BirpcReturn, createBirpc } from "birpc";
import type { HostOptions } from "../../agents/host.ts";
import type { Plan } from "../../plan/plan.ts";
import type { SessionRecord } from "../../session/result.ts";
import type { Job, Known, Player } from "./executor.ts";

export interface ThreadData {
  readonly plan: Plan;
  readonly hostOptions: Omit<HostOptions, "warn">;
  readonly jobs: number;
}

export interface ThreadSide {
  play(index: number, ticket: number): Promise<SessionRecord>;
  /** Gives up its sessions. */
  stop(): void;
  close(): Promise<void>;
}

export interface RunnerSide {
  recall(ticket: number, seat: number, known: Known): Memory | Promise<Memory>;
}

/** A thread with a host of its own. Should it die, its sessions fail as a host's fault, and the next gets a new one. */
class RefereeThread {
  private readonly playing = new Map<number, Job>();
  private tickets = 0;
  private running: { worker: Worker; remote: BirpcReturn<ThreadSide, RunnerSide> } | null = null;

  constructor(private readonly data: ThreadData) {}

  get load(): number {
    return this.playing.size / this.data.jobs;
  }

  async play(job: Job, signal: AbortSignal): Promise<SessionRecord> {
    signal.throwIfAborted();
    this.running ??= this.start();
    const { remote } = this.running;
    const stop = (): void => void remote.stop().catch(() => {});
    const ticket = this.tickets++;
    this.playing.set(ticket, job);
    signal.addEventListener("abort", stop);
    try {
      return await remote.play(job.spec.index, ticket);
    } finally {
      this.playing.delete(ticket);
      signal.removeEventListener("abort", stop);
    }
  }

  async close(): Promise<void> {
    const { running } = this;
    await running?.remote.close().catch(() => {});
    await running?.worker.terminate();
  }

  private start(): NonNullable<RefereeThread["running"]> {
    const worker = new Worker(installedPath("dist/thread.js"), { workerData: this.data, execArgv: [] });
    const remote = createBirpc<ThreadSide, RunnerSide>(
      { recall: (ticket, seat, known) => this.playing.get(ticket)!.recall(seat, known) },
      { post: (data) => worker.postMessage(data), on: (take) => worker.on("message", take), timeout: -1 },
    );
    worker.on("error", (error) => {
      this.running = null;
      remote.$close(error);
    });
    return { worker, remote };
  }
}

/** Spreads `data.jobs` lanes over threads, so that one referee is no ceiling. `capacity` counts sessions that wait too. */
export function createThreadedPlayer(data: ThreadData, count: number, capacity: number): Player {
  const threads = Array.from(
    { length: count },
    (_, i) => new RefereeThread({ ...data, jobs: Math.ceil((data.jobs - i) / count) }),
  );
  return {
    capacity,
    play: (job, signal) => threads.reduce((least, each) => (each.load < least.load ? each : least)).play(job, signal),
    close: async () => void (await Promise.all(threads.map((thread) => thread.close()))),
  };
}
