import type { PastSession, Memory as SentMemory } from "@arena/protocol-schema";

/** What an agent keeps between the sessions that it plays with one profile. */
export interface Memory {
  /** The run's `--persistence`. */
  readonly kind: "off" | "custom" | "standard" | "files";
  /** Under `custom`, what was last saved with this profile. Otherwise, and at first, null. */
  readonly data: unknown;
  /** Under `standard`, the earlier sessions with this profile, oldest first. Otherwise empty. */
  readonly sessions: readonly PastSession[];
  /** Under `custom`, keeps `data` as JSON, as it stands when the session ends. Otherwise does nothing. */
  save(data: unknown): void;
}

/** The standard records that one connection has been sent, by store. The arena sends each session once. */
export type Records = Map<string, PastSession[]>;

interface MemoryKeeper {
  readonly memory: Memory;
  /** The JSON text to keep, or undefined to leave the store as it is. */
  saved(): string | undefined;
}

/** A record outlives its session, so an agent that changed it would play differently in a fresh process. */
function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

function updateRecord(
  records: Records,
  { store, from, sessions }: Extract<SentMemory, { kind: "standard" }>,
): PastSession[] {
  const record = records.get(store) ?? [];
  records.set(store, record);
  record.length = Math.min(record.length, from);
  for (const session of sessions) record.push(deepFreeze(session));
  return record.slice();
}

export function keepMemory(sent: SentMemory | null, records: Records): MemoryKeeper {
  let toSave: unknown;
  return {
    memory: {
      kind: sent?.kind ?? (process.env.ARENA_STORAGE ? "files" : "off"),
      data: sent?.kind === "custom" ? (sent.data ?? null) : null,
      sessions: sent?.kind === "standard" ? updateRecord(records, sent) : [],
      save(data): void {
        toSave = data;
      },
    },
    saved: () => (sent?.kind === "custom" ? JSON.stringify(toSave) : undefined),
  };
}
