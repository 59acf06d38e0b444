import type { Memory, PastSession } from "@arena/protocol-schema";
import { pastSessionSchema } from "@arena/protocol-schema/parts";
import { nanoid } from "nanoid";
import { derive } from "../plan/seeds.ts";
import type { SessionRecord } from "../session/result.ts";
import type { SessionSpec } from "../session/spec.ts";
import type { RunWriter } from "../store/writer.ts";
import type { HistoryCounts } from "./executors/executor.ts";

type MemoryLoader = (spec: SessionSpec, seat: number, alreadySent: HistoryCounts) => Memory;

/** Reads a seat's persistent data from the run. Data that cannot be read is thrown away, with a warning. */
export function createMemoryLoader(run: RunWriter, warn: (message: string) => void): MemoryLoader {
  // The salt changes a history's name on the wire, which resets each connection's count of the entries it was sent.
  let salt = nanoid();

  const read: MemoryLoader = (spec, seat, alreadySent) => {
    const store = spec.seats[seat]!.store!;
    if (spec.rules.persistence === "custom") return { kind: "custom", data: JSON.parse(run.saved(store) ?? "null") };
    const name = derive(salt, store).toString("hex", 0, 12);
    const from = alreadySent.get(name) ?? 0;
    const sessions = run.history(store, from).map((entry): PastSession => pastSessionSchema.parse(JSON.parse(entry)));
    return { kind: "standard", store: name, from, sessions };
  };

  return (spec, seat, alreadySent) => {
    try {
      return read(spec, seat, alreadySent);
    } catch (error) {
      if (!(error instanceof Error && ["SyntaxError", "ZodError"].includes(error.name))) throw error;
      const { agent, profile, store } = spec.seats[seat]!;
      warn(
        `the persistent data of ${agent} with profile ${profile?.name} cannot be read, so it starts again with none`,
      );
      run.forget(store!);
      salt = nanoid();
      return read(spec, seat, alreadySent);
    }
  };
}

/** Warns once for each agent whose files were not all kept. The sessions' notes have every case. */
export function createLostFilesWarner(
  warn: (message: string) => void,
): (spec: SessionSpec, record: SessionRecord) => void {
  const warned = new Set<string>();
  return ({ index, seats }, { fileWrites = [] }) => {
    for (const { seat, problem } of fileWrites) {
      const { agent } = seats[seat]!;
      if (problem === null || warned.has(agent)) continue;
      warned.add(agent);
      warn(`${agent} in session ${index}: ${problem}; further cases are only in the sessions' notes`);
    }
  };
}
