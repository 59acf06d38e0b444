import { isDeepStrictEqual } from "node:util";
import { InputError } from "@arena/text/errors";
import type { Plan, Shard } from "../plan/plan.ts";
import { RunReader } from "../store/reader.ts";
import { RunWriter } from "../store/writer.ts";

const SESSIONS_PER_COMMIT = 2000;

/** `seeded` says whether the user chose the plan's seed. */
export function shardOf(plan: Plan, shard: Shard, seeded: boolean): Plan {
  if (plan.stages.some(({ rules }) => rules.persistence !== "off")) {
    throw new InputError("--shard cannot keep the order of persistent data; use --redis, or --persistence off");
  }
  if (!seeded) throw new InputError("all shards need the same seed; give --seed");
  return { ...plan, shard };
}

/** The parts of a plan that all shards must share. File paths are left out, since they differ between machines. */
function comparableParts(run: RunReader): Record<string, unknown> {
  const { seed, scenarios, entrants, stages, isolation } = run.plan;
  return {
    seeds: seed,
    scenarios: scenarios.map(({ domain, name, profiles }) => [
      [name, domain],
      profiles.map((each) => [each.name, each.profile, each.uncertainty]),
    ]),
    agents: entrants.map(({ name, params }) => [name, params]),
    settings: [stages, isolation],
    "code for their agents": run.provenance().at(-1)!.hashes,
    "versions of a framework": Object.values(run.provenance().at(-1)!.frameworks ?? {}).map(({ version }) => version),
  };
}

function refuseMismatchedShards(runs: readonly RunReader[]): void {
  const [first] = runs as [RunReader];
  const expected = comparableParts(first);
  for (const run of runs) {
    if (!run.plan.shard) throw new InputError(`${run.folder} is no shard; give runs that were played with --shard`);
    const [difference] =
      Object.entries(comparableParts(run)).find(([key, value]) => !isDeepStrictEqual(value, expected[key])) ?? [];
    if (difference) {
      throw new InputError(
        `${first.folder} and ${run.folder} are not of one tournament: they have different ${difference}`,
      );
    }
  }
}

function copySessions(from: RunReader, into: RunWriter): void {
  let copied = 0;
  for (const { index } of from.results()) {
    into.add({ ...from.session(index)!, persistentWrites: [] });
    if (++copied % SESSIONS_PER_COMMIT === 0) into.commit();
    into.failed.throwIfAborted();
  }
}

/** Makes a new run of all that the shards hold, and leaves them as they are. A session that two hold counts once. */
export function mergeShards(folders: readonly string[], out: string, warn: (message: string) => void): void {
  const runs: RunReader[] = [];
  try {
    for (const folder of folders) runs.push(new RunReader(folder));
    refuseMismatchedShards(runs);
    const [first, ...others] = runs.flatMap((run) => run.provenance()).sort((a, b) => a.at.localeCompare(b.at));
    const levels = new Set([first!, ...others].map(({ sandbox }) => sandbox));
    if (levels.size > 1) warn(`the shards had different sandbox levels: ${[...levels].join(", ")}`);
    const merged = RunWriter.create(out, { ...runs[0]!.plan, shard: undefined }, first!);
    try {
      for (const provenance of others) merged.addProvenance(provenance);
      for (const run of runs) copySessions(run, merged);
    } finally {
      merged.close();
    }
    merged.failed.throwIfAborted();
  } finally {
    for (const run of runs) run.close();
  }
}
