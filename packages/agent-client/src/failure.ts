import { inspect } from "node:util";

const FRAME = /^\s+at /;
const NODES_OWN = /[ (]node:|\(<anonymous>\)/;
/** The scripts that the arena writes to start an author's code. A source-mapped frame has a path, so an author's main.mjs differs. */
const GENERATED = /file:\S*\/main\.mjs:|[\\/]arena-boa\.mjs:/;
const NO_EXPORT =
  /^The requested module '(?:\.\/client\.mjs|negotiation-arena\/client)' does not provide an export named '(.*)'$/;

/** The temporary folder from which the arena runs an author's bundle, as a URL and as a path. It means nothing to them. */
let bundleFolder: readonly string[] = [];

/** The file that holds the client's code, as a stack names it. */
function clientFile(): string | undefined {
  return /\((.+):\d+:\d+\)$/.exec(new Error().stack?.split("\n")[1] ?? "")?.[1];
}

/** An error as Node prints it, less the frames of the client and of Node, so that the author's own line comes first. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return `The agent threw ${inspect(error)}`;
  // Node would quote a line of the bundle, which the author has never seen.
  const missing = NO_EXPORT.exec(error.message)?.[1];
  if (missing)
    return `"${missing}" is imported from negotiation-arena/client, which has no such export; see docs/competitors/client.md`;
  const client = clientFile() ?? "node:";
  const isOurs = (frame: string): boolean =>
    NODES_OWN.test(frame) || frame.includes(client) || (bundleFolder.length > 0 && GENERATED.test(frame));
  const lines = inspect(error)
    .split("\n")
    .flatMap((line) => {
      if (!FRAME.test(line) || !isOurs(line)) return bundleFolder.reduce((text, each) => text.replace(each, ""), line);
      // The last frame carries the brace that opens the error's own properties.
      return line.endsWith(" {") ? "{" : [];
    });
  return lines.join("\n");
}

export function exitWith(message: string): never {
  process.stderr.write(`${message}\n`);
  process.exit(1);
}

/** Prints an error from loading the file, a timer or a forgotten promise as one from a callback is printed. */
export function reportUncaught({ url, filename }: ImportMeta): void {
  bundleFolder = [url, filename].map((launcher) => launcher.replace(/[^\\/]*$/, ""));
  process.on("uncaughtException", (error) => {
    // An author who listens too has chosen to carry on.
    if (process.listenerCount("uncaughtException") === 1) exitWith(describeFailure(error));
  });
}
