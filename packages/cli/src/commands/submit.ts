import { realpathSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { findAgent } from "@arena/core/agents/source";
import { call, type Remote } from "@arena/server/client/api";
import { isSentAsItIs, packAgent } from "@arena/server/client/pack";
import type { Entry } from "@arena/server/contract/types";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { Command } from "commander";
import { note, print, printJson } from "../output.ts";
import { addRemoteFlags, type RemoteFlags, remoteOf } from "../remote-flags.ts";

const POLL_MS = 1000;
const MARKS = { pass: "ok  ", warn: "WARN", fail: "FAIL", skip: "skip" };

function describeEntry({ version, report }: Entry, earlier: number | null): string {
  const lines = report.checks.map(({ name, status, detail }) => {
    return `${MARKS[status]}  ${name}${detail && `\n${detail.replace(/^/gm, "      ")}`}`;
  });
  const standing = earlier === null ? "You have no entry yet." : `Your entry is still version ${earlier}.`;
  const verdict = report.passed ? "passed, and is now your entry." : `failed. ${standing}`;
  return [...lines, "", `Version ${version} ${verdict}`].join("\n");
}

/** The server works out what a folder without an agent.json holds, as it does for one from the web app. */
function pathOf(agent: string): string {
  const stats = statSync(agent, { throwIfNoEntry: false });
  if (stats?.isDirectory() || (stats && isSentAsItIs(agent))) return realpathSync(agent);
  const { source } = findAgent(agent);
  if (source.kind === "file" || source.kind === "folder") return source.path;
  const what = source.kind === "built-in" ? "built in" : "a framework's class";
  throw new InputError(`${agent} is ${what}; submit a file or a folder of your own`);
}

/** Asking now and then outlasts a proxy's time limit, which one long request would not. */
async function verdictOn(remote: Remote, submitted: Entry): Promise<Entry> {
  let entry = submitted;
  while (entry.checking) {
    await setTimeout(POLL_MS);
    entry = (await call(remote, "listEntries")).find(({ version }) => version === submitted.version)!;
  }
  return entry;
}

async function submit(address: string, agent: string, flags: RemoteFlags & { json?: boolean }): Promise<void> {
  const remote = remoteOf(address, flags);
  const path = pathOf(agent);
  const { competitor, maxUpload } = await call(remote, "me");
  if (!competitor) throw new InputError("that is the organiser's token; submit with a competitor's");
  const files = await packAgent(path, maxUpload);
  if (files.length === 0) throw new InputError(`${agent} holds no file to send`);
  note(`Sending ${counted(files.length, "file")} for ${competitor.name}, and waiting for the check…`);
  const entry = await verdictOn(
    remote,
    await call(remote, "submitEntry", { query: { wait: "false" }, body: { files } }),
  );
  if (flags.json) printJson(entry);
  else print(describeEntry(entry, competitor.entry));
  if (!entry.report.passed) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .argument("<url>", "the server's address")
    .argument("<agent>", "a .ts, .js or .py file, a zip, or an agent's folder");
  addRemoteFlags(command, "ARENA_TOKEN").option("--json", "print the report as JSON").action(submit);
}
