import { join } from "node:path";
import { execa, type Options, type Subprocess } from "execa";
import { sessionsJsonl } from "../../packages/arena/src/reports/sessions-export.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { root } from "./needs.ts";

export const cliPath = join(root, "dist/cli.js");

/** Runs the built command. It resolves whatever the exit status. */
export function arena(args: string[], options: Options = {}) {
  return execa(process.execPath, [cliPath, ...args], { reject: false, ...options, encoding: "utf8", lines: false });
}

/** Runs a command that must succeed, and returns its standard output. */
export async function arenaOutput(args: string[], options: Options = {}) {
  const { exitCode, stdout, stderr } = await arena(args, options);
  if (exitCode !== 0) throw new Error(`arena ${args.join(" ")} exited with ${exitCode}:\n${stderr}`);
  return stdout as string;
}

export async function arenaJson(args: string[], options: Options = {}) {
  return JSON.parse(await arenaOutput([...args, "--json"], options));
}

/** Every result of a run in index order, as `arena export --format jsonl` writes it, less the cost of starting the command. */
export const exported = (run: string) =>
  withRun(run, (stored) => Array.from(sessionsJsonl(stored, false), (line) => JSON.parse(line)));

export const repeated = (flag: string, values: string[]) => values.flatMap((value) => [flag, value]);

/** Resolves once a running process writes these words, from now on. Rejects with its output if it ends first. */
export function untilSaid(running: Subprocess, words: string) {
  let said = "";
  return new Promise<void>((resolve, reject) => {
    for (const stream of [running.stdout, running.stderr]) {
      stream?.on("data", (chunk: Buffer) => {
        said += chunk;
        if (said.includes(words)) resolve();
      });
    }
    running.on("close", () => reject(new Error(`it ended without saying "${words}":\n${said}`)));
  });
}
