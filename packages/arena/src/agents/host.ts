import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSandbox, type SandboxLevel } from "@arena/sandbox/sandbox";
import { system } from "@arena/sandbox/systems/current";
import { Gateway } from "../connections/gateway.ts";
import { type Clock, createClock } from "../session/clock.ts";
import type { Isolation } from "../settings/isolation.ts";
import { extraHiddenPaths, type HiddenPaths, hiddenPathsFor, type Secrets } from "./hidden-paths.ts";
import { ProcessPool } from "./pool.ts";
import { type PreparedCode, type Program, prepareCode } from "./program.ts";
import type { AgentSource } from "./source.ts";

const RUNTIMES = { "built-in": "minimal-node", bundle: "node", command: "detect" } as const;

export interface HostOptions extends Secrets {
  readonly isolation: Isolation;
  /** Code that has been prepared elsewhere, to run in place of its source. */
  readonly prepared?: readonly PreparedCode[];
  readonly warn: (message: string) => void;
}

/** Prepares and launches agents on this machine. Close it to end every process that it started. */
export interface Host {
  readonly isolation: Isolation;
  /** The protection that agents really have here. */
  readonly sandbox: SandboxLevel;
  readonly clock: Clock;
  readonly pool: ProcessPool;
  /** Prepares each source once. It gets the network if `name` is one that the isolation grants it to. */
  prepare(source: AgentSource, name?: string): Promise<Program>;
  /** Plain data from which another thread opens a host with the same code and secrets. This one must outlive it. */
  optionsForThread(): Promise<Omit<HostOptions, "warn">>;
  close(): Promise<void>;
}

function memoized<T>(known: Map<string, T>, key: unknown, make: () => T): T {
  const text = JSON.stringify(key);
  if (!known.has(text)) known.set(text, make());
  return known.get(text)!;
}

export async function openHost(options: HostOptions): Promise<Host> {
  const { isolation } = options;
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "arena-")));
  const reaper = system.startReaper(workspace);
  const cleanUp = async (): Promise<void> => {
    await reaper.close();
    rmSync(workspace, { recursive: true, force: true });
  };
  const withWorkspace = { ...options, secrets: [...options.secrets, workspace] };
  const sandbox = await openSandbox(isolation.sandbox, workspace, options.warn).catch(async (error: unknown) => {
    await cleanUp();
    throw error;
  });
  const clock = createClock();
  const pool = new ProcessPool({ gateway: new Gateway(workspace), clock, reaper });
  const codes = new Map<string, Promise<PreparedCode>>();
  for (const code of options.prepared ?? []) memoized(codes, code.source, async () => code);
  const programs = new Map<string, Promise<Program>>();
  const codeOf = (source: AgentSource): Promise<PreparedCode> =>
    memoized(codes, source, () =>
      prepareCode(source, workspace, sandbox.level === "off" ? null : hiddenPathsFor(source, options)),
    );
  return {
    isolation,
    sandbox: sandbox.level,
    clock,
    pool,
    prepare(source, name) {
      const network = name !== undefined && isolation.network.includes(name);
      return memoized(programs, [source, network], async () => {
        const code = await codeOf(source);
        const hiddenPaths = (needed: readonly string[]): HiddenPaths => {
          const named = hiddenPathsFor(source, withWorkspace, needed);
          const extra = code.kind === "command" ? extraHiddenPaths(code.folder, named) : [];
          return { ...named, hidden: [...named.hidden, ...extra] };
        };
        const sandboxed = await sandbox.prepare({
          command: code.command,
          runtime: RUNTIMES[code.kind],
          folder: code.folder,
          // The built-in agents share a folder, so each sees only its own file.
          visiblePaths: [code.kind === "built-in" ? code.command.at(-1)! : code.folder],
          hiddenPaths,
          limits: { memory: isolation.memory, network },
        });
        return { ...code, sandboxed };
      });
    },
    async optionsForThread() {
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
