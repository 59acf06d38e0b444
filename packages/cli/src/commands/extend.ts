import { extendRun } from "@arena/core/run/lifecycle";
import { InputError } from "@arena/text/errors";
import type { Command } from "commander";
import { addPlaceFlags, type PlaceFlags } from "../distribution-flags.ts";
import { each, wholeNumber } from "../flags.ts";
import { note } from "../output.ts";
import { runInTerminal } from "../run-in-terminal.ts";

interface Flags extends PlaceFlags {
  readonly agent?: readonly string[];
  readonly agentB?: readonly string[];
  readonly repeats?: number;
  readonly allowChanged?: boolean;
  readonly json?: boolean;
}

async function extend(folder: string, flags: Flags): Promise<void> {
  const { agent: agents, agentB: agentsB, repeats, allowChanged } = flags;
  if (!agents && !agentsB && repeats === undefined) throw new InputError("say what to add, with --agent or --repeats");
  await runInTerminal(folder, flags, (options) =>
    extendRun(folder, { agents, agentsB, repeats }, { ...options, allowChanged, note }),
  );
}

export function define(command: Command): void {
  command
    .argument("<dir>", "the run's folder")
    .option("--agent <agent>", "an agent to add (repeatable)", each)
    .option("--agent-b <agent>", "an agent to add to side B (repeatable)", each)
    .option("--repeats <n>", "how often each pairing is to have been played in all", wholeNumber(1));
  addPlaceFlags(command)
    .option("--allow-changed", "go on although an agent's code has changed")
    .option("--json", "print the results as JSON")
    .action(extend);
}
