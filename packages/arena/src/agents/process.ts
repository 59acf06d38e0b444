import { Output } from "@arena/sandbox/output";
import { type Ending, failureToStart, type ProcessTree, startTree } from "@arena/sandbox/process-tree";
import type { Reaper } from "@arena/sandbox/reaper";
import { Warden } from "@arena/sandbox/resource-monitor";
import { RunError } from "@arena/text/errors";
import type { Gateway, HandshakeListener } from "../connections/gateway.ts";
import type { AgentSocket } from "../connections/socket.ts";
import { Alarm, type Clock } from "../session/clock.ts";
import { WELCOME } from "../session/limits.ts";
import { type Fault, Link, type Transport } from "../session/link.ts";
import type { Program } from "./program.ts";

const START_SECONDS = 30;
/** How long a closed socket waits for the process to end, which would make it a crash. */
const EXIT_WAIT_MS = 3000;
const OUT_OF_MEMORY = /out of memory|MemoryError|allocation failed|bad_alloc|allocate memory|insufficient memory/i;

export interface AgentProcess {
  /** Settles once the agent has said hello or failed to; a failed link has its fault. Rejects for a host's fault. */
  readonly link: Promise<Link>;
  readonly warden: Warden;
  /** Ends its whole process tree, and waits for that. */
  stop(): Promise<void>;
}

export interface LaunchContext {
  readonly gateway: Gateway;
  readonly clock: Clock;
  readonly reaper: Reaper;
}

/** Joins a link to its socket, and tells the warden whenever the arena begins or ceases to wait for the agent. */
function connect(socket: AgentSocket, hello: Link["hello"], warden: Warden): Link {
  const wire: Transport = {
    send(message) {
      if (message.type === "turn" || message.type === "start" || message.type === "finish") warden.asked();
      socket.send(message);
    },
    close: (code, message) => socket.close(code, message),
  };
  const link = new Link(hello, wire);
  link.onAnswer = () => warden.answered();
  socket.listener = {
    value: (value) => link.receive(value),
    undecodable: (fault) => link.fail(fault),
    lost(fault) {
      if (fault.kind !== "disconnect") link.disconnect(fault);
      else link.disconnectAfter(fault, EXIT_WAIT_MS);
    },
  };
  warden.answered();
  link.send(WELCOME);
  return link;
}

/** Starts one process of an agent, and turns whatever becomes of it into its link's fault. */
export function launch(program: Program, { gateway, clock, reaper }: LaunchContext): AgentProcess {
  const { confinement } = program;
  const output = new Output();
  let tree: ProcessTree | null = null;
  let link: Link | null = null;
  let clue: Fault | null = null;
  let stopped = false;
  let resolve!: (link: Link) => void;
  let reject!: (error: unknown) => void;
  const linked = new Promise<Link>((...settle) => {
    [resolve, reject] = settle;
  });
  const settle = (made: Link): void => {
    link = made;
    made.meter = {
      collect: () => ({ output: output.take(), cpu: warden.collect() }),
      follow: (to) => output.follow(to),
      isCpuStarved: (seconds) => warden.deprived(seconds),
    };
    alarm.cancel();
    resolve(made);
  };
  const withErrors = (message: string): string =>
    output.errorTail() ? `${message}; its standard error ends:\n${output.errorTail()}` : message;
  const lose = ({ kind, message }: Fault): void => {
    if (link) link.disconnect({ kind, message });
    else settle(Link.failed({ kind, message: clue ? `${clue.message}, and then ${message}` : message }));
  };
  const convict = (fault: Fault): void => {
    tree?.signal("SIGKILL");
    lose(fault);
  };

  const warden = new Warden(
    { usage: (known) => tree?.usage(known) ?? null, signal: (name) => tree?.signal(name), convict },
    confinement.memory,
    performance.now(),
  );
  const alarm = new Alarm(clock, () =>
    convict({ kind: "timeout", message: withErrors(`it did not connect and say hello within ${START_SECONDS} s`) }),
  );
  const handshake: HandshakeListener = {
    onHello(socket, hello) {
      if (link) socket.close(link.fault!.kind, link.fault!.message);
      else settle(connect(socket, hello, warden));
    },
    onHandshakeFailure(fault) {
      if (fault.kind !== "disconnect") clue ??= fault;
    },
  };

  async function run(): Promise<Ending> {
    const endpoint = await gateway.openEndpoint(handshake, confinement.sharesNetwork);
    try {
      if (stopped) return { kind: "exit", how: "was not needed any more" };
      const plan = confinement.launch(endpoint);
      if (!plan) return { kind: "bad-command", code: "ENOENT" };
      alarm.set(clock.now() + START_SECONDS * 1000);
      tree = startTree(plan, { folder: program.folder, output, reaper, adopt: endpoint.adopt });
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
      if (ending.kind === "host") throw new RunError(`cannot start a process: ${ending.message}`);
      if (ending.kind === "bad-command") {
        lose({ kind: "crash", message: `its command "${program.command[0]}" cannot be run (${ending.code})` });
        return;
      }
      const starved = confinement.memory !== null && OUT_OF_MEMORY.test(output.errorTail());
      const cause = starved ? `, out of memory under the limit of ${confinement.memory} MB` : "";
      const when = link || clue || output.errorTail() ? "" : " before it connected to the arena";
      lose({ kind: "crash", message: withErrors(`its process ${ending.how}${cause}${when}`) });
    })
    .catch((error: Error) => (link ? lose({ kind: "crash", message: error.message }) : reject(error)));

  return {
    link: linked,
    warden,
    stop() {
      stopped = true;
      link?.close(link.fault?.kind ?? "done", link.fault?.message ?? "there are no more sessions for this process");
      tree?.signal("SIGKILL");
      return ended;
    },
  };
}
