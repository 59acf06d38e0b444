import type { Command } from "commander";
import { InputError, RunError } from "../../errors.ts";
import { describeResult, transcriptOf } from "../../reports/transcript.ts";
import type { Observer } from "../../session/referee.ts";
import type { SessionSpec } from "../../session/spec.ts";
import { planSession } from "../../tournament/planner.ts";
import { playSingle } from "../../tournament/single.ts";
import { interruptible } from "../interruption.ts";
import { print, printJson, warn } from "../output.ts";
import { addSessionLogFlags, type SessionLogFlags, writeSessionLogs } from "../session-logs.ts";
import { addJobsFlag, addSetupFlags, type SetupFlags, settingsOf } from "../setup-flags.ts";

interface Flags extends SetupFlags, SessionLogFlags {
  readonly out?: string;
  readonly json?: boolean;
}

function printTurns(spec: SessionSpec): Observer {
  const transcript = transcriptOf(spec);
  print(transcript.heading);
  return (event, bid) => print(transcript.line(event, bid));
}

export function define(command: Command): void {
  addSessionLogFlags(addJobsFlag(addSetupFlags(command)))
    .option("--out <dir>", "also store it as a run, for replay and export")
    .option("--json", "print the result as JSON, and no turns")
    .action(async (flags: Flags) => {
      const { scenarios = [], agents = [], jobs: _, ...settings } = settingsOf(flags);
      const [scenario] = scenarios;
      if (!scenario || scenarios.length > 1) {
        throw new InputError("give one --scenario, or a --domain with its --profile files");
      }
      const plan = planSession({ ...settings, agents, scenario }, { warn });
      const watch = flags.json ? undefined : printTurns;
      const record = await interruptible((signal) => playSingle(plan, { folder: flags.out, signal, warn, watch }));
      const { result, notes } = record;
      for (const note of notes) warn(note);
      if (flags.json) printJson(result);
      else print(`\n${describeResult(result)}`);
      await writeSessionLogs(plan, record, flags);
      if (result.ending === "aborted") throw new RunError(`the host could not play the session: ${result.fault}`);
    });
}
