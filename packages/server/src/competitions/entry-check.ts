// Checks an entry by playing a few short sessions under the competition's own rules.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AgentSource } from "@arena/core/agents/source";
import type { Check } from "@arena/core/kit/check";
import type { Plan, Stage } from "@arena/core/plan/plan";
import { startRun } from "@arena/core/run/lifecycle";
import type { SessionRecord } from "@arena/core/session/result";
import type { Rules } from "@arena/core/settings/rules";
import type { ViolationKind } from "@arena/protocol-schema";
import { hashOf } from "@arena/system/hash";
import { InputError, RunError } from "@arena/text/errors";
import type { CheckReport, CompetitionSettings } from "../contract/types.ts";
import type { SignedCheck } from "../library/submissions.ts";
import type { Examination } from "../library/uploads.ts";
import { type Library, Planner } from "../runs/planning.ts";
import { checkScenarios } from "./check-scenarios.ts";
import { planGroups, rulesOf } from "./planning.ts";

const [MAX_ROUNDS, MAX_SECONDS, MAX_TURN_LIMIT] = [20, 3, 60];
/** Places in the plan. The hardliner makes the entry play up to the deadline, and the conceder lets it agree. */
const [ENTRY, HARDLINER, CONCEDER] = [0, 1, 2];

const HINTS: Record<ViolationKind, string> = {
  crash: "Your agent ended with this error. The traceback shows the line; correct it, and submit again.",
  timeout: "Your agent did not answer in time. Look for an endless loop, or for a search through every outcome.",
  disconnect: "Your agent closed its connection. It must keep running until the session is over.",
  malformed: "Your agent sent a message that the arena cannot read. Return only the actions that the client provides.",
  "illegal-action": "Your agent took an action that its turn did not allow. The first turn has no offer to accept.",
  "invalid-bid": "Your agent offered a bid that is not in the domain. A bid has one valid value for each issue.",
  resource: "Your agent used more memory or output than the rules allow.",
};
const START_HINT =
  "Your agent must load and connect before it can play. Correct what this error names, and submit again.";

/** The hidden time limit is left out, since a team could otherwise measure it. */
function shortened({ deadline, roundRange: _, turnLimit, ...rules }: Rules): Rules {
  const short =
    "rounds" in deadline
      ? { rounds: Math.min(deadline.rounds, MAX_ROUNDS) }
      : { seconds: Math.min(deadline.seconds, MAX_SECONDS) };
  return { ...rules, deadline: short, turnLimit: Math.min(turnLimit, MAX_TURN_LIMIT), timeLimit: null };
}

/** `trials` has, for each session in order, its title and the entry's seat. */
function planCheck(
  library: Library,
  settings: CompetitionSettings,
  entry: { name: string; source: AgentSource },
): { plan: Plan; trials: { title: string; seat: number }[] } {
  const { parties } = rulesOf(settings);
  const load = (ids: readonly string[]) => ids.map((id) => library.scenarios.get(id).scenario);
  const chosen = checkScenarios(load(settings.practice), load([...settings.qualifier, ...settings.final]), parties);
  const scenarios = new Map(chosen.map(({ scenario }, i) => [`/${i}`, scenario]));
  const planner = new Planner(library, { scenarios, agents: new Map([["/entry", entry]]) });
  const group = ["/entry", "hardliner", "conceder"];
  const { plan } = planGroups(planner, settings, [...scenarios.keys()], [group], { selfPlay: true, seed: undefined });
  const whole = plan.stages[0]!;
  const rules = shortened(whole.rules);
  const trials: { title: string; seat: number }[] = [];
  const stages = whole.tables.map(({ scenario, profiles: [profiles] }, i): Stage => {
    const place = Math.min(i, 1);
    const order = Array.from({ length: parties }, (_, party) => (party + parties - place) % parties);
    // A second session shows whether the agent can read what it stored in the first.
    const titles = [chosen[i]!.title, ...(i === 1 && rules.persistence !== "off" ? ["with stored data"] : [])];
    trials.push(...titles.map((title) => ({ title, seat: place + Number(whole.mediator !== null) })));
    return {
      ...{ ...whole, rules, repeats: titles.length, rotateSeats: false, shuffle: false },
      agents: order.map((at) => [at === 0 ? ENTRY : i === 0 ? HARDLINER : CONCEDER]),
      tables: [{ scenario, profiles: order.map((at) => [profiles![at]!]) }],
    };
  });
  return { plan: { ...plan, stages }, trials };
}

/** Changes with all that a check plays by, and with nothing else: a longer deadline, say, is cut to the same. */
export function checkSignature(library: Library, settings: CompetitionSettings): string {
  const { plan } = planCheck(library, settings, { name: "entry", source: { kind: "built-in", name: "linear" } });
  return hashOf(JSON.stringify({ ...plan, seed: null }));
}

/** Whether the entry did start, and fit its seats. A run that has one that did not is refused. */
export const couldPlay = ({ checks }: CheckReport): boolean =>
  !checks.some(({ name, status }) => name === "start" && status === "fail");

/** Stops at the first failure, so that one fault is reported once. */
export function entryCheck(
  library: Library,
  settings: CompetitionSettings,
  team: string,
  secrets: readonly string[],
): SignedCheck {
  const examine: Examination = async (source, signal) => {
    const { plan, trials } = planCheck(library, settings, { name: team, source });
    const folder = await mkdtemp(join(tmpdir(), "arena-check-"));
    const ended = new AbortController();
    const checks = trials.map(({ title }): Check => ({ name: title, status: "skipped", message: "" }));
    const onRecord = ({ result: { index, violation, fault } }: SessionRecord): void => {
      if (ended.signal.aborted) return;
      const { title: name, seat } = trials[index]!;
      if (fault) ended.abort(new RunError(fault));
      else if (violation?.seat !== seat) checks[index] = { name, status: "passed" };
      else {
        checks[index] = {
          name,
          status: "failed",
          message: `${violation.kind}: ${violation.message}`,
          hint: HINTS[violation.kind],
        };
        ended.abort();
      }
    };
    try {
      const options = { jobs: 1, secrets, onRecord, warn() {}, signal: AbortSignal.any([signal, ended.signal]) };
      await startRun(plan, join(folder, "run"), options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ name: "start", status: "failed", message: error.message, hint: START_HINT }];
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
    signal.throwIfAborted();
    if (ended.signal.reason instanceof RunError) throw ended.signal.reason;
    return [{ name: "start", status: "passed" }, ...checks];
  };
  return { examine, signature: checkSignature(library, settings) };
}
