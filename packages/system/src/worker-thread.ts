// Typed calls between a thread and its worker threads, in both directions.
import { parentPort, SHARE_ENV, Worker, type WorkerOptions } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";

type NoFunctions = Record<never, never>;

/** Turns off birpc's default limit of 60 s on a call. */
const NO_TIMEOUT = -1;

/**
 * A worker thread that starts at the first call. If it dies, the calls under way reject and the next starts a new one.
 * Its script passes `Remote` to `serveParent`, and can call `functions`. An error loses its class between threads.
 */
export class WorkerThread<Remote extends object, Local extends object = NoFunctions> {
  private current: { worker: Worker; rpc: BirpcReturn<Remote, Local> } | null = null;

  constructor(
    private readonly script: string,
    private readonly functions: Local,
    private readonly options: WorkerOptions = {},
  ) {}

  get running(): boolean {
    return this.current !== null;
  }

  /** The thread's functions. Reading this starts the thread if it is not running. */
  get remote(): BirpcReturn<Remote, Local> {
    this.current ??= this.start();
    return this.current.rpc;
  }

  async terminate(): Promise<void> {
    await this.current?.worker.terminate();
  }

  private start(): { worker: Worker; rpc: BirpcReturn<Remote, Local> } {
    // A copy of the environment would be case-sensitive on Windows, where PATH is usually spelt Path.
    const worker = new Worker(this.script, { env: SHARE_ENV, ...this.options });
    const rpc = createBirpc<Remote, Local>(this.functions, {
      post: (data) => worker.postMessage(data),
      on: (listener) => worker.on("message", listener),
      timeout: NO_TIMEOUT,
    });
    const onDeath = (error: Error): void => {
      if (this.current?.worker === worker) this.current = null;
      rpc.$close(error);
    };
    worker.on("error", onDeath).on("exit", () => onDeath(new Error("a worker thread ended")));
    return { worker, rpc };
  }
}

/** For the script of a `WorkerThread`: offers `functions` to the parent thread, and returns the parent's functions. */
export function serveParent<Local extends object, Parent extends object = NoFunctions>(
  functions: Local,
): BirpcReturn<Parent, Local> {
  return createBirpc<Parent, Local>(functions, {
    post: (data) => parentPort!.postMessage(data),
    on: (listener) => parentPort!.on("message", listener),
    timeout: NO_TIMEOUT,
  });
}
