// The entry point of a referee thread, built as dist/thread.js.
import { setMaxListeners } from "node:events";
import { workerData } from "node:worker_threads";
import { serveParent } from "@arena/system/worker-thread";
import { openHost } from "../../agents/host.ts";
import { scheduleOf } from "../../plan/schedule.ts";
import { executorOnThisThread } from "../concurrency.ts";
import type { RunnerFunctions, ThreadData, ThreadFunctions } from "./threads.ts";

const { plan, hostOptions, jobs }: ThreadData = workerData;
// The runner's own host has given every warning already.
const host = await openHost({ ...hostOptions, warn() {} });
const executor = executorOnThisThread(plan, host, jobs);
const schedule = scheduleOf(plan);
const stopper = new AbortController();
setMaxListeners(0, stopper.signal);

const runner: RunnerFunctions = serveParent<ThreadFunctions, RunnerFunctions>({
  play: (index, jobId) =>
    executor.play(
      {
        spec: schedule.at(index),
        loadMemory: (seat, alreadySent) => runner.loadMemory(jobId, seat, alreadySent),
        loadFiles: (seat, since) => runner.loadFiles(jobId, seat, since),
      },
      stopper.signal,
    ),
  stop: () => stopper.abort(),
  close: () => host.close(),
});
executor.onChange?.(() => void runner.capacityGrew(executor.capacity - jobs));
