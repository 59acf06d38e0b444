// What the kernel says of this machine's own limits. Where it has no such files, nothing is ever found short.
import { dirname, join } from "node:path";
import { LIMITS } from "./limits.ts";
import { pathsIn } from "./paths.ts";
import { read } from "./usage.ts";

const KILLS_POLL_MS = 500;
/** A process that ends later than this after the kernel's kill was not its victim. */
const KILL_EXPLAINS_MS = 5000;
/** Counting the user's threads takes at most one part in this many of the time. */
const COUNT_PAUSE_FACTOR = 10;

const numberIn = (text: string, pattern: RegExp): number => Number(pattern.exec(text)?.[1] ?? Number.NaN);

export class HostResources {
  private readonly userLimit: number;
  /** The control groups above this process that limit its threads, as Docker's and systemd's can. */
  private readonly threadGroups: string[];
  private readonly killsFile: string;
  private kills: { count: number; at: number };
  /** When each kill was noticed that has not yet explained the end of a process. */
  private unclaimedKills: number[] = [];
  private counted = { threads: 0, until: 0 };

  /** `root` is the folder that holds proc and sys. */
  constructor(
    private readonly root = "/",
    private readonly user = process.getuid?.(),
  ) {
    // RLIMIT_NPROC does not bind root.
    const limit = user === 0 ? Number.NaN : numberIn(this.read("proc/self/limits"), /^Max processes +(\d+)/m);
    this.userLimit = Number.isNaN(limit) ? Infinity : limit;
    this.threadGroups = this.controlGroups("pids").filter((group) => /^\d/.test(this.read(`${group}/pids.max`)));
    const files = this.controlGroups("memory").flatMap((each) => [
      `${each}/memory.events`,
      `${each}/memory.oom_control`,
    ]);
    this.killsFile = files.find((file) => /^oom_kill /m.test(this.read(file))) ?? "proc/vmstat";
    this.kills = { count: this.countKills(), at: performance.now() };
  }

  /** How many more threads or processes the host would let start. Infinity when no limit is near. */
  threadsLeft(): number {
    const inGroups = this.threadGroups.map(
      (group) => Number(this.read(`${group}/pids.max`)) - Number(this.read(`${group}/pids.current`)),
    );
    const onMachine = numberIn(this.read("proc/loadavg"), /\/(\d+)/);
    const isNear = this.userLimit - onMachine < LIMITS.threads;
    return Math.min(isNear ? this.userLimit - this.userThreads() : Infinity, ...inGroups);
  }

  /** Whether the kernel has just killed a process for want of memory. Each kill is claimed once. */
  claimMemoryKill(): boolean {
    this.noteKills();
    return this.unclaimedKills.pop() !== undefined;
  }

  /** To be called often, so that old kills can be told from new ones. */
  poll(): void {
    if (performance.now() - this.kills.at >= KILLS_POLL_MS) this.noteKills();
  }

  private read(path: string): string {
    return read(join(this.root, path));
  }

  /** This process's control group and those above it, of version 1 or 2. */
  private controlGroups(controller: string): string[] {
    const listed = this.read("proc/self/cgroup");
    const ofVersion1 = new RegExp(`^\\d+:${controller}:(/.*)`, "m").exec(listed)?.[1];
    const paths = [ofVersion1 ?? /^0::(\/.*)/m.exec(listed)?.[1] ?? "/"];
    while (paths.at(-1) !== "/") paths.push(dirname(paths.at(-1)!));
    return paths.map((path) => join("sys/fs/cgroup", ofVersion1 ? controller : "", path));
  }

  private countKills(): number {
    return numberIn(this.read(this.killsFile), /^oom_kill (\d+)/m) || 0;
  }

  private noteKills(): void {
    const [count, at] = [this.countKills(), performance.now()];
    const fresh = Array<number>(Math.max(count - this.kills.count, 0)).fill(at);
    this.unclaimedKills = [...this.unclaimedKills.filter((when) => at - when < KILL_EXPLAINS_MS), ...fresh];
    this.kills = { count: Math.max(count, this.kills.count), at };
  }

  private userThreads(): number {
    if (performance.now() < this.counted.until) return this.counted.threads;
    const before = process.cpuUsage();
    const statuses = pathsIn(join(this.root, "proc")).flatMap((path) =>
      /\/\d+$/.test(path) ? read(`${path}/status`) : [],
    );
    const own = statuses.filter((status) => numberIn(status, /^Uid:\s*(\d+)/m) === this.user);
    const threads = own.reduce((sum, status) => sum + (numberIn(status, /^Threads:\s*(\d+)/m) || 1), 0);
    const { user, system } = process.cpuUsage(before);
    this.counted = { threads, until: performance.now() + ((user + system) / 1000) * COUNT_PAUSE_FACTOR };
    return threads;
  }
}
