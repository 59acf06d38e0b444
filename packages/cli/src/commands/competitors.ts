import { call, type Remote } from "@arena/server/client/api";
import type { Competitor, ResponseBody } from "@arena/server/contract/types";
import { table } from "@arena/text/terminal";
import { type Command, Option } from "commander";
import { note, print, printJson } from "../output.ts";
import { addRemoteFlags, type RemoteFlags, remoteOf } from "../remote-flags.ts";

interface Flags extends RemoteFlags {
  readonly url: string;
  readonly json?: boolean;
  readonly mode?: Competitor["mode"];
}

const serverOf = (flags: Flags): Remote => remoteOf(flags.url, flags);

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

async function list(flags: Flags): Promise<void> {
  const competitors = await call(serverOf(flags), "listCompetitors");
  const columns = [
    { title: "Id", cell: ({ id }: Competitor) => id },
    { title: "Name", cell: ({ name }: Competitor) => name },
    { title: "Mode", cell: ({ mode }: Competitor) => mode },
    { title: "Entry", cell: ({ entry }: Competitor) => (entry === null ? "none" : `version ${entry}`) },
    { title: "Presence", cell: presenceOf },
  ];
  if (flags.json) printJson(competitors);
  else if (competitors.length > 0) print(table(columns, competitors));
  else note('There are no competitors yet; "arena competitors add NAME" adds one.');
}

export function define(command: Command): void {
  const action = (usage: string, summary: string): Command =>
    addRemoteFlags(command.command(usage).description(summary), "ARENA_ADMIN_TOKEN")
      .addOption(new Option("--url <url>", "the server's address").env("ARENA_SERVER").default("http://127.0.0.1:8080"))
      .option("--json", "print the answer as JSON");
  action("list", "list the competitors, and who is connected").action(list);
  action("add <name>", "add a competitor, and print its token")
    .addOption(new Option("--mode <mode>", "how it may take part (default: any)").choices(["any", "remote", "upload"]))
    .action(async (name: string, flags: Flags) => {
      showToken(await call(serverOf(flags), "createCompetitor", { body: { name, mode: flags.mode } }), flags);
    });
  action("renew <id>", "replace a competitor's token, revoked or not").action(async (id: string, flags: Flags) => {
    showToken(await call(serverOf(flags), "renewToken", { id }), flags);
  });
  action("revoke <id>", "revoke a token, and close its connections").action(async (id: string, flags: Flags) => {
    await call(serverOf(flags), "revokeCompetitor", { id });
    if (flags.json) printJson({ id, revoked: true });
    else note(`The token of ${id} is revoked.`);
  });
}
