// The entry point of a referee thread, built as dist/thread.js.
import { setMaxListeners } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { createBirpc } from "birpc";
import { openHost } from "../../agents/host.ts";
import { scheduleOf } from "../../plan/schedule.ts";
import { playerOnThisThread } from "../concurrency.ts";
import type { RunnerSide, ThreadData, ThreadSide } from "./threads.ts";

const { plan, hostOptions, jobs }: ThreadData = workerData;
// The runner's own host has given every warning already.
const host = await openHost({ ...hostOptions, warn() {} });
const player = playerOnThisThread(plan, host, jobs);
const schedule = scheduleOf(plan);
const stopper = new AbortController();
setMaxListeners(0, stopper.signal);

const runner: RunnerSide = createBirpc<RunnerSide, ThreadSide>(
  {
    play: (index, ticket) =>
      player.play(
        { spec: schedule.at(index), recall: (seat, known) => runner.recall(ticket, seat, known) },
        stopper.signal,
      ),
    stop: () => stopper.abort(),
    close: () => host.close(),
  },
  { post: (data) => parentPort!.postMessage(data), on: (take) => parentPort!.on("message", take), timeout: -1 },
);
