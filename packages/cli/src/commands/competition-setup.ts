// The subcommands of `arena competitions` that make a competition and change its settings.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { TOURNAMENT_SETTINGS } from "@arena/core/settings/run-settings";
import { SCENARIO_LEAGUES } from "@arena/domain";
import { call } from "@arena/server/client/api";
import type { Body, CompetitionSettings, ResponseBody, UploadedFile } from "@arena/server/contract/types";
import { InputError, messageOf } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import { Argument, type Command } from "commander";
import { each, wholeNumber } from "../flags.ts";
import { deadlineFlag, deadlineOf, type OrganiserFlags, organiserCommand, serverOf } from "../organiser-flags.ts";
import { note, print, printJson, warn } from "../output.ts";
import { addOppositeFlags, addSettingFlags } from "../setting-flags.ts";

const SETS = ["practice", "qualifier", "final"] as const;
const RULES_HEADING = "Rules (by default: --penalty forfeit --names alias --processes fresh --rotate-seats --shuffle):";

type Flags = OrganiserFlags &
  Partial<Omit<CompetitionSettings, "rules" | "deadline" | "houseAgents">> & { deadline?: string; house?: string[] };

function changeOf(flags: Flags, rules: CompetitionSettings["rules"]): Body<"updateCompetition"> {
  const { name, description, practice, qualifier, final, house, houseInStages, finalists, ladderSessions } = flags;
  const given = Object.entries(flags).filter(([key]) => key in TOURNAMENT_SETTINGS || key === "mediator");
  // A deadline in rounds replaces one in seconds, and the other way round.
  const cleared = given.some(([key]) => key === "rounds" || key === "seconds") && {
    rounds: undefined,
    seconds: undefined,
  };
  return {
    ...{ name, description, practice, qualifier, final, houseInStages, finalists, ladderSessions },
    houseAgents: house?.filter((agent) => agent !== "none"),
    deadline: deadlineOf(flags.deadline),
    rules: { ...rules, ...cleared, ...Object.fromEntries(given) },
  };
}

function report(stored: ResponseBody<"createCompetition">, { json }: OrganiserFlags): void {
  if (json) printJson(stored);
  else {
    stored.warnings.forEach(warn);
    print(stored.id);
  }
}

function withSettingFlags(command: Command): Command {
  command
    .option("--description <text>", "what the teams and the public read first")
    .option("--deadline <time>", "for entries, or none", deadlineFlag)
    .option("--house <agent>", "a house agent's id, or none (repeatable; default: boulware, linear and conceder)", each)
    .option("--house-in-stages", "let the house agents play in the stages too")
    .option("--no-house-in-stages", "keep them on the ladder alone")
    .option("--finalists <n>", "how many teams play the final; 0 for no final (default: 8)", wholeNumber(0))
    .option("--ladder-sessions <n>", "the most that one entry asks of the ladder (default: 500)", wholeNumber(0))
    .option("--mediator <agent>", "the mediator, under a protocol that has one");
  for (const set of SETS)
    command.option(`--${set} <id>`, `a scenario on the server, for the ${set} (repeatable)`, each);
  return addOppositeFlags(
    addSettingFlags(command, TOURNAMENT_SETTINGS, RULES_HEADING),
    TOURNAMENT_SETTINGS,
    RULES_HEADING,
  );
}

/** Files that lie in one folder here get one folder in the request, since a domain and its profiles go together. */
function scenarioFiles(paths: readonly string[]): UploadedFile[] {
  try {
    const files = paths.flatMap((path) => {
      const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [""];
      const visible = inside.filter((name) => !name.split(sep).some((segment) => segment.startsWith(".")));
      return visible.map((name) => resolve(join(path, name))).filter((file) => statSync(file).isFile());
    });
    const folders = [...new Set(files.map((file) => dirname(file)))];
    return files.map((file) => ({
      name: `${folders.indexOf(dirname(file)) + 1}/${basename(dirname(file))}/${basename(file)}`,
      base64: readFileSync(file, "base64"),
    }));
  } catch (error) {
    throw new InputError(`cannot read the scenarios: ${messageOf(error)}`);
  }
}

async function addScenarios(
  id: string,
  set: (typeof SETS)[number],
  paths: string[],
  flags: OrganiserFlags & { generate?: number },
): Promise<void> {
  const server = serverOf(flags);
  if ((flags.generate === undefined) === (paths.length === 0))
    throw new InputError("give either files and folders, or --generate N");
  const { settings } = await call(server, "getCompetitionSettings", { id });
  const league = SCENARIO_LEAGUES.find((name) => name === settings.rules.league);
  const generate = { name: set, ...(league ? { league } : { parties: settings.rules.parties }) };
  const body = flags.generate ? { count: flags.generate, generate } : { files: scenarioFiles(paths) };
  const added = await call(server, "addScenarios", { body });
  const { warnings } = await call(server, "updateCompetition", {
    id,
    body: { [set]: [...settings[set], ...added.ids] },
  });
  if (flags.json) return printJson({ ids: added.ids, warnings: [...added.warnings, ...warnings] });
  [...added.warnings, ...warnings].forEach(warn);
  note(`Added ${counted(added.ids.length, "scenario")} to the ${set}.`);
}

export function defineSetup(command: Command): void {
  withSettingFlags(organiserCommand(command, "create <name>", "make a competition, and print its id")).action(
    async (name: string, flags: Flags) => {
      report(await call(serverOf(flags), "createCompetition", { body: { ...changeOf(flags, {}), name } }), flags);
    },
  );
  withSettingFlags(
    organiserCommand(command, "set <id>", "change the settings that are given").option("--name <name>", "its new name"),
  ).action(async (id: string, flags: Flags) => {
    const server = serverOf(flags);
    const { settings } = await call(server, "getCompetitionSettings", { id });
    report(await call(server, "updateCompetition", { id, body: changeOf(flags, settings.rules) }), flags);
  });
  organiserCommand(command, "add-scenarios <id>", "import or generate scenarios for the practice or a stage")
    .addArgument(new Argument("<set>", "what they are for").choices(SETS))
    .argument("[paths...]", "files and folders, or one zip")
    .option("--generate <n>", "generate so many, of the kind of the competition's league", wholeNumber(1))
    .action(addScenarios);
}
