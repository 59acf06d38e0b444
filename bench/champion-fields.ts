// The competition entries that champion is measured against, and each field's rules. Never tune on these seeds.
import { readFileSync } from "node:fs";
import type { Framework } from "../packages/arena/src/agents/frameworks/names.ts";
import { generateScenario, type ScenarioObject, type TournamentSettings } from "../packages/arena/src/index.ts";
import { corpusFolder } from "./genius-scenarios.ts";

const FIRST_SEED = 910_001;

export interface Field {
  readonly title: string;
  readonly framework: Framework;
  /** Short class names. docs/competitors/champion.md says how they were chosen. */
  readonly entries: readonly string[];
  readonly rules: Omit<TournamentSettings, "scenarios" | "agents">;
  scenario(seed: number): ScenarioObject;
}

/** Half have discounts and half have reservation values, in all four combinations. */
export function geniusScenario(seed: number): ScenarioObject {
  return generateScenario({
    seed,
    issues: [3, 5],
    values: [3, 6],
    opposition: [0.1, 0.55],
    discount: seed % 2 === 0 ? 1 : [0.3, 1],
    reservation: seed % 4 < 2 ? 0 : [0, 0.5],
  });
}

export const FIELDS = {
  genius: {
    title: "Genius's winners",
    framework: "genius",
    entries: ["KLH", "CUHKAgent", "TheFawkes", "Atlas3", "PonPokoAgent", "AgreeableAgent2018"],
    rules: { rounds: 100 },
    scenario: geniusScenario,
  },
  anl2023: {
    title: "ANL 2022 and 2023",
    framework: "geniusweb",
    entries: ["DreamTeam109Agent", "ChargingBoul", "MiCRO2023", "MiCROAgent", "AntHeartAgent", "TripleE"],
    rules: { league: "anl2023", rounds: 100 },
    scenario: (seed) => generateScenario({ seed, league: "anl2023" }),
  },
  anl2024: {
    title: "ANL 2024",
    framework: "negmas",
    entries: ["Shochan", "UOAgent", "AntiAgent", "HardChaosNegotiator", "KosAgent", "Nayesian2"],
    rules: { league: "anl2024", rounds: "10..100", repeats: 1 },
    scenario: (seed) => generateScenario({ seed, league: "anl2024" }),
  },
  anl2026: {
    title: "ANL 2026",
    framework: "negmas",
    entries: ["PerikosV3", "MirageV145", "AaNanteLucky", "StaBornNeg", "AnchorNegotiator", "AOA008"],
    rules: { league: "anl2026" },
    scenario: (seed) => generateScenario({ seed, league: "anl2026", issues: [1, 3] }),
  },
} satisfies Record<string, Field>;

export function seedsOf(count: number): number[] {
  return Array.from({ length: count }, (_, i) => FIRST_SEED + i);
}

/** An entry's name for `agents`, from the corpus's census. Of two classes with one name, the competition's is taken. */
export function entryAgent(framework: Framework, name: string): string {
  const census = readFileSync(corpusFolder(`agents/${framework}-census.jsonl`), "utf8");
  const classes = census
    .trim()
    .split("\n")
    .map((line): string => JSON.parse(line).class);
  const found = classes.find((each) => each.endsWith(`.${name}`) && !each.includes(".CSE3210."));
  if (!found) throw new Error(`The census of ${framework} has no entry ${name}`);
  return `${framework}:${found}`;
}
