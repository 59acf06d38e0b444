import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { call, download } from "@arena/server/client/api";
import { stageName } from "@arena/server/contract/competitions";
import type {
  Competition,
  LadderTable,
  PublicationLevel,
  StageName,
  StagePlan,
  TeamStanding,
} from "@arena/server/contract/types";
import { InputError, messageOf } from "@arena/text/errors";
import { type Column, table } from "@arena/text/terminal";
import { counted, duration, figure, grouped } from "@arena/text/wording";
import { Argument, type Command, Option } from "commander";
import { type OrganiserFlags, organiserCommand, serverOf } from "../organiser-flags.ts";
import { note, print, printJson, warn } from "../output.ts";
import { defineSetup } from "./competition-setup.ts";

type Flags = OrganiserFlags & { readonly stage?: StageName };

type Row = LadderTable["rows"][number];

const TEAM: Column<Row> = { title: "Team", cell: ({ name }) => name };
const SCORE: Column<Row> = { title: "Score", align: "right", cell: ({ score }) => figure(score) };
const RECORD: Column<Row>[] = [
  { title: "Violations", align: "right", cell: ({ violations }) => violations },
  { title: "Entry", align: "right", cell: ({ entry }) => entry ?? "" },
];

const STANDINGS: Column<TeamStanding>[] = [
  { title: "#", align: "right", cell: ({ rank }) => rank ?? "" },
  TEAM,
  { title: "Stage", cell: ({ stage, remark, kind }) => (kind === "house" ? "house agent" : (stage ?? remark ?? "")) },
  SCORE,
  { title: "95% interval", cell: ({ interval }) => interval?.map((bound) => figure(bound)).join(" to ") ?? "" },
  { title: "Could rank", align: "right", cell: ({ rankRange }) => [...new Set(rankRange)].join("-") },
  ...RECORD,
];

function stageLine({
  stage,
  status,
  sessions,
  secondsLeft,
  publication,
  error,
}: Competition["stages"][number]): string {
  const progress = `${grouped(sessions.played)} of ${counted(sessions.total, "session")}`;
  const more = [
    secondsLeft !== null && `about ${duration(secondsLeft)} left`,
    publication && `published: ${publication}`,
    error,
  ];
  return [`The ${stage}: ${status}`, progress, ...more.filter(Boolean)].join(", ");
}

function planLine({ stage, problem, teams, sessions, seconds }: StagePlan): string {
  if (problem) return `The ${stage} cannot start yet: ${problem}.`;
  return `The ${stage}: ${counted(teams.length, "team")}, ${counted(sessions, "session")}, about ${duration(seconds)}.`;
}

async function list(flags: Flags): Promise<void> {
  const competitions = await call(serverOf(flags), "listCompetitions");
  if (flags.json) return printJson(competitions);
  if (competitions.length === 0)
    return note('There are no competitions yet; "arena competitions create NAME" makes one.');
  const columns: Column<(typeof competitions)[number]>[] = [
    { title: "Id", cell: ({ id }) => id },
    { title: "Name", cell: ({ name }) => name },
    { title: "Teams", align: "right", cell: ({ teams }) => teams },
    { title: "Deadline", cell: ({ deadline }) => deadline ?? "none" },
  ];
  print(table(columns, competitions));
}

async function show(id: string, flags: Flags): Promise<void> {
  const server = serverOf(flags);
  const competition = await call(server, "getCompetition", { id });
  const { name, teams, deadline, rules, stages } = competition;
  const next = await call(server, "planStage", { id });
  const ladder = await call(server, "getLadder", { id });
  const standings = stages.length > 0 ? await call(server, "getStandings", { id, query: { stage: flags.stage } }) : [];
  if (flags.json) return printJson({ competition, next, ladder, standings });
  const facts = [
    ["Teams", teams],
    ["Entries close", deadline ?? "when the last stage begins"],
    ...rules,
    ["Ladder", ladder.state],
  ];
  print(
    [
      name,
      ...facts.map((fact) => `  ${fact.join(": ")}`),
      "",
      ...stages.map(stageLine),
      ...(next ? [planLine(next)] : []),
    ].join("\n"),
  );
  if (standings.length > 0) print(`\n${table(STANDINGS, standings)}`);
  else if (ladder.rows.length > 0) print(`\nThe practice ladder\n${table([TEAM, SCORE, ...RECORD], ladder.rows)}`);
}

async function start(id: string, stage: StageName, flags: Flags & { dryRun?: boolean }): Promise<void> {
  const server = serverOf(flags);
  const next = await call(server, "planStage", { id });
  if (flags.dryRun && next?.stage !== stage) throw new InputError(`the ${stage} is not the next stage`);
  const started = flags.dryRun ? null : await call(server, "startStage", { id, body: { stage } });
  if (flags.json) return printJson(started ?? next);
  next?.warnings.forEach(warn);
  if (next) print(planLine(next));
  if (started) note(`It is playing as the run ${started.run.id}. "arena competitions show ${id}" tells how far it is.`);
}

async function exportFile(id: string, flags: Flags & { format: "standings" | "entries"; to?: string }): Promise<void> {
  const { format, stage, to = `${id}-${format}.${format === "entries" ? "zip" : "csv"}` } = flags;
  const body = await download(serverOf(flags), "exportCompetition", { id, query: { format, stage } });
  await pipeline(body, to === "-" ? process.stdout : createWriteStream(to)).catch((error: unknown) => {
    throw new InputError(`cannot write ${to}: ${messageOf(error)}`);
  });
  if (to !== "-") (flags.json ? printJson : print)(to);
}

export function define(command: Command): void {
  const action = (usage: string, summary: string): Command => organiserCommand(command, usage, summary);
  const stageFlag = (help: string): Option => new Option("--stage <stage>", help).choices(stageName.options);
  action("list", "list the competitions").action(list);
  defineSetup(command);
  action("invite <id>", "print a further link for each team, as CSV").action(async (id: string, flags: Flags) => {
    const answer = await call(serverOf(flags), "inviteTeams", { id });
    if (flags.json) printJson(answer);
    else print(answer.sheet.trimEnd());
  });
  action("show <id>", "print its rules, its stages and its standings")
    .addOption(stageFlag("the standings of this stage alone"))
    .action(show);
  action("start <id>", "freeze the entries, and start a stage")
    .addArgument(new Argument("<stage>").choices(stageName.options))
    .option("--dry-run", "only count its sessions, and estimate its time")
    .action(start);
  action("publish <id>", "show its finished stages to anybody")
    .addArgument(
      new Argument("<level>", "how much of them").choices(["standings", "sessions", "everything", "nothing"]),
    )
    .action(async (id: string, given: PublicationLevel | "nothing", flags: Flags) => {
      const server = serverOf(flags);
      const competition = await call(server, "publishCompetition", {
        id,
        body: { level: given === "nothing" ? null : given },
      });
      if (flags.json) printJson(competition);
      else if (given !== "nothing") print(new URL(`/competitions/${encodeURIComponent(id)}`, server.url).href);
    });
  action("export <id>", "save the standings as CSV, or the entries as a zip")
    .addOption(new Option("--format <format>", "what to save").choices(["standings", "entries"]).default("standings"))
    .addOption(stageFlag("of this stage, in place of the overall standings or the current entries"))
    .option("--to <file>", "where to save it; - is standard output")
    .action(exportFile);
  action("clear-uploads <id>", "delete the files of replaced entries").action(async (id: string, flags: Flags) => {
    const answer = await call(serverOf(flags), "clearUploads", { id });
    if (flags.json) printJson(answer);
    else note(`Deleted ${counted(answer.cleared, "upload")}.`);
  });
  action("delete <id>", "delete it and revoke its teams' tokens; the runs of its stages stay").action(
    async (id: string, flags: Flags) => {
      await call(serverOf(flags), "deleteCompetition", { id });
      if (flags.json) printJson({ id, deleted: true });
    },
  );
}
