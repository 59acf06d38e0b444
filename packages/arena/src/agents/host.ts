import { existsSync, mkdtempSync, realpathSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { HostResources } from "@arena/sandbox/host-resources";
import { openSandbox, type SandboxLevel } from "@arena/sandbox/sandbox";
import { system } from "@arena/sandbox/systems/current";
import pLimit from "p-limit";
import { Gateway } from "../connections/gateway.ts";
import { type Clock, createClock } from "../session/clock.ts";
import type { Isolation } from "../settings/isolation.ts";
import { type BridgeTools, listClasses, prepareBridged } from "./bridged-code.ts";
import { BuildCache, cacheFolder } from "./build-cache.ts";
import { clientCodeCache } from "./code-cache.ts";
import type { ClassList } from "./frameworks/bridge.ts";
import { findInstallations, type Installations } from "./frameworks/installations.ts";
import type { Framework } from "./frameworks/names.ts";
import type { Secrets } from "./hidden-paths.ts";
import { accessOf, grantsAnAddress, type NetworkAccess } from "./network-grants.ts";
import { ProcessPool } from "./pool.ts";
import { type PreparedCode, type Program, prepareCode } from "./program.ts";
import { requestFor } from "./sandbox-request.ts";
import type { AgentSource } from "./source.ts";
import { StorageFolders } from "./storage/folders.ts";

export interface HostOptions extends Secrets {
  readonly isolation: Isolation;
  /** Code that has been prepared elsewhere, to run in place of its source. */
  readonly prepared?: readonly PreparedCode[];
  /** In place of what the environment names. */
  readonly installations?: Installations;
  readonly warn: (message: string) => void;
}

/** Prepares and launches agents on this machine. Close it to end every process that it started. */
export interface Host {
  readonly isolation: Isolation;
  /** The protection that agents really have here. */
  readonly sandbox: SandboxLevel;
  readonly clock: Clock;
  readonly pool: ProcessPool;
  readonly storage: StorageFolders;
  /** Prepares each source once. It gets the given access to the network, or what the isolation grants to that name. */
  prepare(source: AgentSource, nameOrAccess?: string | NetworkAccess): Promise<Program>;
  /** The version and the agent classes of a framework on this machine. */
  listClasses(framework: Framework): Promise<ClassList>;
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
    if (existsSync(workspace)) await system.removeTree(workspace);
  };
  const withWorkspace = { ...options, secrets: [...options.secrets, workspace, cacheFolder()] };
  const sandbox = await openSandbox(isolation.sandbox, workspace, options.warn).catch(async (error: unknown) => {
    await cleanUp();
    throw error;
  });
  if (sandbox.level !== "os" && grantsAnAddress(isolation.network)) {
    options.warn(
      `the sandbox "${sandbox.level}" cannot keep an agent to one address; every agent has the whole network`,
    );
  }
  const clock = createClock();
  const context = { gateway: new Gateway(workspace), clock, reaper, resources: new HostResources() };
  const pool = new ProcessPool({ ...context, socketUsers: new WeakSet() }, isolation.memory);
  const codes = new Map<string, Promise<PreparedCode>>();
  for (const code of options.prepared ?? []) memoized(codes, code.source, async () => code);
  const programs = new Map<string, Promise<Program>>();
  const { installations = findInstallations() } = options;
  const tools: BridgeTools = {
    sandbox,
    reaper,
    installations,
    cache: new BuildCache(workspace),
    secrets: withWorkspace,
  };
  let codeCache: Promise<string | null> | undefined;
  const codeCacheFor = async ({ kind }: PreparedCode): Promise<string | null> => {
    if (kind !== "built-in" && kind !== "bundle") return null;
    codeCache ??= clientCodeCache(tools.cache);
    return codeCache;
  };
  // Preparing a bridged agent may start a compiler, so a field of a hundred must not all start at once.
  const limit = pLimit(availableParallelism());
  const codeOf = (source: AgentSource): Promise<PreparedCode> =>
    memoized(codes, source, async () => {
      const bridged = await limit(prepareBridged, source, tools);
      return bridged ?? prepareCode(source, workspace, sandbox.level === "off" ? null : options);
    });
  return {
    isolation,
    sandbox: sandbox.level,
    clock,
    pool,
    storage: new StorageFolders(workspace),
    prepare(source, nameOrAccess = { network: false, addresses: [] }) {
      const access = typeof nameOrAccess === "string" ? accessOf(isolation.network, nameOrAccess) : nameOrAccess;
      return memoized(programs, [source, access], async () => {
        const code = await codeOf(source);
        const limits = { memory: isolation.memory, ...access };
        const request = requestFor(code, withWorkspace, limits, await codeCacheFor(code));
        return { ...code, sandboxed: await sandbox.prepare(request) };
      });
    },
    listClasses: (framework) => listClasses(framework, tools),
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
