// How stored files reach workers. Redis holds the latest data of each block, and a chain of lists that say which blocks
// each version changed, so that a worker fetches only what its copy lacks.

import type { Redis } from "ioredis";
import { type Block, type FileChanges, type FileSource, NO_FILES } from "../../../session/stored-files.ts";
import type { FilesReference } from "./messages.ts";

const FIELDS_PER_COMMAND = 500;

/** The blocks that changed after the version `since`. After 0, it lists the whole store. */
interface ChangeList {
  readonly since: number;
  readonly blocks: readonly (readonly [path: string, position: number, exists: boolean])[];
}

const listField = (store: string, version: number): string => `changes/${store}/${version}`;
const blockField = (store: string, path: string, position: number): string => `block/${store}/${position}/${path}`;

function inBatches<T>(items: readonly T[]): T[][] {
  const count = Math.ceil(items.length / FIELDS_PER_COMMAND);
  return Array.from({ length: count }, (_, i) => items.slice(i * FIELDS_PER_COMMAND, (i + 1) * FIELDS_PER_COMMAND));
}

/** Adds to the hash `key` what changed after `since`, the version that it was last given. */
export async function publishFiles(
  redis: Redis,
  key: string,
  { store, since }: { store: string; since: number },
  source: FileSource,
): Promise<FilesReference> {
  const { version, digest, blocks } = await source(since);
  for (const batch of inBatches(blocks)) {
    const kept = batch.flatMap(({ path, position, data }) =>
      data ? [blockField(store, path, position), Buffer.from(data)] : [],
    );
    const removed = batch.flatMap(({ path, position, data }) => (data ? [] : blockField(store, path, position)));
    if (kept.length > 0) await redis.hset(key, ...kept);
    if (removed.length > 0) await redis.hdel(key, ...removed);
  }
  if (version > since) {
    const list: ChangeList = { since, blocks: blocks.map(({ path, position, data }) => [path, position, !!data]) };
    await redis.hset(key, listField(store, version), JSON.stringify(list));
  }
  return { kind: "files", store, version, digest };
}

/** The changes after the version `held`. Null when Redis has lost any of them. */
export async function fetchFiles(
  redis: Redis,
  key: string,
  { store, version, digest }: FilesReference,
  held: number,
): Promise<FileChanges | null> {
  if (version === 0) return NO_FILES;
  const fetch = async (fields: string[]): Promise<(Buffer | null)[]> =>
    (await Promise.all(inBatches(fields).map((batch) => redis.hmgetBuffer(key, ...batch)))).flat();
  const since = held > version ? 0 : held;
  const lists = await fetch(Array.from({ length: version - since }, (_, i) => listField(store, version - i)));
  const latest = new Map<string, ChangeList["blocks"][number]>();
  let reached = version;
  while (reached > since) {
    const text = lists[version - reached];
    if (!text) return null;
    const list: ChangeList = JSON.parse(text.toString());
    for (const block of list.blocks) {
      const field = blockField(store, block[0], block[1]);
      if (!latest.has(field)) latest.set(field, block);
    }
    reached = list.since;
  }
  const contents = await fetch([...latest.keys()]);
  const listed = [...latest.values()];
  if (listed.some(([, , exists], i) => exists && !contents[i])) return null;
  const blocks = listed.map(
    ([path, position, exists], i): Block => ({ path, position, data: exists ? contents[i]! : null }),
  );
  return { version, digest, complete: reached === 0, blocks };
}
