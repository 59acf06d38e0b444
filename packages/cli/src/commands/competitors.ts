import { readBytes } from "@arena/scenario-files/text";
import { call } from "@arena/server/client/api";
import type { Competitor, ResponseBody } from "@arena/server/contract/types";
import { table } from "@arena/text/terminal";
import { counted } from "@arena/text/wording";
import { type Command, Option } from "commander";
import { deadlineFlag, deadlineOf, type OrganiserFlags, organiserCommand, serverOf } from "../organiser-flags.ts";
import { note, print, printJson } from "../output.ts";

interface Flags extends OrganiserFlags {
  readonly mode?: Competitor["mode"];
  readonly competition?: string;
  readonly name?: string;
  readonly contact?: string;
  readonly deadline?: string;
  readonly disqualified?: boolean;
}

function remarkOn({ disqualified, latest, entryProblem }: Competitor): string {
  if (disqualified) return "disqualified";
  if (!latest || latest.status === "passed") return entryProblem ? `fails under the new settings: ${entryProblem}` : "";
  return `version ${latest.version} ${latest.status === "checking" ? "is being checked" : `failed: ${latest.problem}`}`;
}

function presenceOf({ revoked, connections, playing, lastSeenAt }: Competitor): string {
  if (revoked) return "revoked";
  if (connections > 0) return `${connections} connected, ${playing} playing`;
  return lastSeenAt ? `last seen ${lastSeenAt}` : "not connected";
}

function showToken(issued: ResponseBody<"renewToken">, { json }: Flags): void {
  if (json) printJson(issued);
  else {
    note(`The token of ${issued.competitor.name} (id ${issued.competitor.id}), shown this once:`);
    print(issued.token);
  }
}

function show(competitors: readonly Competitor[]): void {
  const columns = [
    { title: "Id", cell: ({ id }: Competitor) => id },
    { title: "Name", cell: ({ name }: Competitor) => name },
    { title: "Mode", cell: ({ mode }: Competitor) => mode },
    { title: "Entry", cell: ({ entry }: Competitor) => (entry === null ? "none" : `version ${entry}`) },
    // A team that only uploads never connects.
    ...(competitors.some(({ mode, revoked }) => mode !== "upload" || revoked)
      ? [{ title: "Presence", cell: presenceOf }]
      : []),
    ...(competitors.some(remarkOn) ? [{ title: "Remark", cell: remarkOn }] : []),
  ];
  print(table(columns, competitors));
}

async function list({ competition, ...flags }: Flags): Promise<void> {
  const competitors = await call(serverOf(flags), "listCompetitors", { query: { competition } });
  if (flags.json) printJson(competitors);
  else if (competitors.length > 0) show(competitors);
  else note('There are no competitors yet; "arena competitors add NAME" adds one.');
}

async function importRoster(file: string, { competition, mode, ...flags }: Flags): Promise<void> {
  const body = { base64: readBytes(file).toString("base64"), competition, mode };
  const answer = await call(serverOf(flags), "importCompetitors", { body });
  if (flags.json) return printJson(answer);
  if (answer.skipped.length > 0) note(`Left as they were: ${answer.skipped.join(", ")}.`);
  note(`Added ${counted(answer.issued.length, "competitor")}.`);
  print(answer.sheet.trimEnd());
}

async function change(id: string, { name, mode, contact, disqualified, deadline, ...flags }: Flags): Promise<void> {
  const body = { name, mode, contact, disqualified, deadline: deadlineOf(deadline) };
  const competitor = await call(serverOf(flags), "updateCompetitor", { id, body });
  if (flags.json) printJson(competitor);
  else show([competitor]);
}

export function define(command: Command): void {
  const action = (usage: string, summary: string): Command => organiserCommand(command, usage, summary);
  const mode = (remark: string): Option =>
    new Option("--mode <mode>", `how it may take part${remark}`).choices(["any", "remote", "upload"]);
  const adding = (usage: string, summary: string): Command =>
    action(usage, summary)
      .option("--competition <id>", "as a team of this competition")
      .addOption(mode(" (default: upload in a competition, otherwise any)"));
  action("list", "list the competitors, their entries, and who is connected")
    .option("--competition <id>", "only the teams of this competition")
    .action(list);
  adding("add <name>", "add a competitor, and print its token").action(async (name: string, flags: Flags) => {
    const body = { name, mode: flags.mode, competition: flags.competition };
    showToken(await call(serverOf(flags), "createCompetitor", { body }), flags);
  });
  adding("import <file>", "add the competitors in a CSV file, and print their links as CSV").action(importRoster);
  action("set <id>", "rename a competitor, change its mode or its deadline, or disqualify it")
    .option("--name <name>", "its new name")
    .option("--contact <text>", "its members or their addresses")
    .addOption(mode(""))
    .option("--deadline <time>", "its own deadline for entries, or none", deadlineFlag)
    .option("--disqualified", "leave it out of the ladder, the stages and the standings")
    .option("--no-disqualified", "take it back in")
    .action(change);
  action("renew <id>", "replace a competitor's token, revoked or not").action(async (id: string, flags: Flags) => {
    showToken(await call(serverOf(flags), "renewToken", { id }), flags);
  });
  action("revoke <id>", "revoke a token, and close its connections").action(async (id: string, flags: Flags) => {
    await call(serverOf(flags), "revokeCompetitor", { id });
    if (flags.json) printJson({ id, revoked: true });
    else note(`The token of ${id} is revoked.`);
  });
}
