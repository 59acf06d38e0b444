import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS, runtimeSettings, ulimits } from "../limits.ts";
import { realPath, within } from "../paths.ts";
import type { SandboxRequest } from "../request.ts";
import { findRuntime, ownNode, pythonUserBase, type Runtime } from "../runtime.ts";
import type { Sandbox, SandboxedCommand } from "../sandbox.ts";
import { CORE_FILES, CORES_NODE_OPTION } from "./cores.ts";
import { type Bubblewrap, isRoot, NAMESPACES } from "./detect.ts";
import { placeAddresses, USUAL_HOSTS } from "./granted-addresses.ts";
import { mountArguments, systemPaths } from "./mounts.ts";
import { nodeHeapMount } from "./node-heap.ts";
import { seccompFilter } from "./seccomp.ts";

/** Each sandbox has a loopback of its own, so all use the same port, unless a granted address has it. */
const PORT = 8642;
const SYSTEM_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];
const SOCKET = "/run/arena/socket";
const STORAGE = "/run/arena/storage";
const HANDOVER = "/run/arena/handover.cjs";

/**
 * Runs inside the sandbox before the command: it opens the addresses in SANDBOX_HANDOVER and sends each listener out
 * to the caller, which then accepts on it directly. So the endpoint needs no relay, and a message costs the same as outside.
 */
const HANDOVER_SCRIPT = `module.exports = new Promise((done) => {
  if (!process.env.SANDBOX_HANDOVER) return done();
  const addresses = JSON.parse(process.env.SANDBOX_HANDOVER);
  delete process.env.SANDBOX_HANDOVER;
  const servers = addresses.map(() => require("node:net").createServer());
  const close = (server) => new Promise((closed) => server.close(closed));
  process.once("disconnect", () => Promise.all(servers.map(close)).then(() => done()));
  const open = (i) => servers[i]?.listen(addresses[i], () => process.send("listener", servers[i], () => open(i + 1)));
  open(0);
});
`;
const PRELOAD = `data:text/javascript,import ready from "file://${HANDOVER}"; await ready;`;
const AFTER_HANDOVER = "exec 5<&-; unset SANDBOX_HANDOVER NODE_CHANNEL_FD NODE_CHANNEL_SERIALIZATION_MODE";

/** Writes the small files that every sandbox shares, and returns their paths by name. */
function writeSharedFiles(workspace: string): (name: string) => string {
  const folder = join(workspace, "sandbox");
  const files = {
    "handover.cjs": HANDOVER_SCRIPT,
    passwd: `agent:x:${process.getuid!()}:${process.getgid!()}::/tmp:/bin/sh\n`,
    "passwd-as-0": "agent:x:0:0::/tmp:/bin/sh\n",
    hosts: USUAL_HOSTS,
    ...Object.fromEntries(Object.entries(CORE_FILES).map(([name, { text }]) => [name, text])),
  };
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name) => join(folder, name);
}

/** The mounts of the system, the command's runtime and the request's visible paths. */
function mountsFor(request: SandboxRequest, runtime: Runtime): string[] {
  const { network, addresses = [] } = request.limits;
  const system = systemPaths({ anyRuntime: request.runtime === "detect", network, tls: addresses.length > 0 });
  const { trusted, untrusted, projects } = runtime;
  const filter = request.hiddenPaths([...trusted, ...untrusted, ...projects].map(realPath), projects.map(realPath));
  const allowed = [...untrusted, ...projects].filter(
    (path) => !filter.hides(realPath(path)) && !within(path, request.folder),
  );
  return mountArguments([...system, ...trusted, ...allowed, ...request.visiblePaths], filter.hidden);
}

/** Gives each process namespaces of its own, in which it sees only the system, its runtime and its visible paths. */
export function bubblewrapSandbox(tool: Bubblewrap, workspace: string): Sandbox {
  const sharedFile = writeSharedFiles(workspace);
  const rules = seccompFilter(isRoot());
  const filter = rules ? sharedFile("filter") : undefined;
  if (rules) writeFileSync(filter!, rules);
  const bind = (name: string, target: string): string[] => ["--ro-bind", sharedFile(name), target];
  const size = tool.limitsTmpfs ? ["--size", String(LIMITS.temporaryBytes)] : [];
  const commonArguments = [
    ...[tool.path, ...NAMESPACES, "--json-status-fd", "3", ...(filter ? ["--seccomp", "4"] : [])],
    // The command gets a process group without bubblewrap's outer process, and so has no way to signal that process.
    "--new-session",
    // Root could otherwise write to those files in /proc that belong to the whole machine.
    ...["--proc", "/proc", ...(isRoot() ? ["--remount-ro", "/proc"] : [])],
    ...["--dev", "/dev", ...size, "--tmpfs", "/dev/shm", "--remount-ro", "/dev", ...size, "--tmpfs", "/tmp"],
  ];

  const hostsFiles = new Map([[USUAL_HOSTS, "hosts"]]);
  function hostsFile(content: string): string {
    if (!hostsFiles.has(content)) {
      hostsFiles.set(content, `hosts-${hostsFiles.size}`);
      writeFileSync(sharedFile(hostsFiles.get(content)!), content);
    }
    return hostsFiles.get(content)!;
  }

  async function prepare(request: SandboxRequest): Promise<SandboxedCommand> {
    const [command, ...args] = request.command as [string, ...string[]];
    const { memory, network, addresses = [] } = request.limits;
    const minimal = request.runtime === "minimal-node";
    const runtime = request.runtime === "detect" ? await findRuntime(command, request.folder) : ownNode();
    const granted = placeAddresses(network || minimal ? [] : addresses);
    let port = PORT;
    while (granted.forwards.some(({ inside }) => inside.port === port)) port++;
    const heapMount = request.runtime === "node" ? nodeHeapMount(memory, sharedFile(".")) : null;
    const mounts = [
      ...(heapMount ?? []),
      ...granted.arguments,
      ...mountsFor(request, runtime),
      ...(request.writablePaths ?? []).flatMap((path) => ["--bind", path, path]),
      ...(minimal ? [] : bind(granted.arguments.length > 0 ? "passwd-as-0" : "passwd", "/etc/passwd")),
      ...(minimal ? [] : Object.entries(CORE_FILES).flatMap(([name, { target }]) => bind(name, target))),
      ...(network ? ["--share-net"] : minimal ? [] : bind(hostsFile(granted.hosts), "/etc/hosts")),
    ];
    const settings = runtimeSettings(request);
    if (!minimal)
      settings.NODE_OPTIONS = heapMount ? CORES_NODE_OPTION : `${settings.NODE_OPTIONS} ${CORES_NODE_OPTION}`;
    const env = {
      PATH: [...new Set(runtime.bins.filter((bin) => !SYSTEM_PATH.includes(bin))), ...SYSTEM_PATH].join(":"),
      ...{ HOME: "/tmp", TMPDIR: "/tmp", LANG: "C.UTF-8", PYTHONUSERBASE: pythonUserBase() },
      ...settings,
    };
    // The request's variables are set by the last command in the sandbox, since one such as LD_PRELOAD would otherwise
    // act on bubblewrap itself, or on the handover. They travel under other names, and not as arguments, which every
    // user of the machine can read: one may hold a key.
    const assignments = Object.entries(request.env ?? {}).map(
      ([name, value = ""], i) => [`SANDBOX_SET_${i}`, `${name}=${value}`] as const,
    );
    const exports = assignments.map(([carrier]) => `export "$${carrier}"; unset ${carrier}; `).join("");
    return {
      sharesNetwork: network,
      memory,
      launch(endpoint) {
        if (runtime.executable === null) return null;
        const opensPort = endpoint !== undefined && !network && !((minimal || endpoint.usesSocket) && endpoint.socket);
        const listeners = [
          ...(opensPort ? [{ inside: { host: "127.0.0.1", port }, outside: "endpoint" as const }] : []),
          ...granted.forwards,
        ];
        const sendsListener = listeners.length > 0;
        // Our own Node runs the handover as a preload, which saves starting a second process.
        const preloads = sendsListener && request.runtime !== "detect" && assignments.length === 0;
        const handover =
          sendsListener && !preloads ? `NODE_OPTIONS= "$0" ${HANDOVER} || exit; ${AFTER_HANDOVER}; ` : "";
        return {
          command: [
            ...commonArguments,
            ...mounts,
            ...(endpoint?.socket ? ["--ro-bind", endpoint.socket, SOCKET] : []),
            ...(endpoint?.storage ? ["--bind", endpoint.storage, STORAGE] : []),
            ...(sendsListener ? bind("handover.cjs", HANDOVER) : []),
            ...["--remount-ro", "/", "--chdir", request.startInTemporary ? "/tmp" : request.folder, "/bin/sh", "-c"],
            `${handover}${ulimits(request, tool.limitsThreads)}; ${exports}exec "$@"`,
            process.execPath,
            ...[runtime.executable, ...(preloads ? ["--import", PRELOAD] : []), ...args],
          ],
          cwd: request.folder,
          env: {
            ...env,
            ...Object.fromEntries(assignments),
            ...endpoint?.variables({
              port: endpoint.port ?? port,
              socket: endpoint.socket && SOCKET,
              storage: endpoint.storage && STORAGE,
            }),
            SANDBOX_HANDOVER: sendsListener ? JSON.stringify(listeners.map(({ inside }) => inside)) : undefined,
          },
          reportsStatus: true,
          filter,
          listeners: listeners.map(({ outside }) => outside),
        };
      },
    };
  }

  return { level: "os", prepare };
}
