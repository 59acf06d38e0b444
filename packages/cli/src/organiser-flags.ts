// What the commands that manage a server share.
import type { Remote } from "@arena/server/client/api";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addRemoteFlags, type RemoteFlags, remoteOf } from "./remote-flags.ts";

export interface OrganiserFlags extends RemoteFlags {
  readonly url: string;
  readonly json?: boolean;
}

export const serverOf = (flags: OrganiserFlags): Remote => remoteOf(flags.url, flags);

/** Adds a subcommand that calls a server as its organiser. */
export function organiserCommand(parent: Command, usage: string, summary: string): Command {
  return addRemoteFlags(parent.command(usage).description(summary), "ARENA_ADMIN_TOKEN")
    .addOption(new Option("--url <url>", "the server's address").env("ARENA_SERVER").default("http://127.0.0.1:8080"))
    .option("--json", "print the answer as JSON");
}

/** Parses `--deadline`. A time without an offset is local, and a day alone lasts until its end. */
export function deadlineFlag(text: string): string {
  if (text === "none") return text;
  const [, day, time = "23:59:59"] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d\S*))?$/.exec(text.trim()) ?? [];
  const moment = new Date(`${day}T${time}`);
  // Date takes 31 February for a day in March.
  if (!Number.isNaN(moment.getTime()) && new Date(`${day}T00:00Z`).toISOString().startsWith(day!))
    return moment.toISOString();
  throw new InvalidArgumentError('Give a time such as "2030-05-31 17:00", or none.');
}

/** What the API takes for a parsed `--deadline`. */
export const deadlineOf = (flag: string | undefined): string | null | undefined => (flag === "none" ? null : flag);
