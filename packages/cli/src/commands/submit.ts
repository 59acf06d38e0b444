import { findAgent } from "@arena/core/agents/source";
import { call } from "@arena/server/client/api";
import { packAgent } from "@arena/server/client/pack";
import type { Entry } from "@arena/server/contract/types";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { Command } from "commander";
import { note, print, printJson } from "../output.ts";
import { addRemoteFlags, type RemoteFlags, remoteOf } from "../remote-flags.ts";

const MARKS = { pass: "ok  ", warn: "WARN", fail: "FAIL", skip: "skip" };

function describeEntry({ version, report }: Entry, earlier: number | null): string {
  const lines = report.checks.map(({ name, status, detail }) => {
    return `${MARKS[status]}  ${name}${detail && `\n${detail.replace(/^/gm, "      ")}`}`;
  });
  const standing = earlier === null ? "You have no entry yet." : `Your entry is still version ${earlier}.`;
  const verdict = report.passed ? "passed, and is now your entry." : `failed. ${standing}`;
  return [...lines, "", `Version ${version} ${verdict}`].join("\n");
}

async function submit(address: string, agent: string, flags: RemoteFlags & { json?: boolean }): Promise<void> {
  const remote = remoteOf(address, flags);
  const { source } = findAgent(agent);
  if (source.kind !== "file" && source.kind !== "folder")
    throw new InputError(
      `${agent} is ${source.kind === "built-in" ? "built in" : "a framework's class"}; submit a file or a folder of your own`,
    );
  const { competitor, maxUpload } = await call(remote, "me");
  if (!competitor) throw new InputError("that is the organiser's token; submit with a competitor's");
  const files = await packAgent(source.path, maxUpload);
  note(`Sending ${counted(files.length, "file")} for ${competitor.name}, and waiting for the check…`);
  const entry = await call(remote, "submitEntry", { body: { files } });
  if (flags.json) printJson(entry);
  else print(describeEntry(entry, competitor.entry));
  if (!entry.report.passed) process.exitCode = 1;
}

export function define(command: Command): void {
  command.argument("<url>", "the server's address").argument("<agent>", "a file, or an agent's folder");
  addRemoteFlags(command, "ARENA_TOKEN").option("--json", "print the report as JSON").action(submit);
}
