import { DEFAULT_OPPONENTS } from "@arena/core/kit/cases";
import { type Comparison, compareAgents, DEFAULT_MAX_PAIRS } from "@arena/core/kit/compare/compare";
import { table } from "@arena/text/terminal";
import { counted, figure } from "@arena/text/wording";
import { type Command, InvalidArgumentError, Option } from "commander";
import { positiveNumber, wholeNumber } from "../flags.ts";
import { interruptible } from "../interruption.ts";
import { print, printJson, warn } from "../output.ts";
import { reportSessionCount } from "../progress.ts";
import { addJobsFlag, addSetupFlags, type SetupFlags, settingsOf } from "../setup-flags.ts";

interface Flags extends SetupFlags {
  readonly margin: number;
  readonly confidence: number;
  readonly maxPairs?: number;
  readonly json?: boolean;
}

function probability(text: string): number {
  const value = Number(text);
  if (value >= 0.5 && value < 1) return value;
  throw new InvalidArgumentError("Give a number from 0.5 to below 1, such as 0.95.");
}

function describe(comparison: Comparison): string {
  const { verdict, agents, difference, interval, margin, confidence, cases, deterministicCases } = comparison;
  const [first, second] = agents.map(({ agent }) => agent);
  const headline = {
    first: `${first} is better than ${second}.`,
    second: `${second} is better than ${first}.`,
    equivalent: `${first} and ${second} are within ${margin} of each other.`,
    undecided: "Undecided. Allow more with --max-pairs, or take a wider --margin.",
  }[verdict];
  const scores = table(
    [
      { title: "agent", cell: ({ agent }) => agent },
      { title: "score", align: "right", cell: ({ score }) => figure(score, 4) },
      { title: "violations", align: "right", cell: ({ violations }) => violations },
    ],
    agents,
  );
  const certainty = interval
    ? `from ${figure(interval[0], 4)} to ${figure(interval[1], 4)} with ${Number((100 * confidence).toFixed(6))}% confidence`
    : "exact for these cases. Repeats would add nothing; more scenarios or opponents would";
  return `${headline}

${scores}

Difference: ${figure(difference, 4)}, ${certainty}.
Over ${counted(cases, "case")} against ${comparison.opponents.join(", ")}; ${deterministicCases} deterministic.
Evidence: ${counted(comparison.pairs, "pair")} of sessions, out of ${counted(comparison.sessions, "session")} played. Seed ${comparison.seed}.`;
}

export function define(command: Command): void {
  addJobsFlag(addSetupFlags(command.argument("<first>", "an agent").argument("<second>", "another")))
    .option("--parties <n>", "parties in each session (default: 2)", wholeNumber(2))
    .option("--rotate-seats", "let each profile open in turn")
    .option("--self-play", "add the two agents to the opponents")
    .addOption(new Option("--shuffle", "cases are always drawn at random").hideHelp())
    .option("--margin <score>", "a difference too small to matter", positiveNumber, 0.01)
    .option("--confidence <p>", "how sure the verdict must be", probability, 0.95)
    .option("--max-pairs <n>", `give up after so many pairs (default: ${DEFAULT_MAX_PAIRS})`, wholeNumber(1))
    .addOption(
      new Option("--repeats <n>", "or after so many for each case").argParser(wholeNumber(1)).conflicts("maxPairs"),
    )
    .option("--json", "print the comparison as JSON")
    .addHelpText("after", `\nEach --agent is an opponent. Without any: ${DEFAULT_OPPONENTS.join(", ")}.`)
    .action(async (first: string, second: string, flags: Flags) => {
      const { margin, confidence, maxPairs } = flags;
      const options = { margin, confidence, maxPairs, warn, onProgress: reportSessionCount() };
      const comparison = await interruptible((signal) =>
        compareAgents([first, second], settingsOf(flags), { ...options, signal }),
      );
      if (flags.json) printJson(comparison);
      else print(describe(comparison));
    });
}
