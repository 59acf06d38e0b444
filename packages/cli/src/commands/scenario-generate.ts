import {
  analyse,
  GENERATED_DESCRIPTION,
  type GenerateOptions,
  outcomeCount,
  SCENARIO_LEAGUES,
  type Scenario,
  type Span,
} from "@arena/domain";
import { generatedScenario } from "@arena/scenario-files/generate";
import { InputError } from "@arena/text/errors";
import { table } from "@arena/text/terminal";
import { figure } from "@arena/text/wording";
import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../flags.ts";
import { print, printJson, warn } from "../output.ts";
import { addOutputFlags, formatOption, type OutputFlags, saveOrPrint } from "./scenario-output.ts";

type GenerateFlags = GenerateOptions & OutputFlags & { readonly count: number };

interface Generated {
  readonly scenario: Scenario;
  readonly seed: number | null;
  /** Measured only when one was asked for, since an analysis can take seconds. */
  readonly opposition: { readonly opposition: number; readonly exact: boolean } | null;
}

const SPAN = /^(\d*\.?\d+)(?:(?:\.\.|-|:)(\d*\.?\d+))?$/;
const MOST_SCENARIOS = 10_000;
const OPPOSITION_SLACK = 0.02;

function span(text: string): Span {
  const [, min, max] = SPAN.exec(text.trim()) ?? [];
  if (min === undefined) throw new InvalidArgumentError("Give a number, or a range such as 3..6 or 0.1..0.4.");
  return max === undefined ? Number(min) : [Number(min), Number(max)];
}

function generateOne(options: GenerateOptions): Generated {
  const { seed = null } = options;
  const recipe = (
    ["seed", "league", "parties", "issues", "values", "opposition", "reservation", "discount"] as const
  ).flatMap((flag) => (options[flag] === undefined ? [] : [`--${flag} ${[options[flag]].flat().join("..")}`]));
  const scenario = { description: [GENERATED_DESCRIPTION, ...recipe].join(" "), ...generatedScenario(options) };
  if (options.opposition === undefined) return { scenario, seed, opposition: null };
  const { opposition, exact } = analyse(
    scenario.domain,
    scenario.profiles.map(({ profile }) => profile),
  );
  const wanted = [options.opposition].flat();
  if (opposition < wanted[0]! - OPPOSITION_SLACK || opposition > wanted.at(-1)! + OPPOSITION_SLACK) {
    const found = `${figure(opposition)}${exact ? "" : " (exact: false)"}`;
    warn(`${scenario.name} has an opposition of ${found}, the nearest to ${wanted.join("..")} that was found`);
  }
  return { scenario, seed, opposition: { opposition, exact } };
}

function generate({ count, name, seed, ...flags }: GenerateFlags): void {
  if (count > MOST_SCENARIOS) throw new InputError(`--count must be at most ${MOST_SCENARIOS}, not ${count}`);
  if (count > 1 && flags.to === undefined) throw new InputError("give a folder for the scenarios with --to");
  const highestSeed = Number.MAX_SAFE_INTEGER - (count - 1);
  if (seed !== undefined && seed > highestSeed)
    throw new InputError(`with this --count, --seed must be at most ${highestSeed}`);
  if (name === "") throw new InputError("--name must not be empty");
  if (count > 1 && name !== undefined && name.length > 40)
    throw new InputError("with --count, --name takes at most 40 characters");
  const made = Array.from({ length: count }, (_, i) => {
    const numbered =
      count > 1 && name !== undefined ? `${name}-${String(i + 1).padStart(String(count).length, "0")}` : name;
    return generateOne({ ...flags, seed: seed === undefined ? undefined : seed + i, name: numbered });
  });
  const rows = saveOrPrint(
    made.map(({ scenario }) => scenario),
    flags,
  ).map((saved, i) => {
    const { scenario, seed, opposition } = made[i]!;
    return { name: scenario.name, seed, outcomes: String(outcomeCount(scenario.domain)), ...opposition, ...saved };
  });
  if (rows.length === 0) return;
  type Row = (typeof rows)[number];
  const measured = {
    title: "Opposition",
    cell: (row: Row) => figure(row.opposition) + (row.exact ? "" : " (exact: false)"),
  };
  const columns = [
    { title: "Scenario", cell: (row: Row) => row.path },
    { title: "Seed", cell: (row: Row) => row.seed ?? "none" },
  ];
  if (flags.json) printJson(rows);
  else print(table(flags.opposition === undefined ? columns : [...columns, measured], rows));
}

export function defineGenerate(command: Command): void {
  command
    .description("make random scenarios; a range such as 3..6 is drawn from")
    .option(
      "--seed <n>",
      "the same seed and flags give the same scenario (default: none, so that no party can guess it)",
      wholeNumber(0),
    )
    .option("--count <n>", "how many scenarios, each with the next seed", wholeNumber(1), 1)
    .option("--name <name>", "the scenario's name (default: generated-SEED, or random letters)")
    .addOption(
      new Option("--league <name>", "make scenarios of the kind that this league played").choices(SCENARIO_LEAGUES),
    )
    .option("--parties <n>", "profiles in each scenario (default: 2)", wholeNumber(2))
    .option("--issues <range>", "issues in each scenario (default: 5)", span)
    .option("--values <range>", "values of each issue (default: 3..6)", span)
    .option("--opposition <range>", "the opposition to aim for; up to about 0.7 with two parties", span)
    .option("--reservation <range>", "each party's reservation value (default: 0)", span)
    .option("--discount <range>", "each party's discount (default: 1)", span)
    .addOption(formatOption().default("native"));
  addOutputFlags(command).action(generate);
}
