import { commandProblem } from "@arena/sandbox/command-problem";
import { CoreWait, SAMPLE_MS } from "@arena/sandbox/core-wait";
import type { HostResources } from "@arena/sandbox/host-resources";
import { Output } from "@arena/sandbox/output";
import { failureToStart, type ProcessEnd, type ProcessTree, startTree } from "@arena/sandbox/process-tree";
import type { Reaper } from "@arena/sandbox/reaper";
import type { Endpoint } from "@arena/sandbox/request";
import { ResourceMonitor } from "@arena/sandbox/resource-monitor";
import { RunError } from "@arena/text/errors";
import type { Gateway, HandshakeListener } from "../connections/gateway.ts";
import type { AgentSocket } from "../connections/socket.ts";
import { Alarm, type Clock } from "../session/clock.ts";
import { WELCOME } from "../session/limits.ts";
import { type Fault, Link, type Transport } from "../session/link.ts";
import { TimeLimit } from "../session/time-limit.ts";
import type { Program } from "./program.ts";
import { ShortageEvidence } from "./shortage.ts";
import type { StorageFolder } from "./storage/folder.ts";

const START_SECONDS = 30;
/** A bridge imports its framework and the agent before hello, and some agents import TensorFlow. */
const BRIDGED_START_SECONDS = 120;
/** How long to wait after a socket closes. If the process ends in that time, the fault is a crash and not a disconnect. */
const EXIT_WAIT_MS = 3000;
const OUT_OF_MEMORY = /out of memory|MemoryError|allocation failed|bad_alloc|allocate memory|insufficient memory/i;

export interface AgentProcess {
  /** Settles once the agent has said hello or failed to; a failed link has its fault. Rejects for a host's fault. */
  readonly link: Promise<Link>;
  readonly monitor: ResourceMonitor;
  /** To be called every `POLL_MS`. */
  poll(): void;
  /** Ends its whole process tree, and waits for that. */
  stop(): Promise<void>;
}

export interface LaunchContext {
  readonly gateway: Gateway;
  readonly clock: Clock;
  readonly reaper: Reaper;
  /** The programs that have connected by the Unix socket. Their later processes start sooner, without a port. */
  readonly socketUsers: WeakSet<Program>;
  readonly resources: HostResources;
}

/** Joins a link to its socket, and tells the monitor whenever the arena starts or stops waiting for the agent. */
function connect(socket: AgentSocket, hello: Link["hello"], monitor: ResourceMonitor): Link {
  const transport: Transport = {
    send(message) {
      if (message.type === "turn" || message.type === "start" || message.type === "finish") monitor.requestSent();
      socket.send(message);
    },
    close: (code, message) => socket.close(code, message),
  };
  const link = new Link(hello, transport);
  link.onAnswer = () => monitor.replyReceived();
  socket.listener = {
    value: (value) => link.receive(value),
    undecodable: (fault) => link.fail(fault),
    lost(fault) {
      if (fault.kind !== "disconnect") link.disconnect(fault);
      else link.disconnectAfter(fault, EXIT_WAIT_MS);
    },
  };
  monitor.replyReceived();
  link.send(WELCOME);
  return link;
}

/** Passes the gateway's addresses and token to the agent in its ARENA_ variables. */
function endpointFor(
  { url, socket, token }: { url: string | null; socket: string | null; token: string },
  storage?: string,
): Endpoint {
  return {
    port: url === null ? null : Number(new URL(url).port),
    socket,
    storage,
    variables: (inside) => ({
      ARENA_URL: `ws://127.0.0.1:${inside.port}/`,
      ARENA_TOKEN: token,
      ARENA_SOCKET: inside.socket ?? undefined,
      ARENA_STORAGE: inside.storage,
    }),
  };
}

/** Starts one process of an agent, and reports a failed start or an exit as its link's fault. */
export function launch(
  program: Program,
  { gateway, clock, reaper, resources, socketUsers }: LaunchContext,
): AgentProcess {
  const { sandboxed } = program;
  const startSeconds = program.bridge ? BRIDGED_START_SECONDS : START_SECONDS;
  const output = new Output();
  let tree: ProcessTree | null = null;
  let link: Link | null = null;
  let handshakeFault: Fault | null = null;
  let stopped = false;
  let storage: StorageFolder | undefined;
  let resolve!: (link: Link) => void;
  let reject!: (error: unknown) => void;
  const linked = new Promise<Link>((...settle) => {
    [resolve, reject] = settle;
  });
  const watchCoreWait = (): CoreWait => new CoreWait(() => tree?.usage(false) ?? null);
  const settle = (made: Link): void => {
    link = made;
    made.storage = storage ?? null;
    made.meter = {
      collect: (recentWillDo) => ({ output: output.take(), cpu: monitor.collect(recentWillDo) }),
      follow: (to) => output.follow(to),
      watchCoreWait,
    };
    alarm.cancel();
    resolve(made);
  };
  const withErrors = (message: string): string =>
    output.errorTail() ? `${message}; its standard error ends:\n${output.errorTail()}` : message;
  const lose = ({ kind, message }: Fault): void => {
    if (link) link.disconnect({ kind, message });
    else
      settle(
        Link.failed({ kind, message: handshakeFault ? `${handshakeFault.message}, and then ${message}` : message }),
      );
  };
  const loseToHost = (error: Error): void => {
    tree?.signal("SIGKILL");
    if (link) link.disconnect({ kind: "crash", message: error.message, ofHost: true });
    else reject(error);
  };
  const killForViolation = (fault: Fault): void => {
    tree?.signal("SIGKILL");
    lose(fault);
  };

  const monitor = new ResourceMonitor(
    { usage: (knownOnly) => tree?.usage(knownOnly) ?? null, signal: (name) => tree?.signal(name), killForViolation },
    sandboxed.memory,
    performance.now(),
  );
  const shortage = new ShortageEvidence(resources);
  let startLimit: TimeLimit;
  const alarm = new Alarm(clock, () => {
    const next = startLimit.nextCheck(clock.now());
    const stuck = shortage.explainStuckStart(next === null, () => tree?.usage(false) ?? null);
    if (stuck) return loseToHost(stuck);
    if (next !== null) return alarm.set(next);
    const message = withErrors(`it did not connect and say hello within ${startSeconds} s`);
    killForViolation({ kind: "timeout", message });
  });
  const handshake: HandshakeListener = {
    onHello(socket, hello, route) {
      if (route === "socket") socketUsers.add(program);
      if (link) socket.close(link.fault!.kind, link.fault!.message);
      else settle(connect(socket, hello, monitor));
    },
    onHandshakeFailure(fault) {
      if (fault.kind !== "disconnect") handshakeFault ??= fault;
    },
  };

  const storageTaken = program.storage?.take({ usage: () => tree?.usage(false) ?? null, killForViolation });

  async function run(): Promise<ProcessEnd> {
    if (storageTaken) storage = await storageTaken;
    const endpoint = await gateway.openEndpoint(handshake, sandboxed.sharesNetwork);
    try {
      if (stopped) return { kind: "exit", how: "was not needed any more", status: null };
      const plan = sandboxed.launch({ ...endpointFor(endpoint, storage?.path), usesSocket: socketUsers.has(program) });
      if (!plan) return { kind: "bad-command", code: "ENOENT" };
      const now = clock.now();
      startLimit = new TimeLimit(now, startSeconds * 1000, now, watchCoreWait());
      alarm.set(now + SAMPLE_MS);
      tree = startTree(plan, { output, reaper, adopt: endpoint.adopt });
      return await tree.ended;
    } catch (error) {
      return failureToStart(error as Error);
    } finally {
      alarm.cancel();
      // What the agent sent before it ended is read first.
      await new Promise(setImmediate);
      endpoint.close();
    }
  }

  const ended = run()
    .then((ending) => {
      const short = stopped || link?.fault ? null : shortage.explainEnd(ending, link !== null, monitor.threads);
      if (short) throw short;
      if (ending.kind === "host") throw new RunError(ending.message);
      const errors = ending.kind === "exit" ? output.errorTail() : null;
      const problem = link || stopped ? null : commandProblem(program.command, program.folder, errors);
      if (problem) return lose({ kind: "crash", message: `its command cannot be run: ${problem}` });
      if (ending.kind === "bad-command") {
        lose({ kind: "crash", message: `its command "${program.command[0]}" cannot be run (${ending.code})` });
        return;
      }
      const outOfMemory = sandboxed.memory !== null && OUT_OF_MEMORY.test(output.errorTail());
      const cause = outOfMemory ? `, out of memory under the limit of ${sandboxed.memory} MB` : "";
      const when = link || handshakeFault || output.errorTail() ? "" : " before it connected to the arena";
      lose({ kind: "crash", message: withErrors(`its process ${ending.how}${cause}${when}`) });
    })
    .catch(loseToHost);

  return {
    link: linked,
    monitor,
    poll() {
      monitor.poll(performance.now());
      if (!link) shortage.watchStart(monitor.threads);
    },
    stop() {
      if (storageTaken && !stopped) program.storage!.giveBack(storageTaken, ended);
      stopped = true;
      link?.close(link.fault?.kind ?? "done", link.fault?.message ?? "there are no more sessions for this process");
      tree?.signal("SIGKILL");
      return ended;
    },
  };
}
