import { POLL_MS } from "@arena/sandbox/resource-monitor";
import type { Link } from "../session/link.ts";
import { type AgentProcess, type LaunchContext, launch } from "./process.ts";
import type { Program } from "./program.ts";

/** Idle processes hold memory, so past this many the one that has waited longest is ended. */
const MOST_IDLE = 48;

/** Launches agents' processes, and keeps those that have not failed for their agent's next session. */
export class ProcessPool {
  private readonly running = new Set<AgentProcess>();
  private readonly owners = new WeakMap<Link, { process: AgentProcess; program: Program }>();
  /** In the order in which they became idle. */
  private readonly idle: Link[] = [];
  private readonly pollTimer = setInterval(() => this.poll(), POLL_MS).unref();
  private closed = false;

  constructor(private readonly context: LaunchContext) {}

  /** A connected process of the program, or a link that says why there is none. With `unused`, one that never played. */
  async acquire(program: Program, unused: boolean): Promise<Link> {
    for (const link of this.idle.filter(({ isUsable }) => !isUsable)) this.discard(link);
    const at = this.idle.findLastIndex(
      (link) => this.owners.get(link)!.program === program && !(unused && link.sessions > 0),
    );
    if (at >= 0) return this.idle.splice(at, 1)[0]!;
    if (this.closed) throw new Error("the arena is shutting down");
    const process = launch(program, this.context);
    this.running.add(process);
    try {
      const link = await process.link;
      this.owners.set(link, { process, program });
      return link;
    } catch (error) {
      this.running.delete(process);
      void process.stop();
      throw error;
    }
  }

  /** A process that failed, did not answer `finish` or left what no store can hold is ended whatever `keep` says. */
  release(link: Link, keep: boolean): void {
    const isFit = link.isUsable && !link.lateReplies.finishOverdue && link.storage?.isReusable !== false;
    if (keep && isFit) this.idle.push(link);
    else this.discard(link);
    if (this.idle.length > MOST_IDLE) this.discard(this.idle[0]!);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.pollTimer);
    await Promise.all([...this.running].map((process) => process.stop()));
  }

  private poll(): void {
    for (const { monitor } of this.running) monitor.poll(performance.now());
  }

  private discard(link: Link): void {
    if (this.idle.includes(link)) this.idle.splice(this.idle.indexOf(link), 1);
    const { process } = this.owners.get(link)!;
    void process.stop().then(() => this.running.delete(process));
  }
}
