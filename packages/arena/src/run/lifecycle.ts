import { availableParallelism } from "node:os";
import { VERSION } from "@arena/system/installation";
import { InputError } from "@arena/text/errors";
import { changedVersions, findInstallations } from "../agents/frameworks/installations.ts";
import { type Host, type HostOptions, openHost } from "../agents/host.ts";
import { type Extension, extendPlan } from "../plan/extension.ts";
import type { Plan } from "../plan/plan.ts";
import type { Resolver } from "../plan/roster.ts";
import type { SessionRecord } from "../session/result.ts";
import type { Provenance } from "../store/format.ts";
import type { RunReader } from "../store/reader.ts";
import { RunWriter, refuseExistingRun } from "../store/writer.ts";
import { watchAgentFolders } from "./changed-agents.ts";
import { type Concurrency, crowdingWarning, executorOnHost, isTimed, jobsUnderTimeDeadline } from "./concurrency.ts";
import type { SessionExecutor } from "./executors/executor.ts";
import { importPersistence } from "./persistence-folder.ts";
import { frameworksOf, hashEntrants, preflight } from "./preflight.ts";
import { playMissing, type RunnerOptions } from "./runner.ts";

export interface ExecutionOptions extends RunnerOptions, Partial<Concurrency> {
  /** Further files and folders that no agent may see, such as a server's data. */
  readonly secrets?: readonly string[];
  /** Called once the agents have been checked and the run is on disk, before anything is played. */
  readonly onStart?: (run: RunReader) => void;
  /** Called with each session once it is safely on disk. */
  readonly onRecord?: (record: SessionRecord) => void;
  /** Creates the executor. By default, sessions are played on this machine. */
  readonly executor?: (plan: Plan, host: Host) => Promise<SessionExecutor>;
}

export function defaultJobs(plan: Plan): number {
  return isTimed(plan) ? jobsUnderTimeDeadline() : availableParallelism();
}

interface HostSetup
  extends Partial<Pick<HostOptions, "secrets" | "prepared" | "installations">>,
    Pick<HostOptions, "warn"> {
  readonly folder?: string;
}

/**
 * Opens a host for the plan's agents. It hides the scenario files, `folder`, `secrets` and the other agents from each.
 */
export function hostFor(plan: Plan, { folder, secrets = [], prepared, installations, warn }: HostSetup): Promise<Host> {
  const files = plan.scenarios.flatMap(({ file, profiles }) => [file, ...profiles.map((profile) => profile.file)]);
  return openHost({
    isolation: plan.isolation,
    secrets: folder === undefined ? secrets : [folder, ...secrets],
    scenarioFiles: files.flatMap((file) => file || []),
    agents: plan.entrants.map(({ source }) => source),
    prepared,
    installations,
    warn,
  });
}

export async function withHost<T>(plan: Plan, setting: HostSetup, use: (host: Host) => Promise<T>): Promise<T> {
  const host = await hostFor(plan, setting);
  try {
    return await use(host);
  } finally {
    await host.close();
  }
}

/** For sessions that are not stored: checks the agents first, and gives no result if one has changed by the end. */
export function withCheckedAgents<T>(
  plan: Plan,
  { jobs, warn }: { readonly jobs: number; readonly warn: HostOptions["warn"] },
  use: (host: Host) => Promise<T>,
): Promise<T> {
  return withHost(plan, { warn }, async (host) => {
    await preflight(plan, host, jobs);
    const crowding = crowdingWarning(plan, jobs);
    if (crowding) warn(crowding);
    const checkAgents = await watchAgentFolders(plan, host, "Start again when it is as you want it.");
    return use(host).finally(checkAgents);
  });
}

export async function provenanceOf(plan: Plan, host: Host): Promise<Provenance> {
  return {
    at: new Date().toISOString(),
    arena: VERSION,
    node: process.versions.node,
    platform: `${process.platform}-${process.arch}`,
    sandbox: plan.entrants.some(({ source }) => source.kind === "remote" && source.inCaller) ? "off" : host.sandbox,
    hashes: await hashEntrants(plan, host),
    frameworks: await frameworksOf(plan, host),
  };
}

async function play(run: RunWriter, host: Host, options: ExecutionOptions): Promise<void> {
  const { plan } = run;
  const { jobs = defaultJobs(plan), threads } = options;
  const executor = await (options.executor?.(plan, host) ?? executorOnHost(plan, host, { jobs, threads }));
  try {
    const remedy = `Nobody is blamed, and nothing that it may have played since is stored. Put it back, and run "arena resume ${run.folder}".`;
    const checkAgents = await watchAgentFolders(plan, host, remedy);
    checkAgents();
    if (executor.playsCopies) await host.pool.endIdle();
    else run.beforeCommit = checkAgents;
    const crowding = executor.playsCopies ? null : crowdingWarning(plan, jobs);
    if (crowding) options.warn(crowding);
    run.onCommit = options.onRecord ?? run.onCommit;
    options.onStart?.(run);
    await playMissing(run, executor, options);
  } finally {
    await executor.close?.();
  }
}

/** Checks the agents, makes a new run in `folder`, and plays it. Its stores start with the data in `persistenceFrom`. */
export async function startRun(
  plan: Plan,
  folder: string,
  options: ExecutionOptions & { persistenceFrom?: string },
): Promise<void> {
  refuseExistingRun(folder);
  const { persistenceFrom: from, secrets = [] } = options;
  const initialData = from === undefined ? [] : importPersistence(plan, from, options.warn);
  await withHost(plan, { ...options, folder, secrets: secrets.concat(from ?? []) }, async (host) => {
    const provenance = await provenanceOf(plan, host);
    await preflight(plan, host, options.jobs);
    const run = RunWriter.create(folder, plan, provenance, initialData);
    try {
      await play(run, host, options);
    } finally {
      run.close();
    }
  });
}

/** Every upgrade changes the built-in agents and the user cannot put them back, so they cause only a warning. */
function checkChangedAgents(
  changed: Plan["entrants"],
  { allowChanged, warn }: { readonly allowChanged?: boolean; readonly warn: (message: string) => void },
): void {
  const builtIn = changed.filter(({ source }) => source.kind === "built-in" && !source.components);
  const own = changed.filter((entrant) => !builtIn.includes(entrant));
  const namesOf = (entrants: Plan["entrants"]): string => entrants.map(({ name }) => name).join(", ");
  if (own.length > 0 && !allowChanged) {
    throw new InputError(
      `the code of ${namesOf(own)} has changed since the run began; put it back, or give --allow-changed`,
    );
  }
  if (builtIn.length > 0) {
    warn(`the built-in agents (${namesOf(builtIn)}) have changed with the arena; the run goes on with this version's`);
  }
}

interface ResumeOptions extends ExecutionOptions {
  /** Goes on although the code of a user's agent, or a framework's version, has changed. */
  readonly allowChanged?: boolean;
}

/** Plays what the run lacks of `plan`: its own, or an extension, which is stored once the agents have been checked. */
async function continueRun(run: RunWriter, plan: Plan, options: ResumeOptions): Promise<void> {
  const { folder } = run;
  if (plan === run.plan && run.missing().next().done) return;
  const earlier = run.provenance().at(-1)!;
  const installations = findInstallations(earlier.frameworks);
  await withHost(plan, { ...options, folder, installations }, async (host) => {
    const provenance = await provenanceOf(plan, host);
    const changed = run.plan.entrants.filter((_, i) => provenance.hashes[i] !== earlier.hashes[i]);
    checkChangedAgents(changed, options);
    const versions = changedVersions(earlier.frameworks, provenance.frameworks);
    if (versions.length > 0 && !options.allowChanged) {
      throw new InputError(
        `this machine has ${versions.join("; ")} as when the run began; name that version, or give --allow-changed`,
      );
    }
    if (provenance.sandbox !== earlier.sandbox) {
      options.warn(`the run had the sandbox level ${earlier.sandbox}, and goes on with ${provenance.sandbox}`);
    }
    await preflight(plan, host, options.jobs);
    if (plan === run.plan) run.addProvenance(provenance);
    else run.extend(plan, provenance);
    await play(run, host, options);
  });
}

/** Plays what the run in `folder` lacks. */
export async function resumeRun(folder: string, options: ResumeOptions): Promise<void> {
  const run = RunWriter.open(folder);
  try {
    await continueRun(run, run.plan, options);
  } finally {
    run.close();
  }
}

/** Adds agents or repeats to the run in `folder`, and plays what it then lacks. A refusal leaves the run as it was. */
export async function extendRun(
  folder: string,
  extension: Extension,
  options: ResumeOptions & Resolver,
): Promise<void> {
  const run = RunWriter.open(folder);
  try {
    const plan = extendPlan(run.plan, extension, options);
    if (plan === run.plan) options.note?.("The run has those agents and repeats already");
    await continueRun(run, plan, options);
  } finally {
    run.close();
  }
}
