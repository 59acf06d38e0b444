import type { Host } from "../agents/host.ts";
import type { Plan } from "../plan/plan.ts";
import { scheduleOf } from "../plan/schedule.ts";
import type { SessionRecord } from "../session/result.ts";
import { RunWriter, refuseExistingRun } from "../store/writer.ts";
import type { Job } from "./executors/executor.ts";
import {
  LocalExecutor,
  type LocalExecutorOptions,
  launchingSeatProvider,
  type SeatProvider,
} from "./executors/local.ts";
import { provenanceOf, withHost } from "./lifecycle.ts";
import { preflight } from "./preflight.ts";
import { playWithRetries } from "./retries.ts";

export interface SingleOptions extends Pick<LocalExecutorOptions, "watch"> {
  /** Where to store it, as a run of one session. */
  readonly folder?: string;
  /** Further files and folders that no agent may see. */
  readonly secrets?: readonly string[];
  readonly signal?: AbortSignal;
  readonly warn: (message: string) => void;
  /** Supplies the parties. By default, every agent is checked and launched. */
  readonly seatProvider?: (host: Host) => Promise<SeatProvider>;
  /** By seat, in place of the rules' turn limit. */
  readonly turnLimits?: Readonly<Record<number, number>>;
}

/** Plays the first session of a plan, with empty persistent data. */
export async function playSingle(plan: Plan, options: SingleOptions): Promise<SessionRecord> {
  const { folder, watch, signal = new AbortController().signal } = options;
  if (folder !== undefined) refuseExistingRun(folder);
  const planned = scheduleOf(plan).at(0);
  const seats = planned.seats.map((each, seat) => ({ ...each, turnLimit: options.turnLimits?.[seat] }));
  const spec = { ...planned, seats };
  const loadMemory: Job["loadMemory"] = (seat) => {
    if (spec.rules.persistence === "custom") return { kind: "custom", data: null };
    return { kind: "standard", store: `seat-${seat}`, from: 0, sessions: [] };
  };
  return withHost(plan, options, async (host) => {
    if (!options.seatProvider) await preflight(plan, host);
    const seatProvider = (await options.seatProvider?.(host)) ?? launchingSeatProvider(plan, host);
    const run = folder === undefined ? null : RunWriter.create(folder, plan, await provenanceOf(plan, host));
    try {
      const executor = new LocalExecutor({ seatProvider, clock: host.clock, jobs: 1, watch });
      const record = await playWithRetries(executor, { spec, loadMemory }, signal);
      if (!record) throw signal.reason;
      run?.add(record);
      run?.commit();
      run?.failed.throwIfAborted();
      return record;
    } finally {
      run?.close();
    }
  });
}
