import { RunError } from "@arena/text/errors";
import { note } from "./output.ts";

/** Runs `work` with a signal that Ctrl-C, SIGTERM and SIGHUP abort, so that it can clean up. A second one exits at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(1);
    note("\nStopping…");
    controller.abort(new RunError("it was interrupted"));
  };
  for (const name of signals) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of signals) process.off(name, interrupt);
  }
}
