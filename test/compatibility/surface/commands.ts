import type { Installation } from "../installation.ts";

/** The entries of a help text, each on one line, with the heading above it. */
function entriesOf(help: string) {
  return help
    .replace(/\n {3,}/g, "  ")
    .split("\n\n")
    .flatMap((section) => {
      const [heading, ...lines] = section.split("\n");
      return lines.filter((line) => line.startsWith("  ")).map((line) => ({ heading, text: line.trim() }));
    });
}

/** Every command, argument, flag and choice that the help shows. */
export async function commandFacts(arena: Installation, command: string[] = []): Promise<string[]> {
  const help = await arena.output([...command, "--help"]);
  const name = ["arena", ...command].join(" ");
  const operands = (/^Usage: .*/.exec(help)[0].match(/[<[][^>\]]+/g) ?? []).filter((each) => each !== "[options");
  const required = operands.flatMap((each, i) => (each.startsWith("<") ? i + 1 : []));
  const facts = [name, `${name} requires ${required}`, ...operands.map((_, i) => `${name} takes argument ${i + 1}`)];
  for (const { heading, text } of entriesOf(help)) {
    const [term] = text.split("  ");
    if (term.startsWith("-")) {
      const choices = /choices:\s+((?:"[^"]*",?\s*)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
      const values = [...(/[<[]/.test(term) ? ["VALUE"] : []), ...(term.includes("<") ? [] : ["alone"]), ...choices];
      for (const flag of term.match(/(?<=^| )--?[\w-]+/g))
        facts.push(...values.map((each) => `${name} ${flag} ${each}`));
    } else if (heading !== "Arguments:" && operands.includes("[command") && !/^help\b/.test(term)) {
      facts.push(...(await commandFacts(arena, [...command, /^[\w-]+/.exec(term)[0]])));
    }
  }
  return facts;
}
