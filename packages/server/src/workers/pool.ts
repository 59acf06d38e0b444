import { installedPath } from "@arena/system/installation";
import { WorkerThread } from "@arena/system/worker-thread";
import pLimit, { type LimitFunction } from "p-limit";
import { Refusal } from "../refusal.ts";
import type { TaskRequest, TaskRunner, Tasks } from "./worker.ts";

const MAX_QUEUED_TASKS = 256;
/** The server's own work, and uploads, of which each competitor has one at a time. */
const NEVER_REFUSED: readonly (keyof Tasks)[] = ["measure", "inspectRun", "ladderSessions", "unpack"];

/**
 * Tasks not listed go to the slow thread. So quick queries never queue behind slow ones, nor measures behind requests,
 * nor an upload's receipt behind an export.
 */
const THREAD_OF_TASK: Partial<Record<keyof Tasks, "runs" | "measures" | "uploads">> = {
  inspectRun: "runs",
  results: "runs",
  briefing: "runs",
  stageStandings: "runs",
  stageCsv: "runs",
  ladderSessions: "runs",
  settings: "runs",
  sessions: "runs",
  session: "runs",
  turns: "runs",
  turnsEvent: "runs",
  measure: "measures",
  unpack: "uploads",
};

type Value<N extends keyof Tasks> = Awaited<ReturnType<Tasks[N]>>;

/** A value of type T that is already written as JSON. */
export class EncodedJson<T> {
  declare readonly value?: T;
  constructor(readonly json: string) {}
}

export function jsonOf(value: unknown): string {
  return value instanceof EncodedJson ? value.json : JSON.stringify(value);
}

/** A thread, and the queue that gives it one task at a time. */
function queuedThread(): { thread: WorkerThread<TaskRunner>; queue: LimitFunction } {
  return { thread: new WorkerThread(installedPath("dist/server-worker.js"), {}), queue: pLimit(1) };
}

/** Runs the tasks that could block the main thread, which referees: analyses, standings, queries and exports. */
export class WorkerPool {
  private readonly threads = {
    runs: queuedThread(),
    measures: queuedThread(),
    uploads: queuedThread(),
    slow: queuedThread(),
  };
  private closed = false;

  call<N extends keyof Tasks>(task: N, ...args: Parameters<Tasks[N]>): Promise<Value<N>> {
    return this.submit({ task, args, encode: false }) as Promise<Value<N>>;
  }

  async json<N extends keyof Tasks>(task: N, ...args: Parameters<Tasks[N]>): Promise<EncodedJson<Value<N>>> {
    return new EncodedJson((await this.submit({ task, args, encode: true })) as string);
  }

  /** Closes a run's file in each thread that reads runs, after the tasks that are waiting there. */
  async closeRun(folder: string): Promise<void> {
    const request: TaskRequest = { task: "closeRun", args: [folder], encode: false };
    const { runs, slow } = this.threads;
    await Promise.all([runs, slow].map(({ thread, queue }) => queue(() => thread.remote.runTask(request))));
  }

  async close(): Promise<void> {
    this.closed = true;
    const threads = Object.values(this.threads);
    for (const { queue } of threads) queue.clearQueue();
    await Promise.all(threads.map(({ thread }) => thread.terminate()));
  }

  private async submit(request: TaskRequest): Promise<unknown> {
    const { thread, queue } = this.threads[THREAD_OF_TASK[request.task] ?? "slow"];
    const mayRefuse = !NEVER_REFUSED.includes(request.task);
    if (this.closed || (mayRefuse && queue.pendingCount >= MAX_QUEUED_TASKS)) {
      throw new Refusal(503, "the server is busy; try again in a moment");
    }
    const result = await queue(() => thread.remote.runTask(request));
    if ("refusal" in result) throw new Refusal(result.refusal.status, result.refusal.message);
    return result.value;
  }
}
