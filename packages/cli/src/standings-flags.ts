import { RANKINGS } from "@arena/core/reports/figures";
import { type Command, Option } from "commander";
import { each } from "./flags.ts";

/** The flags of a `StandingsView`. */
export function addStandingsFlags(command: Command): Command {
  return command
    .addOption(new Option("--rank-by <figure>", "what to rank the agents by (default: score)").choices(RANKINGS))
    .option("--without <agent>", "leave out this agent's sessions, as if it had not entered (repeatable)", each);
}
