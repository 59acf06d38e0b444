import type { Memory } from "@arena/protocol-schema";
import type { SessionRecord } from "../../session/result.ts";
import type { SessionSpec } from "../../session/spec.ts";

/** For the name of each standard history, how many of its sessions somebody has been sent already. */
export type Known = ReadonlyMap<string, number>;

/** One session to be played. */
export interface Job {
  readonly spec: SessionSpec;
  /** The persistent data of a seat that has a store, less what is known. */
  recall(seat: number, known: Known): Memory | Promise<Memory>;
}

/** Whatever plays a run's sessions: this process, other threads, other machines, or a server's competitors. */
export interface Player {
  /** How many jobs it may be given at once. */
  readonly capacity: number;
  /** Rejects for a fault of the host, and when `signal` stops the run. */
  play(job: Job, signal: AbortSignal): Promise<SessionRecord>;
  /** Whether the session can start now. `play` follows a yes at once. Without this, every session can. */
  admits?(spec: SessionSpec): boolean;
  /** Takes what to call when `admits` may have changed its mind. */
  onChange?(wake: () => void): void;
  /** How many sessions may be passed over in search of one that can start. */
  readonly lookahead?: number;
  /** Called once, when there is no more to play. */
  close?(): Promise<void>;
}
