import { setTimeout } from "node:timers/promises";
import { log } from "@arena/system/log";
import { messageOf } from "@arena/text/errors";
import { abortedRecord } from "../session/record.ts";
import type { SessionRecord } from "../session/result.ts";
import type { Job, SessionExecutor } from "./executors/executor.ts";

export const TRIES = 3;
const RETRY_PAUSE_MS = 250;

/** A fault of the host is never charged to an agent: after three tries the session is aborted. Null when stopped. */
export async function playWithRetries(
  executor: SessionExecutor,
  job: Job,
  signal: AbortSignal,
): Promise<SessionRecord | null> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await executor.play(job, signal);
    } catch (error) {
      if (signal.aborted) return null;
      log.warn({ session: job.spec.index, attempt, err: error }, "the host could not play a session");
      if (attempt === TRIES) return abortedRecord(job.spec, messageOf(error));
      await setTimeout(RETRY_PAUSE_MS * attempt);
    }
  }
}
