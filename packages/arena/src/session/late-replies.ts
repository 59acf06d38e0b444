import type { AgentMessage } from "@arena/protocol-schema";

/** An agent that never answers must not grow the arena's memory for ever. */
const MOST_KEPT = 10_000;

/**
 * The answers that a connection still owed when its sessions ended. A remote one is seated again meanwhile, so it can
 * be several sessions behind.
 */
export class Arrears {
  /** Whether it has yet to get past a `finish` that expired. */
  behind = false;
  /** Oldest first. */
  private readonly owed = new Set<string>();
  private lastFinish = "";

  /** `key` is the turn's id, or the session's. */
  add(type: "ready" | "act" | "finished", key: string | number): void {
    this.owed.add(`${type} ${key}`);
    if (this.owed.size > MOST_KEPT) this.owed.delete(this.owed.values().next().value!);
    if (type !== "finished") return;
    this.behind = true;
    this.lastFinish = `${type} ${key}`;
  }

  /** Whether the message belongs to a session that is over, and so is to be dropped. Each answer is excused once. */
  excuses(message: AgentMessage): boolean {
    if (this.owed.size === 0 || message.type === "hello") return false;
    if (message.type === "elicit") return this.behind;
    const answer = `${message.type} ${message.type === "act" ? message.id : message.session}`;
    const late = this.owed.delete(answer);
    if (!late || answer === this.lastFinish) this.behind = false;
    return late;
  }
}
