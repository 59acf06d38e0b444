import type { Installation } from "../installation.ts";

/** The path of every field in a JSON value. The items of a list share one path. */
export function fieldsOf(value, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, field]) => [`${path}.${key}`, ...fieldsOf(field, `${path}.${key}`)]);
}

const PAIR = "--scenario laptop --agent boulware --agent conceder --rounds 8 --seed 1";
const COMMANDS = [
  `session ${PAIR}`,
  `tournament ${PAIR} --dry-run`,
  `tournament ${PAIR} --agent boa --repeats 2 --out run`,
  `tournament ${PAIR} --shard 1/2 --out first`,
  `tournament ${PAIR} --shard 2/2 --out second`,
  "merge first second --out merged",
  "resume run",
  "results run --timings",
  "replay run 0",
  "replay run 0 --verify",
  "scenario list",
  "scenario inspect laptop",
  "scenario convert laptop --format native-json --to converted.json",
  "scenario generate --seed 1 --to generated.yaml",
  "agents",
  "agents --components",
  "check hardliner",
  "compare boulware conceder --scenario laptop --agent linear --rounds 8 --seed 1 --max-pairs 20",
  "doctor",
];

/** The fields that each command prints with `--json`, the columns of the exports, and the names of what is built in. */
export async function outputFacts(arena: Installation, folder: string) {
  const facts = [];
  for (const command of COMMANDS) {
    const printed = await arena.json(command, folder);
    facts.push(...fieldsOf(printed, `${command}: `));
    if (!/^(agents|scenario list)/.test(command)) continue;
    for (const { kind = "", name, parameters = [] } of printed) {
      const item = `${command} has ${kind} ${name}`;
      facts.push(item, ...parameters.map((parameter) => `${item}:${parameter.name}`));
    }
  }
  const lines = (await arena.output("export run --format jsonl --timings", folder)).split("\n");
  const [header] = (await arena.output("export run --format csv --timings", folder)).split(/\r?\n/);
  facts.push(...lines.flatMap((line) => fieldsOf(JSON.parse(line), "jsonl")));
  facts.push(...header.split(",").map((column) => `csv ${column}`));

  const server = await arena.serve(folder);
  try {
    const ask = async (command, ...operands) => {
      const printed = await arena.json(
        ["competitors", command, ...operands, `--url=${server.url}`, `--token=${server.token}`].join(" "),
        folder,
      );
      facts.push(...fieldsOf(printed, `competitors ${command}: `));
      return printed;
    };
    const { competitor } = await ask("add", "team");
    await ask("renew", competitor.id);
    await ask("list");
  } finally {
    await server.stop();
  }
  return facts;
}
