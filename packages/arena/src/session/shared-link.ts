// Several sessions on one connection. Each gets a link of its own, so the referee need not know.

import type { AgentMessage, ArenaMessage } from "@arena/protocol-schema";
import { WELCOME } from "./limits.ts";
import { type Fault, Link, type ProcessMeter } from "./link.ts";
import { shareCoreWait } from "./shared-core-wait.ts";

const UNATTRIBUTED = "[the process printed this while it played several sessions at once]\n";
const LONGEST_OUTPUT = 65 * 1024;

/** One session's share of a connection. Its fault is the whole connection's. */
export class Channel extends Link {
  override readonly isShared = true;
  awaited = false;
  /** When the answer to `finish` would be too late in a session played alone. */
  finishDue = Number.POSITIVE_INFINITY;
  /** Whether it reported something after that moment, so that the session might have ended otherwise alone. */
  reportedLate = false;
  /** What the agent reported in `finished` as this session's output. */
  output = "";

  constructor(private readonly shared: SharedLink) {
    super(shared.link.hello, { send: (message) => shared.send(this, message), close() {} }, shared.link.historySent);
  }

  override nextTurnId(): number {
    return this.shared.link.nextTurnId();
  }

  override fail(fault: Fault): void {
    this.isClosed = true;
    super.fail(fault);
    if (!this.shared.link.fault) this.shared.link.fail(fault);
  }
}

/** Routes the messages of a link whose agent plays several sessions at once. */
export class SharedLink {
  private readonly channels = new Map<string, Channel>();
  private readonly onAllAnswered: Link["onAnswer"];
  private readonly watchCoreWait: ProcessMeter["watchCoreWait"];
  private awaitedCount = 0;

  constructor(readonly link: Link) {
    this.onAllAnswered = link.onAnswer;
    this.watchCoreWait = link.meter?.watchCoreWait && shareCoreWait(link.meter.watchCoreWait);
    link.onAnswer = null;
    link.listener = {
      message: (message) => this.route(message),
      fault: (fault) => {
        for (const channel of [...this.channels.values()]) channel.disconnect(fault);
      },
    };
  }

  /** A link for one session. Give it to `closeChannel` when that has ended. */
  openChannel(): Channel {
    const channel = new Channel(this);
    const { meter, fault } = this.link;
    channel.meter = meter && { collect: () => this.collect(channel, meter), watchCoreWait: this.watchCoreWait };
    if (fault) channel.disconnect(fault);
    return channel;
  }

  closeChannel({ session }: Link): void {
    const channel = this.channels.get(session);
    if (channel) this.setAwaited(channel, false);
    this.channels.delete(session);
  }

  /** Gives the link back for sessions played one at a time. */
  close(): void {
    this.link.listener = null;
    this.link.onAnswer = this.onAllAnswered;
  }

  send(channel: Channel, message: ArenaMessage): void {
    if (message.type === "start") {
      message.shared = true;
      this.channels.set(message.session, channel);
      this.link.sessions++;
      const { fault } = this.link;
      // Deferred, because the referee is in the middle of a step and must not be re-entered with a fault.
      if (fault) queueMicrotask(() => channel.disconnect(fault));
    }
    if (message.type === "turn" || message.type === "start" || message.type === "finish")
      this.setAwaited(channel, true);
    if (message.type === "finish")
      channel.finishDue = performance.now() + 1000 * (message.limit ?? WELCOME.finishLimit);
    this.link.send(message);
  }

  /** The resource monitor pauses a process that works while nothing is asked of it, so it is told only of the last answer. */
  private setAwaited(channel: Channel, awaited: boolean): void {
    if (channel.awaited === awaited) return;
    channel.awaited = awaited;
    this.awaitedCount += awaited ? 1 : -1;
    if (this.awaitedCount === 0) this.onAllAnswered?.();
  }

  private route(message: AgentMessage): void {
    const channel = message.type === "hello" ? undefined : this.channels.get(message.session ?? "");
    if (!channel) {
      this.link.fail({ kind: "illegal-action", message: `its "${message.type}" named none of its sessions` });
      return;
    }
    if (message.type !== "elicit") this.setAwaited(channel, false);
    if (message.type === "finished") {
      const { save, perceived, alternatives, estimates, output } = message;
      channel.output = output?.slice(0, LONGEST_OUTPUT) ?? "";
      channel.reportedLate =
        (save ?? perceived ?? alternatives ?? estimates ?? null) !== null && performance.now() > channel.finishDue;
    }
    channel.deliver(message);
  }

  /** The CPU time is the process's since its previous session ended. Only its last session pays for a fresh reading. */
  private collect(channel: Channel, meter: ProcessMeter): ReturnType<ProcessMeter["collect"]> {
    const { output, cpu } = meter.collect(this.channels.size > 1);
    return { output: channel.output + (output && UNATTRIBUTED + output), cpu };
  }
}
