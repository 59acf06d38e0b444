// How many of the public competition entries finish a session without a violation, each in the setting that it needs.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { surveyFrameworks } from "../packages/arena/src/agents/frameworks/survey.ts";
import { runSession, type SessionSettings } from "../packages/arena/src/index.ts";
import { messageOf } from "../packages/text/src/errors.ts";
import type { Figure } from "./figure.ts";
import { corpusFolder, geniusFolder } from "./genius-scenarios.ts";

interface Entry {
  readonly class: string;
  readonly settings: SessionSettings;
}

const PERSISTENCE = { DISABLED: "off", SERIALIZABLE: "custom", STANDARD: "standard" } as const;
/** Agent25 fits a line to 20 offers once a tenth of the time has passed, and fails if there have been fewer. */
const ROUNDS_NEEDED: Record<string, number> = { "agents.CSE3210.agent25.agent25.Agent25": 300 };
const GENIUS_TARGET = 141;
/** What a start-up failure says when the interpreter lacks a package that the entry imports. */
const MISSING_PACKAGE = /No module named '([^']+)'/;

function linesOf<T>(name: string): (T & { class: string })[] {
  const text = readFileSync(corpusFolder(`agents/${name}-census.jsonl`), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function geniusEntries(): Entry[] {
  type Setting = { profiles: string[]; seat: number; rounds: number; persistence: keyof typeof PERSISTENCE };
  return linesOf<{ setting: Setting }>("genius").map(({ class: name, setting }) => {
    const profiles = setting.profiles.map(geniusFolder);
    const agents = ["boulware", "boulware"].with(setting.seat, `genius:${name}`);
    const scenario = { scenario: dirname(profiles[0]!), profiles };
    return {
      class: name,
      settings: { scenario, agents, rounds: setting.rounds, persistence: PERSISTENCE[setting.persistence] },
    };
  });
}

function geniusWebEntries(): Entry[] {
  const scenario = corpusFolder("geniusweb/domain00");
  return linesOf<{ okOwnRunner: boolean }>("geniusweb")
    .filter(({ okOwnRunner }) => okOwnRunner)
    .map(({ class: name }) => ({
      class: name,
      settings: { scenario, agents: [`geniusweb:${name}`, "boulware"], rounds: ROUNDS_NEEDED[name] ?? 30 },
    }));
}

function negmasEntries(): Entry[] {
  return linesOf<{ runs: boolean; year: number }>("negmas")
    .filter(({ runs }) => runs)
    .map(({ class: name, year }) => ({
      class: name,
      settings: {
        scenario: corpusFolder("geniusweb/domain00"),
        agents: [`negmas:${name}`, "boulware"],
        rounds: 30,
        reveal: year === 2024 ? "functions" : undefined,
      },
    }));
}

/** Null when the session ends without a violation. */
async function failureOf({ settings }: Entry): Promise<string | null> {
  try {
    const { violation, fault } = await runSession({ ...settings, seed: 1, sandbox: "os" }, { onWarning() {} });
    return fault ?? (violation ? `${violation.kind}: ${violation.message}` : null);
  } catch (error) {
    return messageOf(error);
  }
}

async function census(title: string, entries: readonly Entry[], atLeast?: number): Promise<Figure[]> {
  const waiting = [...entries];
  let [finished, lackingPackages] = [0, 0];
  const lane = async (): Promise<void> => {
    for (let entry = waiting.shift(); entry; entry = waiting.shift()) {
      const failure = await failureOf(entry);
      if (failure === null) finished++;
      else console.log(`  ${entry.class}: ${failure.replace(/\s+/g, " ").slice(-300)}`);
      if (failure !== null && MISSING_PACKAGE.test(failure)) lackingPackages++;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
  const unit = `of ${entries.length}`;
  const target = { atLeast: atLeast ?? entries.length - lackingPackages };
  return [
    { name: `${title} entries that finish a session`, value: finished, unit, target },
    ...(lackingPackages > 0
      ? [{ name: `${title} entries that lack a package here`, value: lackingPackages, unit }]
      : []),
  ];
}

export async function measure(): Promise<Figure[]> {
  const censuses = {
    genius: () => census("Genius", geniusEntries(), GENIUS_TARGET),
    geniusweb: () => census("GeniusWeb", geniusWebEntries()),
    negmas: () => census("NegMAS", negmasEntries()),
  };
  const figures: Figure[] = [];
  for (const status of await surveyFrameworks()) {
    if ("problem" in status) console.log(`  Left out: ${status.problem}`);
    else figures.push(...(await censuses[status.framework]()));
  }
  return figures;
}
