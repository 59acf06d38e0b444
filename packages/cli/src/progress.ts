import { counted, duration } from "@arena/text/wording";
import { SingleBar } from "cli-progress";
import { note } from "./output.ts";

const LOG_LINE_MS = 10_000;
const COUNT_INTERVAL_MS = 5000;

interface Progress {
  start(total: number, done: number): void;
  advance(): void;
  stop(): void;
}

/** A bar with the time left on a terminal, and a line now and then anywhere else. */
export function createProgress(): Progress {
  const bar = new SingleBar({
    format: "{bar} {value}/{total} sessions{left}",
    stream: process.stderr,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    barsize: 30,
    clearOnComplete: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_LINE_MS,
    linewrap: true,
  });
  let startedAt = 0;
  let played = 0;
  let left = 0;
  return {
    start(total, done) {
      startedAt = performance.now();
      left = total - done;
      bar.start(total, done, { left: "" });
    },
    advance() {
      // Sessions arrive in batches, so the pace is taken over the whole run, not over the last few.
      const seconds = ((performance.now() - startedAt) / 1000 / ++played) * --left;
      bar.increment(1, { left: left > 0 ? `, ${duration(seconds)} left` : "" });
    },
    stop: () => bar.stop(),
  };
}

/** For work whose length is not known: a line every few seconds. */
export function reportSessionCount(): (sessions: number) => void {
  let due = performance.now() + COUNT_INTERVAL_MS;
  return (sessions) => {
    if (performance.now() < due) return;
    due = performance.now() + COUNT_INTERVAL_MS;
    note(`${counted(sessions, "session")} so far`);
  };
}
