import { isatty } from "node:tty";

/**
 * Node undoes the ignoring of SIGHUP that `nohup` arranges, so it is told by what else `nohup` does: it takes the
 * output off the terminal. This is read at the start, since a terminal that has hung up no longer counts as one.
 */
const writesToTerminal = isatty(1) || isatty(2);

/** The signals that ask a command to stop. */
export const STOP_SIGNALS: readonly NodeJS.Signals[] = [
  "SIGINT",
  "SIGTERM",
  ...(writesToTerminal ? (["SIGHUP"] as const) : []),
];

/** Lets a command that writes to no terminal outlive a logout. */
export function surviveHangUp(): void {
  if (!writesToTerminal) process.on("SIGHUP", () => {});
}
