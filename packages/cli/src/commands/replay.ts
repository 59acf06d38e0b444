import { describeResult, transcriptOf } from "@arena/core/reports/transcript";
import { turnsOf } from "@arena/core/reports/turns";
import { Measurer } from "@arena/core/session/measures";
import type { SessionSpec } from "@arena/core/session/spec";
import { verifySession } from "@arena/core/session/verify";
import { type RunReader, type StoredSession, storedSession, withRun } from "@arena/core/store/reader";
import { nameBid } from "@arena/domain";
import { messageOf, RunError } from "@arena/text/errors";
import { harmlessLine, table } from "@arena/text/terminal";
import { counted, figure } from "@arena/text/wording";
import type { Command } from "commander";
import { wholeNumber } from "../flags.ts";
import { print, printJson } from "../output.ts";
import { addSessionLogFlags, type SessionLogFlags, writeSessionLogs } from "../session-logs.ts";

interface Flags extends SessionLogFlags {
  readonly verify?: boolean;
  readonly json?: boolean;
}

function printSession(spec: SessionSpec, { result, trace, timing, elicitations, output, notes }: StoredSession): void {
  const transcript = transcriptOf(spec);
  print(transcript.heading);
  for (const turn of turnsOf(spec, trace)) print(transcript.line(turn, turn.bid));
  print(`\n${describeResult(result)}\n`);

  const seats = spec.seats.map(({ agent }, seat) => ({ seat, agent, ...timing.seats[seat] }));
  const times = table<(typeof seats)[number]>(
    [
      { title: "seat", align: "right", cell: (row) => row.seat },
      { title: "agent", cell: (row) => row.agent },
      { title: "thinking s", align: "right", cell: (row) => figure(row.thinking) },
      { title: "CPU s", align: "right", cell: (row) => figure(row.cpu) },
    ],
    seats,
  );
  print(`${times}\n\nPlayed at ${new Date(timing.startedAt).toISOString()}, in ${figure(timing.seconds)} s.`);
  for (const { seat, agent } of seats) {
    const who = harmlessLine(`Seat ${seat} (${agent})`);
    const asked = elicitations.filter((each) => each.seat === seat).length;
    if (asked > 0) print(`${who} had ${counted(asked, "bid")} ranked.`);
    // Every line is marked, so that an agent's output cannot pass for the arena's.
    if (output[seat]) print(`\n${who} wrote:\n${output[seat].trimEnd().replace(/^/gm, "  | ")}`);
  }
  for (const note of notes) print(`Note: ${harmlessLine(note)}`);
}

function sessionJson(spec: SessionSpec, { trace, elicitations, ...rest }: StoredSession): object {
  const { domain } = spec.scenario;
  return {
    ...rest,
    turns: Array.from(turnsOf(spec, trace), ({ bid, ...event }) => ({ ...event, bid: bid && nameBid(domain, bid) })),
    elicitations: elicitations.map((each) => ({ ...each, bid: nameBid(domain, each.bid) })),
  };
}

function verdictOf(corrections: readonly string[]): string {
  if (corrections.length === 0) return "Verified: the recorded actions follow the rules, and give these scores.";
  return [
    "Verified by the rules of the release that played it. The scoring of a violation has since been corrected:",
    ...corrections,
  ].join("\n  ");
}

async function replay(run: RunReader, index: number, flags: Flags): Promise<void> {
  const session = storedSession(run, index);
  const spec = run.schedule.at(index);
  let problems: string[] = [];
  /** How today's rules differ, for a session that the rule of its day confirms. */
  let corrections: string[] = [];
  try {
    const measurer = new Measurer();
    if (flags.verify) problems = verifySession(spec, session, measurer);
    if (
      problems.length > 0 &&
      run.isFromFirstRelease(index) &&
      verifySession(spec, session, measurer, true).length === 0
    )
      [corrections, problems] = [problems, []];
    if (flags.json)
      printJson({
        ...sessionJson(spec, session),
        ...(flags.verify && { verified: problems.length === 0, problems, corrections }),
      });
    else printSession(spec, session);
  } catch (error) {
    // Actions that break the rules may be impossible to print, and then the broken rule is what to report.
    if (problems.length === 0) problems = [`its trace cannot be read: ${messageOf(error)}`];
  }
  if (problems.length > 0) throw new RunError(`session ${index} is not confirmed:\n  ${problems.join("\n  ")}`);
  if (flags.verify && !flags.json) print(`\n${verdictOf(corrections)}`);
  await writeSessionLogs(run.plan, session, flags);
}

export function define(command: Command): void {
  addSessionLogFlags(command)
    .argument("<dir>", "the run's folder")
    .argument("<index>", "the session's index, from 0", wholeNumber(0))
    .option("--verify", "run the recorded actions through the rules again, and confirm the scores")
    .option("--json", "print the session as JSON")
    .action((folder: string, index: number, flags: Flags) => withRun(folder, (run) => replay(run, index, flags)));
}
