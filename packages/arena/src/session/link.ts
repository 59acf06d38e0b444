import {
  type AgentMessage,
  type ArenaMessage,
  agentMessageSchema,
  type Hello,
  type ViolationKind,
} from "@arena/protocol-schema";
import type { CoreWait } from "@arena/sandbox/core-wait";
import * as z from "zod";
import { LateReplies } from "./late-replies.ts";
import type { SeatStorage } from "./stored-files.ts";

/** A violation that has not been attributed to a seat yet. */
export interface Fault {
  readonly kind: ViolationKind;
  readonly message: string;
  /** The host caused it, so nobody is blamed and the session is played again. */
  readonly ofHost?: boolean;
}

/** What carries a link's messages to the agent. */
export interface Transport {
  send(message: ArenaMessage): void;
  /** Sends an `error` message with this code and text, then closes. */
  close(code: string, message: string): void;
}

/** What the host can see of a process that it launched. */
export interface ProcessMeter {
  /** What the process wrote, and the seconds of CPU that it used, since the last call. A recent reading may do. */
  collect(recentWillDo?: boolean): { output: string; cpu: number | null };
  /** Shows the listener what the process has written since `collect`, and from now on all that it writes. */
  follow?(listener: (chunk: Buffer) => void): void;
  /** Starts to measure how long the process is kept waiting for a core. */
  watchCoreWait?(): Pick<CoreWait, "ownTime">;
}

interface LinkListener {
  message(message: AgentMessage): void;
  fault(fault: Fault): void;
}

function describeIssue({ path, message }: z.core.$ZodIssue, value: unknown): string {
  if (path.length === 0) return 'a message is an object with a "type"';
  if (path.join() !== "type") return `"${path.join(".")}" is wrong: ${message}`;
  const type = (JSON.stringify((value as { type?: unknown }).type) ?? "nothing").slice(0, 80);
  return `"type" is one of hello, ready, act, elicit and finished, not ${type}`;
}

/** Whether the only thing wrong is what a bid holds. The referee, who knows the domain, has a better message for that. */
function onlyBidIsWrong(issues: readonly z.core.$ZodIssue[], value: unknown): boolean {
  const { bid, action } = (value ?? {}) as { bid?: unknown; action?: { bid?: unknown } };
  return issues.every(({ path }) => path.includes("bid")) && (action?.bid ?? bid ?? null) !== null;
}

let compiledSchema: typeof agentMessageSchema | undefined;

/** Checks a decoded frame against the schema. */
export function readMessage(value: unknown): AgentMessage | Fault {
  compiledSchema ??= z.compile(agentMessageSchema);
  const { data, error } = compiledSchema.safeParse(value);
  if (data) return data;
  if (onlyBidIsWrong(error.issues, value)) return value as AgentMessage;
  return { kind: "malformed", message: `it sent an invalid message: ${describeIssue(error.issues[0]!, value)}` };
}

/** One agent's connection as the referee sees it, whether the agent was launched here or joined from elsewhere. */
export class Link {
  /** The first thing that went wrong. A link with a fault plays no further session. */
  fault: Fault | null = null;
  /** False when it never got as far as hello. */
  connected = true;
  /** Whether a message can no longer reach the agent. */
  isClosed = false;
  /** Set when its socket has closed, while the host finds out why. */
  pendingDisconnect: Fault | null = null;
  /** How many sessions it has been sent. */
  sessions = 0;
  listener: LinkListener | null = null;
  meter: ProcessMeter | null = null;
  /** Under `--persistence files`, the folder of a process that was launched here. */
  storage: SeatStorage | null = null;
  /** Told when the agent answers what it was asked, before the answer is acted on. */
  onAnswer: (() => void) | null = null;
  /** Sees every message in both directions, before it is checked. */
  tap: ((direction: "sent" | "received", message: unknown) => void) | null = null;
  /** Whether its process plays other sessions meanwhile, behind whose turns an answer may have to wait. */
  readonly isShared: boolean = false;
  /** The id in the latest `start` that it was sent. */
  session = "";
  readonly lateReplies = new LateReplies();
  private turnId = 0;

  constructor(
    readonly hello: Hello,
    private readonly transport: Transport,
    /** For each standard history, how many of its sessions this connection has been sent. */
    readonly historySent = new Map<string, number>(),
  ) {}

  /** Stands in for an agent that never connected, so that its failure takes the same path as any other. */
  static failed(fault: Fault): Link {
    const link = new Link({ type: "hello", token: "" }, { send() {}, close() {} });
    link.connected = false;
    link.disconnect(fault);
    return link;
  }

  /** Whether it can be given another session. */
  get isUsable(): boolean {
    return !this.fault && !this.pendingDisconnect && !this.isClosed;
  }

  nextTurnId(): number {
    return ++this.turnId;
  }

  send(message: ArenaMessage): void {
    if (this.isClosed) return;
    if (message.type === "start") this.session = message.session;
    else if (message.type === "turn" || message.type === "events" || message.type === "ranked") {
      if ((this.hello.sessions ?? 1) > 1) message.session ??= this.session;
    }
    this.tap?.("sent", message);
    this.transport.send(message);
  }

  /** Takes a decoded frame from the agent. */
  receive(value: unknown): void {
    if (this.isClosed) return;
    this.tap?.("received", value);
    const message = readMessage(value);
    if ("type" in message) this.deliver(message);
    else this.fail(message);
  }

  /** Takes a message that has passed the schema. */
  deliver(message: AgentMessage): void {
    if (this.isClosed) return;
    if (this.lateReplies.consume(message)) return;
    if (message.type !== "elicit") this.onAnswer?.();
    if (this.listener) this.listener.message(message);
    else this.fail({ kind: "illegal-action", message: `it sent "${message.type}" outside a session` });
  }

  /** The agent did something wrong, and can still be told so. */
  fail(fault: Fault): void {
    this.fault ??= fault;
    this.listener?.fault(fault);
  }

  /** The agent can no longer be reached. */
  disconnect(fault: Fault): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.fail(fault);
  }

  /** The socket closed. Unless `disconnect` gives a better reason within `ms`, such as a crash, that is the fault. */
  disconnectAfter(fault: Fault, ms: number): void {
    this.pendingDisconnect = fault;
    setTimeout(() => setImmediate(() => this.disconnect(fault)), ms).unref();
  }

  close(code: string, message: string): void {
    this.isClosed = true;
    this.transport.close(code, message);
  }
}
