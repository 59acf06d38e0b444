import { inspect } from "node:util";

const FRAME = /^\s+at /;
const NODES_OWN = /[ (]node:|\(<anonymous>\)/;

/** The file that holds the client's code, as a stack names it. */
function clientFile(): string | undefined {
  return /\((.+):\d+:\d+\)$/.exec(new Error().stack?.split("\n")[1] ?? "")?.[1];
}

/** An error as Node prints it, less the frames of the client and of Node, so that the author's own line comes first. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return `The agent threw ${inspect(error)}`;
  const client = clientFile() ?? "node:";
  // The arena runs an author's bundle from a temporary folder, beside the client. That folder means nothing to them.
  const folder = client.replace(/^file:\/\//, "").replace(/[^\\/]*$/, "");
  const lines = inspect(error)
    .split("\n")
    .flatMap((line) => {
      if (!FRAME.test(line)) return line;
      if (!NODES_OWN.test(line) && !line.includes(client)) return line.replace(folder, "");
      // The last frame carries the brace that opens the error's own properties.
      return line.endsWith(" {") ? "{" : [];
    });
  return lines.join("\n");
}

export function exitWith(message: string): never {
  process.stderr.write(`${message}\n`);
  process.exit(1);
}
