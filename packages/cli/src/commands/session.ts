import { sandboxAdvice } from "@arena/core/agents/sandbox-advice";
import { type FoundAgent, findAgent } from "@arena/core/agents/source";
import { planSession } from "@arena/core/plan/planner";
import { protocolNamed } from "@arena/core/protocols/index";
import { describeResult, transcriptOf } from "@arena/core/reports/transcript";
import type { Observer } from "@arena/core/session/referee";
import type { SessionRecord } from "@arena/core/session/result";
import type { SessionSpec } from "@arena/core/session/spec";
import type { SessionSettings } from "@arena/core/settings/run-settings";
import { InputError, RunError } from "@arena/text/errors";
import type { Command } from "commander";
import { addDebugFlags, type DebugFlags, playDebugged } from "../debug-flags.ts";
import { interruptible } from "../interruption.ts";
import { note, print, printJson, warn } from "../output.ts";
import { addSessionLogFlags, type SessionLogFlags, writeSessionLogs } from "../session-logs.ts";
import { addJobsFlag, addSetupFlags, type SetupFlags, settingsOf } from "../setup-flags.ts";

interface Flags extends SetupFlags, SessionLogFlags, DebugFlags {
  readonly out?: string;
  readonly json?: boolean;
}

/** Stands for the agent that --wait waits for. No path holds a NUL, so it can name no other. */
const EXTERNAL = "\0guest";

function findAgentOrExternal(target: string): FoundAgent {
  return target === EXTERNAL ? { name: "guest", source: { kind: "remote", id: "guest" } } : findAgent(target);
}

/** The seat that --wait names needs no agent of its own where it is plainly the one that lacks it. */
function withExternalAgent(settings: SessionSettings, seat: number | undefined): SessionSettings {
  if (seat === undefined) return settings;
  const { mediated } = protocolNamed(settings.protocol ?? "saop");
  if (mediated && seat === 0) return { mediator: EXTERNAL, ...settings };
  const [place, { agents }] = [seat - Number(mediated), settings];
  return agents.length === 1 || place === agents.length
    ? { ...settings, agents: agents.toSpliced(place, 0, EXTERNAL) }
    : settings;
}

function printTurns(spec: SessionSpec): Observer {
  const transcript = transcriptOf(spec);
  print(transcript.heading);
  return (event, bid) => print(transcript.line(event, bid));
}

function printHints({ result, output }: SessionRecord, { showOutput }: Flags): void {
  const advice = sandboxAdvice(result.violation?.message ?? "");
  if (advice) note(`Hint: ${advice}`);
  if (showOutput === undefined && output.some(Boolean))
    note("Hint: An agent printed something. To see it, add --show-output.");
}

export function define(command: Command): void {
  addDebugFlags(addSessionLogFlags(addJobsFlag(addSetupFlags(command))))
    .option("--out <dir>", "also store it as a run, for replay and export")
    .option("--json", "print the result as JSON, and no turns")
    .action(async (flags: Flags) => {
      const { scenarios = [], agents = [], jobs: _, ...settings } = settingsOf(flags);
      const [scenario] = scenarios;
      if (!scenario || scenarios.length > 1) {
        throw new InputError("give one --scenario, or a --domain with its --profile files");
      }
      const plan = planSession(withExternalAgent({ ...settings, agents, scenario }, flags.wait), {
        warn,
        findAgent: findAgentOrExternal,
      });
      const watch = flags.json ? undefined : printTurns;
      const record = await interruptible((signal) =>
        playDebugged(plan, flags, { folder: flags.out, signal, warn, watch }),
      );
      const { result, notes } = record;
      for (const each of notes) warn(each);
      if (flags.json) printJson(result);
      else print(`\n${describeResult(result)}`);
      if (!flags.json) printHints(record, flags);
      await writeSessionLogs(plan, record, flags);
      if (result.ending === "aborted") throw new RunError(`the host could not play the session: ${result.fault}`);
    });
}
