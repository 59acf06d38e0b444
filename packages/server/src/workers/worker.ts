// The entry point of the desk's threads.
import { parentPort } from "node:worker_threads";
import { analyse } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import { unpack } from "../library/unpack.ts";
import { Refusal } from "../refusal.ts";
import * as runTasks from "./run-tasks.ts";
import * as scenarioTasks from "./scenario-tasks.ts";

const tasks = { ...runTasks, ...scenarioTasks, unpack, measure: analyse };

export type Tasks = typeof tasks;

export interface Order {
  readonly task: keyof Tasks;
  readonly args: unknown[];
  /** Whether to answer with the value as JSON, which costs the referee's thread far less than the value would. */
  readonly encode: boolean;
}

export type Outcome =
  { readonly value: unknown } | { readonly refusal: Pick<Refusal, "status" | "message"> } | { readonly error: Error };

async function carryOut({ task, args, encode }: Order): Promise<Outcome> {
  try {
    const value = await (tasks[task] as (...args: unknown[]) => unknown)(...args);
    return { value: encode ? JSON.stringify(value) : value };
  } catch (error) {
    if (error instanceof InputError) return { refusal: { status: 400, message: error.message } };
    if (error instanceof Refusal) return { refusal: { status: error.status, message: error.message } };
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }
}

parentPort!.on("message", async (order: Order) => parentPort!.postMessage(await carryOut(order)));
