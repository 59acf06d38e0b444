#!/usr/bin/env node
import { VERSION } from "@arena/system/installation";
import { InputError, messageOf, RunError } from "@arena/text/errors";
import { Command, CommanderError } from "commander";
import { commands } from "./commands.ts";
import { addFrameworkFlags } from "./framework-flags.ts";
import { watchRepeatedFlags } from "./repeated-flags.ts";
import { surviveHangUp } from "./stop-signals.ts";

async function report(error: unknown): Promise<number> {
  const { note } = await import("./output.ts");
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) {
    if (error.code === "commander.excessArguments" && process.argv.includes("--scenario")) {
      note('Repeat a flag for each of its values, and put a pattern in quotes: --scenario "generated/*".');
    }
    return error.exitCode === 0 ? 0 : 2;
  }
  const expected = error instanceof InputError || error instanceof RunError;
  note(`error: ${!expected && process.env.ARENA_LOG && error instanceof Error ? error.stack : messageOf(error)}`);
  if (!expected && !process.env.ARENA_LOG) note("Run it again with ARENA_LOG=debug for the details.");
  return error instanceof InputError ? 2 : 1;
}

async function main(args: string[]): Promise<void> {
  const program = new Command("arena")
    .description("Negotiation sessions and tournaments, with every party in its own sandboxed process.")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride();
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const { name, summary, usesFrameworks, hidden, load } of commands) {
    const command = program.command(name, { hidden }).description(summary);
    if (name !== wanted) continue;
    (await load()).define(command);
    if (usesFrameworks) addFrameworkFlags(command);
    watchRepeatedFlags(command);
  }
  await program.parseAsync(args.length === 0 ? ["--help"] : args, { from: "user" });
}

// A reader such as `head` may close the pipe early; that is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`error: cannot write the output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

surviveHangUp();
await main(process.argv.slice(2)).catch(async (error: unknown) => {
  process.exitCode = await report(error);
});
