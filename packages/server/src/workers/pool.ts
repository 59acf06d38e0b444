import { Worker } from "node:worker_threads";
import { installedPath } from "@arena/system/installation";
import pLimit from "p-limit";
import { Refusal } from "../refusal.ts";
import type { Order, Outcome, Tasks } from "./worker.ts";

const MOST_WAITING = 256;

/** Quick questions never wait behind slow ones, and a session's measures wait for no request at all. */
const LANES: Partial<Record<keyof Tasks, "runs" | "measures">> = {
  survey: "runs",
  forget: "runs",
  results: "runs",
  sessions: "runs",
  session: "runs",
  turns: "runs",
  turnsEvent: "runs",
  measure: "measures",
};

type Value<N extends keyof Tasks> = Awaited<ReturnType<Tasks[N]>>;

/** A value of type T that is already written as JSON. */
export class Encoded<T> {
  declare readonly value?: T;
  constructor(readonly json: string) {}
}

export function jsonOf(value: unknown): string {
  return value instanceof Encoded ? value.json : JSON.stringify(value);
}

/** One thread, started when it is first needed and again if it dies. */
class Lane {
  readonly queue = pLimit(1);
  private worker: Worker | null = null;
  private settle: (outcome: Outcome) => void = () => {};

  run(order: Order): Promise<Outcome> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.worker ??= this.start();
      this.worker.postMessage(order);
    });
  }

  async close(): Promise<void> {
    this.queue.clearQueue();
    await this.worker?.terminate();
  }

  private start(): Worker {
    let error = new Error("a worker thread ended");
    return new Worker(installedPath("dist/server-worker.js"))
      .on("message", (outcome: Outcome) => this.settle(outcome))
      .on("error", (cause: Error) => {
        error = cause;
      })
      .on("exit", () => {
        this.worker = null;
        this.settle({ error });
      });
  }
}

/** Does, on other threads, whatever could hold up the one that referees: analyses, standings, queries and exports. */
export class Desk {
  private readonly lanes = { runs: new Lane(), measures: new Lane(), slow: new Lane() };
  private closed = false;

  call<N extends keyof Tasks>(task: N, ...args: Parameters<Tasks[N]>): Promise<Value<N>> {
    return this.order({ task, args, encode: false }) as Promise<Value<N>>;
  }

  async json<N extends keyof Tasks>(task: N, ...args: Parameters<Tasks[N]>): Promise<Encoded<Value<N>>> {
    return new Encoded((await this.order({ task, args, encode: true })) as string);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(Object.values(this.lanes).map((lane) => lane.close()));
  }

  private async order(order: Order): Promise<unknown> {
    const lane = this.lanes[LANES[order.task] ?? "slow"];
    const dispensable = order.task !== "measure" && order.task !== "survey";
    if (this.closed || (dispensable && lane.queue.pendingCount >= MOST_WAITING)) {
      throw new Refusal(503, "the server is busy; try again in a moment");
    }
    const outcome = await lane.queue(() => lane.run(order));
    if ("value" in outcome) return outcome.value;
    throw "error" in outcome ? outcome.error : new Refusal(outcome.refusal.status, outcome.refusal.message);
  }
}
