import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Clock, createClock } from "../session/clock.ts";
import { Gateway } from "./gateway.ts";
import type { Isolation } from "./isolation.ts";
import { ProcessPool } from "./pool.ts";
import { type Program, prepareProgram } from "./program.ts";
import type { AgentSource } from "./source.ts";

export interface HostOptions {
  readonly isolation: Isolation;
  /** Files and folders that no agent may see: scenarios, runs, a server's data. */
  readonly secrets: readonly string[];
  readonly warn: (message: string) => void;
}

/** This machine's means of running agents. Close it to end every process that it started. */
export interface Host {
  readonly isolation: Isolation;
  /** The protection that agents really have here. */
  readonly sandbox: "os" | "basic" | "off";
  readonly clock: Clock;
  readonly gateway: Gateway;
  readonly pool: ProcessPool;
  /** Prepares each source once. */
  prepare(source: AgentSource): Promise<Program>;
  close(): Promise<void>;
}

export async function openHost({ isolation }: HostOptions): Promise<Host> {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "arena-")));
  const gateway = await Gateway.open(workspace);
  const clock = createClock();
  const pool = new ProcessPool({ gateway, clock });
  const programs = new Map<string, Promise<Program>>();
  return {
    isolation,
    sandbox: "off",
    clock,
    gateway,
    pool,
    prepare(source) {
      const key = JSON.stringify(source);
      if (!programs.has(key)) programs.set(key, prepareProgram(source, workspace));
      return programs.get(key)!;
    },
    async close() {
      await pool.close();
      gateway.close();
      clock.stop();
      rmSync(workspace, { recursive: true, force: true });
    },
  };
}
