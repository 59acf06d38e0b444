import type { AgentMessage } from "@arena/protocol-schema";

/** An agent that never answers must not grow the arena's memory for ever. */
const MAX_PENDING = 10_000;

/**
 * The replies that were still outstanding when a connection's sessions ended. A remote agent is given new sessions
 * meanwhile, so its replies can be several sessions late.
 */
export class LateReplies {
  /** True from when a `finish` times out until the agent answers it, or sends any reply that is not late. */
  finishOverdue = false;
  /** Oldest first. */
  private readonly pending = new Set<string>();
  private lastFinish = "";

  /** `key` is the turn's id, or the session's. */
  add(type: "ready" | "act" | "finished", key: string | number): void {
    this.pending.add(`${type} ${key}`);
    if (this.pending.size > MAX_PENDING) this.pending.delete(this.pending.values().next().value!);
    if (type !== "finished") return;
    this.finishOverdue = true;
    this.lastFinish = `${type} ${key}`;
  }

  /** Whether the message belongs to a session that is over, and so is to be dropped. Each late reply is dropped only once. */
  consume(message: AgentMessage): boolean {
    if (this.pending.size === 0 || message.type === "hello") return false;
    if (message.type === "elicit") return this.finishOverdue;
    const answer = `${message.type} ${message.type === "act" ? message.id : message.session}`;
    const late = this.pending.delete(answer);
    if (!late || answer === this.lastFinish) this.finishOverdue = false;
    return late;
  }
}
