import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startReaper } from "@arena/sandbox/reaper";
import { openSandbox, type SandboxLevel } from "@arena/sandbox/sandbox";
import { Gateway } from "../connections/gateway.ts";
import { type Clock, createClock } from "../session/clock.ts";
import type { Isolation } from "../settings/isolation.ts";
import { type Screen, type Secrets, screenFor, straysIn } from "./hidden-paths.ts";
import { ProcessPool } from "./pool.ts";
import { type Code, type Program, prepareCode } from "./program.ts";
import type { AgentSource } from "./source.ts";

export interface HostOptions extends Secrets {
  readonly isolation: Isolation;
  /** Code that has been prepared elsewhere, to run in place of its source. */
  readonly prepared?: readonly Code[];
  readonly warn: (message: string) => void;
}

/** This machine's means of running agents. Close it to end every process that it started. */
export interface Host {
  readonly isolation: Isolation;
  /** The protection that agents really have here. */
  readonly sandbox: SandboxLevel;
  readonly clock: Clock;
  readonly pool: ProcessPool;
  /** Prepares each source once. It gets the network if `name` is one that the isolation grants it to. */
  prepare(source: AgentSource, name?: string): Promise<Program>;
  /** Plain data from which another thread opens a host with the same code and secrets. This one must outlive it. */
  twin(): Promise<Omit<HostOptions, "warn">>;
  close(): Promise<void>;
}

function once<T>(known: Map<string, T>, key: unknown, make: () => T): T {
  const text = JSON.stringify(key);
  if (!known.has(text)) known.set(text, make());
  return known.get(text)!;
}

export async function openHost(options: HostOptions): Promise<Host> {
  const { isolation } = options;
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "arena-")));
  const reaper = startReaper(workspace);
  const cleanUp = async (): Promise<void> => {
    await reaper.close();
    rmSync(workspace, { recursive: true, force: true });
  };
  const withWorkspace = { ...options, secrets: [...options.secrets, workspace] };
  const sandbox = await openSandbox(isolation, workspace, options.warn).catch(async (error: unknown) => {
    await cleanUp();
    throw error;
  });
  const clock = createClock();
  const pool = new ProcessPool({ gateway: new Gateway(workspace), clock, reaper });
  const codes = new Map<string, Promise<Code>>();
  for (const code of options.prepared ?? []) once(codes, code.source, async () => code);
  const programs = new Map<string, Promise<Program>>();
  const codeOf = (source: AgentSource): Promise<Code> =>
    once(codes, source, () =>
      prepareCode(source, workspace, sandbox.level === "off" ? null : screenFor(source, options)),
    );
  return {
    isolation,
    sandbox: sandbox.level,
    clock,
    pool,
    prepare(source, name) {
      const network = name !== undefined && isolation.network.includes(name);
      return once(programs, [source, network], async () => {
        const code = await codeOf(source);
        const hiddenPaths = (needed: readonly string[]): Screen => {
          const screen = screenFor(source, withWorkspace, needed);
          const extra = code.kind === "command" ? straysIn(code.folder, screen) : [];
          return { ...screen, hidden: [...screen.hidden, ...extra] };
        };
        return { ...code, confinement: await sandbox.confine({ ...code, hiddenPaths }, network) };
      });
    },
    async twin() {
      const { secrets, scenarioFiles, agents } = withWorkspace;
      return { isolation, secrets, scenarioFiles, agents, prepared: await Promise.all(codes.values()) };
    },
    async close() {
      await pool.close();
      clock.stop();
      await cleanUp();
    },
  };
}
