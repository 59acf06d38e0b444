// party972 in the arena, and in the same run in Genius's own tournament runner and in NegMAS.
import { readFileSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { execa } from "execa";
import { codeFilesIn } from "../packages/arena/src/agents/frameworks/folder.ts";
import { cliPath, costOf, inScratch } from "./command.ts";
import { type Figure, medianOf, secondsOf } from "./figure.ts";
import { corpusFolder, geniusFolder } from "./genius-scenarios.ts";

const CLASSES = ["Boulware", "Conceder", "Linear"].map((name) => `agents.TimeDependentAgent${name}`);
const SESSIONS = 972;

/** One line for each session in a log of Genius's format: each seat's class, profile and utility. */
function outcomesIn(log: string): string[] {
  const text = readFileSync(log, "utf8").replace(/^sep=.*\s*/, "");
  const rows = parse<Record<string, string>>(text, {
    columns: true,
    delimiter: ";",
    relaxColumnCount: true,
    relaxQuotes: true,
  });
  const seat = (row: Record<string, string>, n: number): unknown[] => [
    row[`Agent ${n}`]!.replace(/@\d+$/, ""),
    row[`Profile ${n}`],
    Number(row[`Utility ${n}`]).toFixed(9),
  ];
  return rows.map((row) => JSON.stringify([seat(row, 1), seat(row, 2)]));
}

function countShared(ours: readonly string[], theirs: readonly string[]): number {
  const unmatched = [...theirs];
  return ours.filter((outcome) => unmatched.includes(outcome) && unmatched.splice(unmatched.indexOf(outcome), 1))
    .length;
}

const TOURNAMENT = "genius/party972.tournament.xml";

/** The whole command, with our built-in agents in the place of Genius's classes. */
const builtInSeconds = (): Promise<number> =>
  medianOf(3, () =>
    inScratch(async (folder) => {
      const flags = ["--sandbox", "os", "--out", join(folder, "run")];
      return (await costOf(["tournament", corpusFolder(TOURNAMENT), ...flags])).seconds;
    }),
  );

async function againstNegmas(builtIn: number): Promise<Figure[]> {
  const python = process.env.ARENA_PYTHON;
  if (!python) {
    console.log("  NegMAS is left out: set ARENA_PYTHON to an interpreter that has it");
    return [];
  }
  const script = join(import.meta.dirname, "negmas_runner.py");
  const theirs = await secondsOf(async () => {
    const { stdout } = await execa(python, [script, geniusFolder("partydomain")]);
    if (Number(stdout) !== SESSIONS) throw new Error("NegMAS did not play every session");
  });
  return [
    { name: "NegMAS", value: theirs, unit: "s" },
    { name: "built-in agents", value: theirs / builtIn, unit: "times as fast as NegMAS" },
  ];
}

async function againstGenius(builtIn: number): Promise<Figure[]> {
  if (!process.env.ARENA_GENIUS) {
    console.log("  Genius is left out: set ARENA_GENIUS to its jar or its folder");
    return [];
  }
  const genius = resolve(process.env.ARENA_GENIUS);
  const jars = statSync(genius).isFile() ? [genius] : codeFilesIn(genius).filter((file) => file.endsWith(".jar"));
  const file = corpusFolder(TOURNAMENT);
  const arena = (...args: string[]): Promise<unknown> => execa(process.execPath, [cliPath, ...args]);
  return inScratch(async (folder) => {
    const run = join(folder, "run");
    const map = CLASSES.flatMap((name) => ["--map", `${name}=genius:${name}`]);
    // This compiles the bridge if it is not in the cache yet, which a user pays for once.
    await arena("agents");
    const ours = await secondsOf(() => arena("tournament", file, ...map, "--sandbox", "os", "--out", run));
    await arena("export", run, "--format", "genius");
    const same = countShared(
      outcomesIn(join(run, "log.csv")),
      outcomesIn(corpusFolder("genius-expected/logs/party972.log.csv")),
    );
    const options = ["-Djava.awt.headless=true", "--add-opens", "java.base/java.lang=ALL-UNNAMED"];
    const runner = [...options, "-cp", jars.join(delimiter), "genius.cli.Runner", file, "./log"];
    const theirs = await secondsOf(() => execa("java", runner, { cwd: folder, stdout: "ignore" }));
    if (outcomesIn(join(folder, "log.csv")).length !== SESSIONS) throw new Error("Genius did not play every session");
    return [
      {
        name: "sessions with the utilities of Genius's log",
        value: same,
        unit: `of ${SESSIONS}`,
        target: { atLeast: SESSIONS },
      },
      { name: "Genius's classes in the arena", value: ours, unit: "s" },
      { name: "Genius's runner", value: theirs, unit: "s" },
      { name: "built-in agents", value: theirs / builtIn, unit: "times as fast as Genius", target: { atLeast: 20 } },
      {
        name: "Genius's classes in the arena",
        value: ours / theirs,
        unit: "of Genius's time",
        target: { atMost: 0.5 },
      },
    ];
  });
}

export async function measure(): Promise<Figure[]> {
  const builtIn = await builtInSeconds();
  return [
    { name: "built-in agents", value: builtIn, unit: "s" },
    ...(await againstGenius(builtIn)),
    ...(await againstNegmas(builtIn)),
  ];
}
