// What a tournament and its workers leave for each other in Redis. The tournament alone knows what has been played:
// a worker drops any job that it cannot finish, and the tournament sends again every job that has vanished.
import { Packr } from "msgpackr";
import type { SessionRecord } from "../../../session/result.ts";

export const QUEUE = "arena-sessions";

/** How long Redis keeps data after its tournament last asked for it to be kept. */
export const KEEP_SECONDS = 3600;

export const keys = {
  /** Content, under its SHA-256. */
  blob: (hash: string): string => `arena:blob:${hash}`,
  /** Exists while the tournament runs. */
  alive: (tournament: string): string => `arena:alive:${tournament}`,
  /** A set of the workers' ids. */
  workers: "arena:workers",
  /** Exists while the worker runs. */
  worker: (id: string): string => `arena:worker:${id}`,
  /** A hash, by worker, of the reasons why they cannot play the tournament. */
  refusals: (tournament: string): string => `arena:refusals:${tournament}`,
  /** A list of packed `JobResult`s. */
  replies: (tournament: string): string => `arena:replies:${tournament}`,
  /** A hash of the past sessions of every standard history, by `historyField`, and of all stored files. */
  histories: (tournament: string): string => `arena:histories:${tournament}`,
};

export const historyField = (store: string, position: number): string => `${store}/${position}`;

/** A seat's persistent data. A history is referred to by name, so that each entry crosses the network once. */
export type MemoryReference =
  | { readonly kind: "custom"; readonly data: unknown }
  | { readonly kind: "standard"; readonly store: string; readonly length: number };

export interface FilesReference {
  readonly kind: "files";
  readonly store: string;
  readonly version: number;
  readonly digest: string;
}

/** The data of a BullMQ job: one session to play. */
export interface JobData {
  /** Names one start or resumption of a run. */
  readonly tournament: string;
  /** The release that wrote it. The rest of this file may change from one to the next. */
  readonly version: string;
  /** The hash of the tournament's manifest. */
  readonly manifest: string;
  readonly index: number;
  /** The persistent data of each seat. */
  readonly memories: readonly (MemoryReference | FilesReference | null)[];
}

/** A session's record, or the fault of the host that kept a worker from playing it. */
export type JobResult = { readonly job: string } & ({ readonly record: SessionRecord } | { readonly fault: string });

const packr = new Packr({ useRecords: false });

export const pack = (value: unknown): Buffer => Buffer.from(packr.pack(value));

// The result travels as JSON, as it is stored, since MessagePack's readers rename a key such as __proto__.
export function packJobResult(reply: JobResult): Buffer {
  if (!("record" in reply)) return pack([JSON.stringify(reply), null]);
  const { trace, fileWrites, ...record } = reply.record;
  return pack([JSON.stringify({ ...reply, record }), trace, ...(fileWrites ? [fileWrites] : [])]);
}

export function unpackJobResult(bytes: Buffer): JobResult {
  const [json, trace, fileWrites] = packr.unpack(bytes) as [string, Uint8Array | null, SessionRecord["fileWrites"]?];
  const reply: JobResult = JSON.parse(json);
  return "record" in reply ? { ...reply, record: { ...reply.record, trace: trace!, fileWrites } } : reply;
}

export const unpack = <T>(bytes: Uint8Array): T => packr.unpack(bytes);
