import { createAgent, LANGUAGES, type Language } from "@arena/core/kit/scaffold";
import { shellWord } from "@arena/text/shell";
import { type Command, Option } from "commander";
import { print, warn } from "../output.ts";

export function define(command: Command): void {
  command
    .argument("<dir>", "a new or empty folder; the agent gets its name")
    .addOption(
      new Option("--lang <language>", "the agent's language; python-llm asks a language model")
        .choices(LANGUAGES)
        .default("ts"),
    )
    .action(async (dir: string, { lang }: { lang: Language }) => {
      const { main, target, flags, build } = await createAgent(dir, lang, warn);
      await build();
      const agent = shellWord(target);
      const more = flags.map((flag) => ` ${shellWord(flag)}`).join("");
      print(`Your agent is in ${main}. Try it:

  arena session --scenario laptop --agent ${agent} --agent conceder${more}
  arena check ${agent}${more}
  arena compare ${agent} boulware --scenario laptop${more}`);
    });
}
