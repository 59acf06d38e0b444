import { RunError } from "@arena/text/errors";
import { note } from "./output.ts";
import { STOP_SIGNALS } from "./stop-signals.ts";

/** Runs `work` with a signal that the `STOP_SIGNALS` abort, so that it can clean up. A second one exits at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(1);
    note("\nStopping…");
    controller.abort(new RunError("it was interrupted"));
  };
  for (const name of STOP_SIGNALS) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, interrupt);
  }
}
