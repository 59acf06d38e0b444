import { inspect } from "node:util";

const FRAME = /^\s+at /;

/** The file that holds the client's own code, as a stack names it; for the sources, their folder. */
function clientLocation(): string {
  const frame = new Error().stack?.split("\n")[1] ?? "";
  return /\((.+):\d+:\d+\)$/.exec(frame)?.[1]?.replace(/failure\.ts$/, "") ?? "node:";
}

/** An error as Node prints it, less the frames of the client and of Node, so that the author's own line comes first. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return `The agent threw ${inspect(error)}`;
  const client = clientLocation();
  const lines = inspect(error).split("\n");
  const foreign = (line: string): boolean => FRAME.test(line) && (/[ (]node:/.test(line) || line.includes(client));
  // The last frame may carry the brace that opens the error's own properties.
  return lines.flatMap((line) => (!foreign(line) ? [line] : line.endsWith(" {") ? ["{"] : [])).join("\n");
}

export function exitWith(message: string): never {
  process.stderr.write(`${message}\n`);
  process.exit(1);
}
