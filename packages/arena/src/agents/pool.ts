import { availableParallelism, totalmem } from "node:os";
import { setImmediate } from "node:timers/promises";
import { MEGABYTE } from "@arena/sandbox/limits";
import { POLL_MS } from "@arena/sandbox/resource-monitor";
import type { Link } from "../session/link.ts";
import { NextUse } from "./next-use.ts";
import { type AgentProcess, type LaunchContext, launch } from "./process.ts";
import type { Program } from "./program.ts";
import { ShortageError, THREADS_TO_START } from "./shortage.ts";

/** Each idle process also holds threads and open files. */
const MOST_IDLE = 128;
/** Of the machine's memory, however large `--jobs` and `--memory` are. */
const MOST_IDLE_SHARE = 0.25;
/** What a process is taken to hold where that cannot be measured. */
const ASSUMED_BYTES = 50 * MEGABYTE;

const heldBy = ({ monitor }: AgentProcess): number => monitor.heldMemory() ?? ASSUMED_BYTES;

/** Launches agents' processes, and keeps those that have not failed for their agent's next session. */
export class ProcessPool {
  /** How many parties may play at once. Idle processes may hold what these leave of their memory limits. */
  seats = 2 * availableParallelism();
  private readonly running = new Set<AgentProcess>();
  private readonly owners = new WeakMap<Link, { process: AgentProcess; program: Program }>();
  /** In the order in which they became idle. */
  private readonly idle: Link[] = [];
  private readonly stopping = new Set<Promise<void>>();
  private readonly nextUse = new NextUse<Program, Link>();
  private readonly mostIdleBytes = totalmem() * MOST_IDLE_SHARE;
  private readonly pollTimer = setInterval(() => this.poll(), POLL_MS).unref();
  private closed = false;

  /** `memory` is the limit on each party, in megabytes. */
  constructor(
    private readonly context: LaunchContext,
    private readonly memory: number,
  ) {}

  /** A connected process of the program, or a link that says why there is none. With `unused`, one that never played. */
  async acquire(program: Program, unused: boolean): Promise<Link> {
    for (const link of this.idle.filter(({ isUsable }) => !isUsable)) this.discard(link);
    this.nextUse.requested(program);
    const at = this.idle.findLastIndex(
      (link) => this.owners.get(link)!.program === program && !(unused && link.sessions > 0),
    );
    if (at >= 0) return this.idle.splice(at, 1)[0]!;
    if (this.context.resources.threadsLeft() < THREADS_TO_START) {
      // The session's other seats take their idle processes first.
      await setImmediate();
      await this.endIdle();
    }
    if (this.closed) throw new Error("the arena is shutting down");
    const process = launch(program, this.context);
    this.running.add(process);
    try {
      const link = await process.link;
      this.owners.set(link, { process, program });
      return link;
    } catch (error) {
      this.stop(process);
      if (error instanceof ShortageError) await this.endIdle();
      throw error;
    }
  }

  /** A process that failed, did not answer `finish` or left what no store can hold is ended whatever `keep` says. */
  release(link: Link, keep: boolean): void {
    const isFit = link.isUsable && !link.lateReplies.finishOverdue && link.storage?.isReusable !== false;
    if (keep && isFit) this.idle.push(link);
    else this.discard(link);
    this.nextUse.released(link);
  }

  /** Ends the idle processes, and waits until all that were told to end have gone. */
  async endIdle(): Promise<void> {
    for (const link of [...this.idle]) this.discard(link);
    await Promise.all(this.stopping);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.pollTimer);
    await Promise.all([...this.stopping, ...[...this.running].map((process) => process.stop())]);
  }

  private poll(): void {
    this.context.resources.poll();
    for (const process of this.running) process.poll();
    while (this.holdsTooMuch()) {
      const waits = this.idle.map((link) => this.nextUse.expectedWait(this.owners.get(link)!.program, link));
      this.discard(this.idle[waits.indexOf(Math.max(...waits))]!);
    }
  }

  private holdsTooMuch(): boolean {
    if (this.idle.length === 0) return false;
    const all = [...this.running].reduce((sum, process) => sum + heldBy(process), 0);
    const idle = this.idle.reduce((sum, link) => sum + heldBy(this.owners.get(link)!.process), 0);
    const tooMany = this.idle.length > Math.max(MOST_IDLE, 2 * this.seats);
    return tooMany || all > this.seats * this.memory * MEGABYTE || idle > this.mostIdleBytes;
  }

  private stop(process: AgentProcess): void {
    this.running.delete(process);
    const stopped: Promise<void> = process.stop().then(() => void this.stopping.delete(stopped));
    this.stopping.add(stopped);
  }

  private discard(link: Link): void {
    if (this.idle.includes(link)) this.idle.splice(this.idle.indexOf(link), 1);
    this.stop(this.owners.get(link)!.process);
  }
}
