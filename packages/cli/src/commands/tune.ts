import { DEFAULT_OPPONENTS } from "@arena/core/kit/cases";
import { type Tuning, tuneAgent } from "@arena/core/kit/tune/tune";
import { PAIRING_SETTINGS } from "@arena/core/settings/pairing";
import { harmlessLine, table } from "@arena/text/terminal";
import { counted, figure } from "@arena/text/wording";
import type { Command } from "commander";
import { interruptible } from "../interruption.ts";
import { print, printJson, warn } from "../output.ts";
import { reportSessionCount } from "../progress.ts";
import { addSettingFlags } from "../setting-flags.ts";
import { addJobsFlag, addSetupFlags, type SetupFlags, settingsOf } from "../setup-flags.ts";

const SHOWN_CANDIDATES = 10;

function verdictOf({ winner, gain: { interval } }: Tuning): string {
  const found = `The best candidate is ${harmlessLine(winner.agent)}`;
  if (interval && interval[0] > 0) return `${found}, and it beats the defaults.`;
  if (interval && interval[1] < 0) return `${found}, but the defaults beat it.`;
  return `${found}, but it is not clearly better than the defaults. More scenarios would narrow the interval.`;
}

function describe(tuning: Tuning): string {
  const { winner, defaults, gain, candidates, cases, sessions, gridSessions } = tuning;
  const confirmation = table(
    [
      { title: "", cell: ({ agent }) => agent },
      { title: "score", align: "right", cell: ({ score }) => figure(score.mean) },
      { title: "95% interval", cell: ({ score }) => score.interval?.map((end) => figure(end)).join(" to ") ?? "" },
    ],
    [winner, { ...defaults, agent: `${defaults.agent} (defaults)` }, { agent: "difference", score: gain }],
  );
  const choice = table(
    [
      { title: "candidate", cell: ({ agent }) => agent },
      { title: "sessions", align: "right", cell: (row) => row.sessions },
      { title: "against the best", align: "right", cell: ({ behind }) => figure(behind) },
      { title: "violations", align: "right", cell: ({ violations }) => violations },
    ],
    candidates.slice(0, SHOWN_CANDIDATES),
  );
  const dropped = candidates.length - SHOWN_CANDIDATES;
  const where = cases.separate
    ? `on ${counted(cases.confirming, "case")} that did not choose it`
    : "with new seeds only, which flatters agents that use no randomness. Give more scenarios or opponents";
  return `${verdictOf(tuning)}

${confirmation}

Confirmed ${where}. Chosen on ${counted(cases.choosing, "case")}:

${choice}${dropped > 0 ? `\n${dropped} more dropped out early.` : ""}

${counted(sessions, "session")} against ${harmlessLine(tuning.opponents.join(", "))}, where the full grid has ${gridSessions}. Seed ${tuning.seed}.`;
}

export function define(command: Command): void {
  const { parties, repeats } = PAIRING_SETTINGS;
  addJobsFlag(addSetupFlags(command.argument("<agent>", "an agent with ranges of values, as in boulware:e=0.1..0.9")));
  addSettingFlags(command, { parties, repeats: { ...repeats, help: "how many seeds each case has" } })
    .option("--json", "print the result as JSON")
    .addHelpText("after", `\nEach --agent is an opponent. Without any: ${DEFAULT_OPPONENTS.join(", ")}.`)
    .action(async (agent: string, flags: SetupFlags & { json?: boolean }) => {
      const options = { warn, onProgress: reportSessionCount() };
      const tuning = await interruptible((signal) => tuneAgent(agent, settingsOf(flags), { ...options, signal }));
      if (flags.json) printJson(tuning);
      else print(describe(tuning));
    });
}
