import { type Command, Option } from "commander";

const FLAGS = [
  { name: "genius", variable: "ARENA_GENIUS", help: "Genius's jar, or a folder of jars such as an installation" },
  { name: "python", variable: "ARENA_PYTHON", help: "the Python that has geniusweb or negmas" },
];

/** Each flag sets its variable, which is where the arena looks for a framework. */
export function addFrameworkFlags(command: Command): void {
  for (const { name, variable, help } of FLAGS) {
    const option = new Option(`--${name} <path>`, `${help} (env: ${variable})`).helpGroup("Other frameworks:");
    command.addOption(option).on(`option:${name}`, (path: string) => {
      process.env[variable] = path;
    });
  }
}
