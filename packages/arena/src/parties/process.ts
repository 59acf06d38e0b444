import { execa } from "execa";
import { RunError } from "../errors.ts";
import { log } from "../log.ts";
import { Alarm, type Clock } from "../session/clock.ts";
import { WELCOME } from "../session/limits.ts";
import { type Fault, Link } from "../session/link.ts";
import type { Gateway } from "./gateway.ts";
import { Output } from "./output.ts";
import type { Program } from "./program.ts";

const START_SECONDS = 30;
/** How long a closed socket waits for the process to end, which would make it a crash. */
const EXIT_WAIT_MS = 1000;
/** How long an ended process waits for the last of its output, which a child of its own may hold open. */
const DRAIN_WAIT_MS = 200;
/** The ways in which a launch fails through the agent's own fault. Any other is the host's. */
const BAD_COMMAND = new Set(["ENOENT", "EACCES", "ENOEXEC", "ENOTDIR", "EISDIR", "ERR_INVALID_ARG_VALUE"]);

export interface AgentProcess {
  /** Settles once the agent has said hello or failed to; a failed link has its fault. Rejects for a host's fault. */
  readonly link: Promise<Link>;
  /** Ends its whole process tree, and waits for that. */
  stop(): Promise<void>;
}

export interface LaunchContext {
  readonly gateway: Gateway;
  readonly clock: Clock;
}

/** Starts one process of an agent, and turns whatever becomes of it into its link's fault. */
export function launch(program: Program, { gateway, clock }: LaunchContext): AgentProcess {
  const output = new Output();
  let link: Link | null = null;
  let clue: Fault | null = null;
  let resolve!: (link: Link) => void;
  let reject!: (error: Error) => void;
  const linked = new Promise<Link>((...settle) => {
    [resolve, reject] = settle;
  });
  const settle = (made: Link): void => {
    link = made;
    made.meter = { collect: () => ({ output: output.take(), cpu: null }) };
    alarm.cancel();
    invitation.withdraw();
    resolve(made);
  };
  const withErrors = (message: string): string =>
    output.errorTail() ? `${message}; its standard error ends:\n${output.errorTail()}` : message;
  const lose = ({ kind, message }: Fault): void => {
    if (link) link.lose({ kind, message });
    else settle(Link.failed({ kind, message: clue ? `${clue.message}, and then ${message}` : message }));
  };

  const invitation = gateway.invite({
    arrive(socket, hello) {
      const made = new Link(hello, socket);
      socket.listener = {
        value: (value) => made.receive(value),
        garbage: (fault) => made.fail(fault),
        lost(fault) {
          if (fault.kind !== "disconnect") made.lose(fault);
          else made.fade(fault, EXIT_WAIT_MS);
        },
      };
      made.send(WELCOME);
      settle(made);
    },
    stumble(fault) {
      if (fault.kind !== "disconnect") clue ??= fault;
    },
  });
  const alarm = new Alarm(clock, () =>
    lose({ kind: "timeout", message: withErrors(`it did not connect and say hello within ${START_SECONDS} s`) }),
  );
  alarm.set(clock.now() + START_SECONDS * 1000);

  const [file, ...args] = program.command;
  const child = execa(file!, args, {
    cwd: program.folder,
    env: { ARENA_URL: invitation.url, ARENA_TOKEN: invitation.token, ARENA_SOCKET: gateway.socketPath ?? undefined },
    stdin: "ignore",
    buffer: false,
    reject: false,
    detached: process.platform !== "win32",
  });
  log.debug({ pid: child.pid, command: program.command }, "launched an agent");
  child.stdout.on("data", (chunk: Buffer) => output.write(chunk, "stdout"));
  child.stderr.on("data", (chunk: Buffer) => output.write(chunk, "stderr"));

  const killTree = (): void => {
    try {
      if (child.pid !== undefined) process.kill(process.platform === "win32" ? child.pid : -child.pid, "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
  };
  let exited = false;
  child.once("exit", () => {
    exited = true;
    killTree();
    setTimeout(() => {
      child.stdout.destroy();
      child.stderr.destroy();
    }, DRAIN_WAIT_MS).unref();
  });
  const ended = child.then(({ exitCode, signal, code, originalMessage }) => {
    if (exitCode !== undefined || signal !== undefined) {
      const how = signal ? `was ended by ${signal}` : `exited with status ${exitCode}`;
      lose({ kind: "crash", message: withErrors(`its process ${how}`) });
    } else if (BAD_COMMAND.has(code ?? "")) {
      lose({ kind: "crash", message: `its command "${file}" cannot be run (${code})` });
    } else {
      alarm.cancel();
      invitation.withdraw();
      reject(new RunError(`cannot start a process: ${originalMessage}`));
    }
  });

  return {
    link: linked,
    stop() {
      link?.close(link.fault?.kind ?? "done", link.fault?.message ?? "there are no more sessions for this process");
      if (!exited) killTree();
      return ended;
    },
  };
}
