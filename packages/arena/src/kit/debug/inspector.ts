import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { InputError } from "@arena/text/errors";
import { execa } from "execa";
import { BUNDLE } from "../../agents/bundle.ts";
import { readManifest } from "../../agents/manifest.ts";
import { type PreparedCode, prepareCode } from "../../agents/program.ts";
import type { Entrant } from "../../plan/plan.ts";
import type { StartExternalAgent } from "./external-agent.ts";

const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)\S+(?=\s*$(?![\s\S]))/m;
/** How long to wait before killing Node, which does not exit while a debugger is attached. */
const EXIT_WAIT_MS = 2000;

/**
 * The bundle runs from a temporary folder, so a debugger can match breakpoints only to absolute URLs in its source map.
 */
function makeSourcePathsAbsolute({ source, folder }: PreparedCode): void {
  if (source.kind !== "file" && source.kind !== "folder") return;
  const script = source.kind === "file" ? source.path : resolve(source.path, readManifest(source.path).main!);
  const base = pathToFileURL(join(dirname(script), BUNDLE));
  const bundle = readFileSync(join(folder, BUNDLE), "utf8").replace(INLINE_MAP, (encoded) => {
    const map: { sources: string[] } = JSON.parse(Buffer.from(encoded, "base64").toString());
    const sources = map.sources.map((each) => new URL(each, base).href);
    return Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  });
  writeFileSync(join(folder, BUNDLE), bundle);
}

/** Launches the entrant outside the sandbox. Its code runs once a debugger has attached. */
export function underInspector(
  { name, source }: Entrant,
  port: number,
  show: (line: string) => void,
): StartExternalAgent {
  return async ({ url, token, workspace }) => {
    const code = await prepareCode(source, workspace, null);
    const [node, ...args] = code.command;
    if (node !== process.execPath && !/^node(js|\.exe)?$/i.test(basename(node!))) {
      throw new InputError(`--inspect is for agents that Node runs; start ${name} from its own debugger, with --wait`);
    }
    if (code.kind === "bundle") makeSourcePathsAbsolute(code);
    const child = execa(node!, [`--inspect-wait=127.0.0.1:${port}`, ...args], {
      cwd: code.folder,
      env: { ARENA_URL: url, ARENA_TOKEN: token, ARENA_SOCKET: undefined },
      stdin: "ignore",
      all: true,
      buffer: false,
      reject: false,
      killSignal: "SIGKILL",
    });
    const shown = (async (): Promise<void> => {
      for await (const line of child.iterable({ from: "all" })) show(line);
    })().catch(() => {});
    return {
      ended: Promise.all([child, shown]).then(() => "ended"),
      async stop() {
        await Promise.race([child, setTimeout(EXIT_WAIT_MS, null, { ref: false })]);
        child.kill();
        await child;
      },
    };
  };
}
