// The command that the Python package runs. It reads a request as a line of JSON, and reports in lines of JSON.
// An empty line or the end of the input stops it, which also works on Windows and when the caller is killed.
import { setMaxListeners } from "node:events";
import { createInterface } from "node:readline";
import { Cases } from "@arena/core/kit/cases";
import { CallerAgents, callerAgentsNamed } from "@arena/core/kit/embedded/caller-agents";
import { Episodes } from "@arena/core/kit/embedded/episodes";
import { startRunFor } from "@arena/core/kit/embedded/stored-run";
import { type Planned, planFromFile } from "@arena/core/plan/files/from-file";
import { planSession } from "@arena/core/plan/planner";
import type { Resolver } from "@arena/core/plan/roster";
import { withHost } from "@arena/core/run/lifecycle";
import { preflight } from "@arena/core/run/preflight";
import { checkSettings, type SessionSettings, tournamentSettingsSchema } from "@arena/core/settings/run-settings";
import { defaultRunFolder } from "@arena/core/store/default-folder";
import { InputError, RunError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { Command } from "commander";
import { interruptible } from "../interruption.ts";

interface Request {
  readonly kind: "session" | "tournament" | "episodes";
  readonly settings: unknown;
  /** The names of the agents that play in the caller, by the words that stand for them in the settings. */
  readonly agents: Readonly<Record<string, string>>;
  readonly file?: string;
  readonly out?: string;
  readonly persistenceFrom?: string;
  /** How many episodes may be under way at once. */
  readonly width?: number;
}

interface Context {
  readonly caller: CallerAgents;
  readonly resolver: Resolver;
  readonly signal: AbortSignal;
}

const PROGRESS_INTERVAL_MS = 200;

const report = (event: object): void => void process.stdout.write(`${JSON.stringify(event)}\n`);
const warn = (message: string): void => report({ type: "warning", message });
const partialSettings = (settings: unknown) => checkSettings(tournamentSettingsSchema.partial(), settings);

function planOf({ kind, settings, file }: Request, resolver: Resolver): Omit<Planned, "seeded"> {
  if (kind === "session") return { plan: planSession(settings as SessionSettings, resolver) };
  return planFromFile(file, { flags: partialSettings(settings), map: new Map(), ...resolver });
}

async function playStored(request: Request, { caller, resolver, signal }: Context): Promise<void> {
  const planned = planOf(request, resolver);
  const folder = request.out ?? planned.out ?? defaultRunFolder();
  let [played, aborted, total, due] = [0, 0, 0, 0];
  let fault: string | undefined;
  const progress = (): void => report({ type: "progress", folder, played, total });
  await startRunFor(caller, planned.plan, folder, {
    jobs: planned.jobs,
    persistenceFrom: request.persistenceFrom ?? planned.persistenceFrom,
    signal,
    warn,
    onStart(run) {
      total = run.counts().total;
      progress();
    },
    onRecord({ result }) {
      fault ??= result.fault;
      aborted += Number(result.ending === "aborted");
      if (++played < total && performance.now() < due) return;
      due = performance.now() + PROGRESS_INTERVAL_MS;
      progress();
    },
  });
  progress();
  signal.throwIfAborted();
  if (aborted > 0) throw new RunError(`the host could not play ${counted(aborted, "session")} of ${folder}: ${fault}`);
}

/** Each further line asks for an episode. */
async function playEpisodes(
  { settings, agents, width }: Request,
  { caller, resolver, signal }: Context,
  lines: { onLine: (line: string) => void },
): Promise<void> {
  const cases = new Cases("an environment", Object.keys(agents), partialSettings(settings), warn, resolver.agents);
  await withHost(cases.plan, { warn }, async (host) => {
    const episodes = new Episodes(cases, host, caller);
    await preflight(cases.plan, host, width);
    await caller.check(cases.plan);
    await new Promise((resolve, reject) => {
      lines.onLine = (line) => void episodes.play(JSON.parse(line)).catch(reject);
      signal.addEventListener("abort", resolve);
      signal.throwIfAborted();
      report({ type: "ready" });
    }).finally(() => episodes.close());
  });
}

async function serve(interrupted: AbortSignal): Promise<void> {
  const stop = new AbortController();
  const signal = AbortSignal.any([interrupted, stop.signal]);
  setMaxListeners(0, signal);
  const input = createInterface({ input: process.stdin });
  const lines = { onLine(_: string): void {} };
  input.on("line", (line) => (line === "" ? input.close() : lines.onLine(line)));
  input.on("close", () => stop.abort(new RunError("it was interrupted")));
  const caller = new CallerAgents(report, signal);
  try {
    const request: Request = JSON.parse(
      await new Promise((resolve, reject) => {
        lines.onLine = resolve;
        signal.addEventListener("abort", () => reject(new InputError("this command is for the Python package")));
      }),
    );
    const context = { caller, resolver: { warn, agents: callerAgentsNamed(request.agents) }, signal };
    await (request.kind === "episodes" ? playEpisodes(request, context, lines) : playStored(request, context));
  } finally {
    caller.close();
    process.stdin.destroy();
  }
}

export function define(command: Command): void {
  command.action(() => {
    // The default is to exit when the output closes. A caller that has died also closes the input, which stops cleanly.
    process.stdout.removeAllListeners("error").on("error", () => {});
    return interruptible(serve);
  });
}
