import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PARTY_LIMITS, runtimeSettings, ulimits } from "./limits.ts";
import { mountArguments, systemPaths } from "./mounts.ts";
import { realPath, within } from "./paths.ts";
import type { SandboxRequest } from "./request.ts";
import { findRuntime, ownNode, pythonUserBase, type Runtime } from "./runtime.ts";
import type { Confinement, Sandbox } from "./sandbox.ts";
import { seccompFilter } from "./seccomp.ts";
import { type Bubblewrap, isRoot, NAMESPACES } from "./support.ts";

/** Each sandbox has a loopback of its own, so all use the same port. */
const PORT = 8642;
const SYSTEM_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];
const SOCKET = "/run/arena/socket";
const HANDOVER = "/run/arena/handover.cjs";

/**
 * Runs inside the sandbox before any code of the agent: it opens the port and sends the listener out to the arena,
 * which then accepts on it directly. So ARENA_URL needs no relay, and a message costs the same as outside.
 */
const HANDOVER_SCRIPT = `module.exports = new Promise((done) => {
  if (!process.env.ARENA_HANDOVER) return done();
  delete process.env.ARENA_HANDOVER;
  const server = require("node:net").createServer();
  process.once("disconnect", () => server.close(() => done()));
  server.listen(${PORT}, "127.0.0.1", () => process.send("listener", server));
});
`;
const PRELOAD = `data:text/javascript,import ready from "file://${HANDOVER}"; await ready;`;
const AFTER_HANDOVER = "exec 5<&-; unset ARENA_HANDOVER NODE_CHANNEL_FD NODE_CHANNEL_SERIALIZATION_MODE";

/** Writes the small files that every sandbox shares, and returns their paths by name. */
function writeFurniture(workspace: string): (name: string) => string {
  const folder = join(workspace, "sandbox");
  const files = {
    "handover.cjs": HANDOVER_SCRIPT,
    passwd: `agent:x:${process.getuid!()}:${process.getgid!()}::/tmp:/bin/sh\n`,
    hosts: "127.0.0.1 localhost sandbox\n::1 localhost\n",
  };
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name) => join(folder, name);
}

/** The mounts of the system, the program's runtime and its own code. */
function viewOf(program: SandboxRequest, runtime: Runtime, network: boolean): string[] {
  const foreign = program.kind === "command";
  const system = systemPaths({ foreign, network });
  const screen = program.hiddenPaths([...runtime.installed, ...runtime.claimed].map(realPath));
  const own = program.kind === "built-in" ? program.command.at(-1)! : program.folder;
  const claimed = runtime.claimed.filter((path) => !screen.hides(realPath(path)) && !within(path, program.folder));
  return mountArguments([...system, ...runtime.installed, ...claimed, own], screen.hidden);
}

/** Namespaces of its own for each process, with sight of its code and its runtime and nothing else. */
export function bubblewrapSandbox(tool: Bubblewrap, memory: number, workspace: string): Sandbox {
  const furniture = writeFurniture(workspace);
  const rules = seccompFilter(isRoot());
  const filter = rules ? furniture("filter") : undefined;
  if (rules) writeFileSync(filter!, rules);
  const bind = (name: string, target: string): string[] => ["--ro-bind", furniture(name), target];
  const size = tool.sizes ? ["--size", String(PARTY_LIMITS.temporaryBytes)] : [];
  const frame = [
    ...[tool.path, ...NAMESPACES, "--json-status-fd", "3", ...(filter ? ["--seccomp", "4"] : [])],
    // Root could otherwise write to those files in /proc that belong to the whole machine.
    ...["--proc", "/proc", ...(isRoot() ? ["--remount-ro", "/proc"] : [])],
    ...["--dev", "/dev", ...size, "--tmpfs", "/dev/shm", "--remount-ro", "/dev", ...size, "--tmpfs", "/tmp"],
  ];

  async function confine(program: SandboxRequest, network: boolean): Promise<Confinement> {
    const [command, ...args] = program.command as [string, ...string[]];
    const runtime = program.kind === "command" ? await findRuntime(command, program.folder) : ownNode();
    const view = [
      ...viewOf(program, runtime, network),
      ...(program.kind === "built-in" ? [] : bind("passwd", "/etc/passwd")),
      ...(network ? ["--share-net"] : program.kind === "built-in" ? [] : bind("hosts", "/etc/hosts")),
    ];
    const env = {
      PATH: [...new Set(runtime.bins.filter((bin) => !SYSTEM_PATH.includes(bin))), ...SYSTEM_PATH].join(":"),
      ...{ HOME: "/tmp", TMPDIR: "/tmp", LANG: "C.UTF-8", PYTHONUSERBASE: pythonUserBase() },
      ...runtimeSettings(memory, program),
    };
    return {
      sharesNetwork: network,
      memory,
      launch({ url, token, socket }) {
        if (runtime.executable === null) return null;
        // A built-in agent uses the socket. A bundled one hands over by itself, which spares it a second process.
        const handsOver = !network && !(program.kind === "built-in" && socket);
        const byItself = handsOver && program.kind !== "command";
        const helper = handsOver && !byItself ? `NODE_OPTIONS= "$0" ${HANDOVER} || exit; ${AFTER_HANDOVER}; ` : "";
        return {
          command: [
            ...frame,
            ...view,
            ...(socket ? ["--ro-bind", socket, SOCKET] : []),
            ...(handsOver ? bind("handover.cjs", HANDOVER) : []),
            ...["--remount-ro", "/", "--chdir", program.folder, "/bin/sh", "-c"],
            `${helper}${ulimits(memory, program, tool.countsThreads)}; exec "$@"`,
            ...[process.execPath, runtime.executable, ...(byItself ? ["--import", PRELOAD] : []), ...args],
          ],
          env: {
            ...env,
            ARENA_URL: url ?? `ws://127.0.0.1:${PORT}/`,
            ARENA_TOKEN: token,
            ARENA_SOCKET: socket ? SOCKET : undefined,
            ARENA_HANDOVER: handsOver ? "1" : undefined,
          },
          reports: true,
          filter,
          handsOver,
        };
      },
    };
  }

  return { level: "os", confine };
}
