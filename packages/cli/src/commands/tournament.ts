import { planFromFile } from "@arena/core/plan/files/from-file";
import type { Shard } from "@arena/core/plan/plan";
import { describeDryRun, describeLeague, dryRunOf } from "@arena/core/reports/dry-run";
import { crowdingWarning } from "@arena/core/run/concurrency";
import { defaultJobs, startRun } from "@arena/core/run/lifecycle";
import { importPersistence } from "@arena/core/run/persistence-folder";
import { shardOf } from "@arena/core/run/shards";
import { LEAGUES } from "@arena/core/settings/leagues";
import { defaultRunFolder } from "@arena/core/store/default-folder";
import { type Command, InvalidArgumentError } from "commander";
import { addPlaceFlags, type PlaceFlags, shardFlag } from "../distribution-flags.ts";
import { note, print, printJson, warn } from "../output.ts";
import { runInTerminal } from "../run-in-terminal.ts";
import { addPairingFlags, addSetupFlags, type SetupFlags, settingsOf } from "../setup-flags.ts";

interface Flags extends SetupFlags, PlaceFlags {
  readonly map?: ReadonlyMap<string, string>;
  readonly shard?: Shard;
  readonly out?: string;
  readonly persistenceFrom?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

function mapping(text: string, earlier: ReadonlyMap<string, string> = new Map()): ReadonlyMap<string, string> {
  const [, name, agent] = /^\s*([^=]*[^=\s])\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (!name || !agent) throw new InvalidArgumentError("Write it as CLASS=AGENT, as in my.package.Mine=./mine.ts.");
  if (earlier.has(name)) throw new InvalidArgumentError(`${name} is mapped already.`);
  return new Map([...earlier, [name, agent]]);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { league } = flags;
  if (flags.dryRun && league && !file && !flags.agent && !flags.scenario && !flags.domain) {
    return flags.json ? printJson({ league, ...LEAGUES[league] }) : print(describeLeague(league));
  }
  const planned = planFromFile(file, { flags: settingsOf(flags), map: flags.map ?? new Map(), warn, note });
  const { jobs, seeded } = planned;
  const plan = flags.shard ? shardOf(planned.plan, flags.shard, seeded) : planned.plan;
  const persistenceFrom = flags.persistenceFrom ?? planned.persistenceFrom;
  if (flags.dryRun) {
    if (persistenceFrom !== undefined) importPersistence(plan, persistenceFrom, warn);
    const crowding = jobs && flags.redis === undefined ? crowdingWarning(plan, jobs) : null;
    if (crowding) warn(crowding);
    const dryRun = dryRunOf(plan, { jobs: jobs ?? defaultJobs(plan), seeded });
    return flags.json ? printJson(dryRun) : print(describeDryRun(dryRun));
  }
  const folder = flags.out ?? planned.out ?? defaultRunFolder();
  await runInTerminal(folder, { ...flags, jobs }, (options) => startRun(plan, folder, { ...options, persistenceFrom }));
}

export function define(command: Command): void {
  addPlaceFlags(addPairingFlags(addSetupFlags(command)))
    .argument("[file]", "a tournament file: YAML, JSON or Genius's XML; flags override it")
    .option("--map <class=agent>", "the agent that plays a class in a Genius file (repeatable)", mapping)
    .option("--shard <i/n>", "play only the i-th of n shares, to be joined by arena merge", shardFlag)
    .option("--persistence-from <dir>", "start with the data that arena export --format persistence wrote")
    .option("--out <dir>", "the folder for the run (default: a new one under runs/)")
    .option("--dry-run", "print the settings, the number of sessions and the worst-case time, and play nothing")
    .option("--json", "print the results as JSON")
    .action(run);
}
