// The entry point of the worker pool's threads, built as dist/server-worker.js.

import { analyse } from "@arena/domain";
import { serveParent } from "@arena/system/worker-thread";
import { InputError } from "@arena/text/errors";
import { unpack } from "../library/unpack.ts";
import { Refusal } from "../refusal.ts";
import * as competitionTasks from "./competition-tasks.ts";
import * as runTasks from "./run-tasks.ts";
import { scenarioBatch } from "./scenario-batch.ts";
import * as scenarioTasks from "./scenario-tasks.ts";
import { exportStudy } from "./study-export.ts";

const tasks = {
  ...runTasks,
  ...scenarioTasks,
  ...competitionTasks,
  scenarioBatch,
  unpack,
  exportStudy,
  measure: analyse,
};

export type Tasks = typeof tasks;

export interface TaskRequest {
  readonly task: keyof Tasks;
  readonly args: unknown[];
  /** Whether to answer with the value as JSON, which costs the referee's thread far less than the value would. */
  readonly encode: boolean;
}

/** A refusal travels as data, because an error loses its class and status between threads. */
type TaskResult = { readonly value: unknown } | { readonly refusal: Pick<Refusal, "status" | "message"> };

export interface TaskRunner {
  runTask(request: TaskRequest): Promise<TaskResult>;
}

async function runTask({ task, args, encode }: TaskRequest): Promise<TaskResult> {
  try {
    const value = await (tasks[task] as (...args: unknown[]) => unknown)(...args);
    return { value: encode ? JSON.stringify(value) : value };
  } catch (error) {
    if (error instanceof InputError) return { refusal: { status: 400, message: error.message } };
    if (error instanceof Refusal) return { refusal: { status: error.status, message: error.message } };
    throw error;
  }
}

serveParent<TaskRunner>({ runTask });
