import { FRAMEWORKS } from "@arena/core/agents/frameworks/names";
import { type FrameworkStatus, surveyFrameworks } from "@arena/core/agents/frameworks/survey";
import { planSession } from "@arena/core/plan/planner";
import { playSingle } from "@arena/core/run/single";
import { loadSqlite, type SqliteUnavailable } from "@arena/core/store/sqlite";
import {
  type Diagnostic,
  has,
  lacks,
  machineDiagnostic,
  runtimeDiagnostic,
  sandboxDiagnostics,
} from "@arena/sandbox/diagnosis";
import { system } from "@arena/sandbox/systems/current";
import { findServerPython } from "@arena/server/library/python";
import { messageOf } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { Command } from "commander";
import { print, printJson } from "../output.ts";

/** The proof that all the parts work together: two built-in agents at the best level that there is. */
async function trialSession(): Promise<Diagnostic> {
  const quiet = { warn: (): void => {} };
  const remedy = "run a session with ARENA_LOG=debug, which shows each command that the arena starts";
  try {
    const plan = planSession({ scenario: "laptop", agents: ["linear", "conceder"], rounds: 5 }, quiet);
    const { result } = await playSingle(plan, quiet);
    const problem = result.fault ?? result.violation?.message;
    return problem ? lacks("trial session", problem, remedy) : has("trial session", "played");
  } catch (error) {
    return lacks("trial session", messageOf(error), remedy);
  }
}

function storeDiagnostic(): Diagnostic {
  try {
    loadSqlite();
    return has("SQLite", "runs can be stored");
  } catch (error) {
    const { problem, remedy } = error as SqliteUnavailable;
    return lacks("SQLite", `no run can be stored or read, since ${problem}`, remedy);
  }
}

async function uploadsPython(): Promise<Diagnostic> {
  const { command, version, problem } = await findServerPython();
  if (!problem) return has("python client", `${command} (${version}) runs it, and would play uploaded agents`);
  const remedy = "install Python 3.9 or later, or name one with --python";
  return lacks("python client", `${command} cannot run it (${problem}); uploaded Python agents need it`, remedy);
}

function frameworkDiagnostic(status: FrameworkStatus): Diagnostic {
  const { framework } = status;
  if ("classes" in status) {
    const classes = counted(status.classes.length, "agent class", "agent classes");
    return has(framework, `${FRAMEWORKS[framework]} ${status.version} with ${classes}, at ${status.path}`);
  }
  const detail = `not usable; only agents written for ${FRAMEWORKS[framework]} need it`;
  return lacks(framework, detail, status.problem);
}

function describe({ name, ok, detail, remedy }: Diagnostic): string {
  const text = remedy ? `${detail}\nRemedy: ${remedy}` : detail;
  return `${ok ? "yes" : "no "}  ${name.padEnd(17)} ${text.replaceAll("\n", `\n${" ".repeat(23)}`)}`;
}

export function define(command: Command): void {
  command.option("--json", "print the report as JSON").action(async ({ json }: { json?: boolean }) => {
    const [found, trial, frameworks, ...runtimes] = await Promise.all([
      system.findBubblewrap(),
      trialSession(),
      surveyFrameworks(),
      runtimeDiagnostic("python3"),
      uploadsPython(),
      runtimeDiagnostic("java"),
    ]);
    const sandbox = "path" in found ? "os" : "basic";
    const checks = [
      ...sandboxDiagnostics(found),
      machineDiagnostic(),
      storeDiagnostic(),
      ...runtimes,
      ...frameworks.map(frameworkDiagnostic),
      trial,
    ];
    if (json) printJson({ sandbox, checks });
    else print(`${checks.map(describe).join("\n")}\n\nHere --sandbox auto gives the level "${sandbox}".`);
    if (!trial.ok) process.exitCode = 1;
  });
}
