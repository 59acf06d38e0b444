import { type CoreWait, SAMPLE_MS } from "@arena/sandbox/core-wait";

type Wait = Pick<CoreWait, "ownTime">;

/**
 * Lets all sessions of a process measure its wait for a core from the same readings, since one reading for each would
 * cost as much as their turns. The time since the last reading counts as the process's own.
 */
export function shareCoreWait(watch: () => Wait, now = (): number => performance.now()): () => Wait {
  let wait: Wait | undefined;
  let reading = { at: Number.NEGATIVE_INFINITY, ownTime: 0 };
  function ownTime(): number {
    wait ??= watch();
    if (now() - reading.at >= SAMPLE_MS / 2) reading = { at: now(), ownTime: wait.ownTime() };
    return reading.ownTime + now() - reading.at;
  }
  return () => {
    const start = ownTime();
    return { ownTime: () => ownTime() - start };
  };
}
