// How far each built-in imitation is from its original: both play the same sessions against the same opponents.
import type { Framework } from "../packages/arena/src/agents/frameworks/names.ts";
import { generateScenario, runTournament, type SessionResult } from "../packages/arena/src/index.ts";
import { entryAgent, geniusScenario, seedsOf } from "./champion-fields.ts";
import type { Figure } from "./figure.ts";

const SCENARIOS = 6;
const ROUNDS = 100;
const OPPONENTS = ["champion", "boulware", "conceder"];
const ORIGINALS: Record<Framework, Record<string, string>> = {
  genius: { hardheaded: "KLH", "agent-k": "Agent_K", atlas3: "Atlas3", "nice-tit-for-tat": "NiceTitForTat" },
  geniusweb: { micro: "MiCROAgent" },
  negmas: {},
};

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

interface Outcome {
  readonly opponent: string;
  readonly own: number;
  readonly theirs: number;
}

/** One agent's sessions, by their scenario, opponent and seat. */
function outcomesOf(agent: string, results: readonly SessionResult[]): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>();
  for (const { scenario, parties } of results) {
    const [own, other] = parties[0]?.agent === agent ? parties : parties.toReversed();
    if (own?.agent !== agent || !other) continue;
    outcomes.set(`${scenario} ${other.agent} ${own.seat}`, {
      opponent: other.agent,
      own: own.score,
      theirs: other.score,
    });
  }
  return outcomes;
}

function compare(imitation: string, original: string, results: readonly SessionResult[]): Figure[] {
  const originals = outcomesOf(original, results);
  const pairs = [...outcomesOf(imitation, results)].map(([key, ours]) => ({ ours, real: originals.get(key)! }));
  const gaps = pairs.map(({ ours, real }) => ours.own - real.own);
  const gifts = pairs.flatMap(({ ours, real }) => (ours.opponent === "champion" ? ours.theirs - real.theirs : []));
  return [
    {
      name: `${imitation}: mean distance from ${original}'s score`,
      value: mean(gaps.map(Math.abs)),
      unit: "a session",
    },
    { name: `${imitation}: its mean less ${original}'s`, value: mean(gaps), unit: "score" },
    { name: `${imitation}: what champion gets more than from ${original}`, value: mean(gifts), unit: "score" },
  ];
}

export async function measureImitations(framework: Framework, out: string, jobs?: number): Promise<Figure[]> {
  const pairs = Object.entries(ORIGINALS[framework]);
  if (pairs.length === 0) return [];
  const results: SessionResult[] = [];
  const seeds = seedsOf(SCENARIOS);
  await runTournament(
    {
      // GeniusWeb's parties know no discount.
      scenarios: seeds.map((seed) =>
        framework === "genius" ? geniusScenario(seed) : generateScenario({ seed, league: "anl2022" }),
      ),
      agents: pairs.flatMap(([imitation, original]) => [imitation, entryAgent(framework, original)]),
      agentsB: OPPONENTS,
      rounds: ROUNDS,
      rotateSeats: true,
      seed: seeds[0],
      jobs,
      out,
    },
    { onResult: (result) => results.push(result) },
  );
  return pairs.flatMap(([imitation, original]) => compare(imitation, original, results));
}
