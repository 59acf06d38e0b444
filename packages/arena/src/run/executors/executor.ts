import type { Memory } from "@arena/protocol-schema";
import type { SessionRecord } from "../../session/result.ts";
import type { SessionSpec } from "../../session/spec.ts";
import type { FileChanges } from "../../session/stored-files.ts";

/** By the name of a standard history: how many of its sessions the receiver has been sent already. */
export type HistoryCounts = ReadonlyMap<string, number>;

/** One session to be played. */
export interface Job {
  readonly spec: SessionSpec;
  /** Loads the persistent data of a seat that has a store, without the history entries in `alreadySent`. */
  loadMemory(seat: number, alreadySent: HistoryCounts): Memory | Promise<Memory>;
  /** Under `--persistence files`, loads what changed in a seat's store after the version `since`. By default, it is empty. */
  loadFiles?(seat: number, since: number): FileChanges | Promise<FileChanges>;
}

/** Plays a run's sessions: on this thread, on other threads, on other machines, or with a server's competitors. */
export interface SessionExecutor {
  /** How many jobs it may be given at once. It may grow, and `onChange` then says so. */
  readonly capacity: number;
  /** Rejects for a fault of the host, and when `signal` stops the run. */
  play(job: Job, signal: AbortSignal): Promise<SessionRecord>;
  /** Whether the session can start now; if so, `play` is called synchronously. By default, every session can. */
  canStart?(spec: SessionSpec): boolean;
  /** Registers a callback for when `capacity` or the result of `canStart` may have changed. */
  onChange?(wake: () => void): void;
  /** How many sessions may be passed over in search of one that can start. */
  readonly lookahead?: number;
  /** Whether it plays copies of the agents that were made when it was created, so that a later edit does no harm. */
  readonly playsCopies?: boolean;
  /** Called once, when there is no more to play. */
  close?(): Promise<void>;
}
