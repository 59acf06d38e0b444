import { createRandom } from "@arena/domain";
import { describe, expect, test } from "vitest";
import type { SessionResult } from "../session/result.ts";
import { describeResults } from "./results-text.ts";
import { Standings } from "./standings.ts";

function session(seats: [agent: string, profile: string, score: number][], more = {}): SessionResult {
  const parties = seats.map(([agent, profile, score], seat) => ({
    seat,
    agent,
    profile,
    score,
    utility: score,
    advantage: score / 2,
  }));
  const measures = { paretoDistance: 0.1, nashDistance: 0.2, welfare: 1, exact: true };
  return { scenario: "s", ending: "agreement", violation: null, parties, measures, ...more } as SessionResult;
}

/** The first agent holds the profile x, and the second y. */
const duel = (a: string, b: string, [first, second]: number[], more = {}) =>
  session(
    [
      [a, "x", first],
      [b, "y", second],
    ],
    more,
  );

function report(sessions: SessionResult[], view = {}) {
  const standings = new Standings(view);
  for (const each of sessions) standings.add(each);
  const counts = { total: sessions.length, played: sessions.length, aborted: 0 };
  return standings.report({ folder: "run", seed: "1", sandbox: "os", sessions: counts });
}

const near = (value: number) => expect.closeTo(value, 9);

describe("standings", () => {
  const crash = { ending: "violation", violation: { seat: 1, kind: "crash", message: "" } };
  const noNash = { paretoDistance: 0.5, nashDistance: null, welfare: 0.2, exact: false };
  const sessions = [
    duel("a", "b", [0.9, 0.5]),
    duel("b", "a", [0.4, 0.7]),
    duel("a", "c", [0.2, 0], { ...crash, scenario: "t", measures: noNash }),
    duel("a", "a", [0.6, 0.8], { scenario: "t" }),
    duel("c", "b", [0, 0], { ending: "aborted" }),
  ];

  test("hold means over an agent's seats, and leave aborted sessions out", () => {
    const { standings, ...results } = report(sessions);
    expect(standings).toMatchObject([
      { agent: "a", rank: 1, sessions: 5, score: near(0.64), agreementRate: 0.8, welfare: near(0.84), exact: false },
      { agent: "b", rank: 2, sessions: 2, score: near(0.45), agreementRate: 1, exact: true },
      { agent: "c", rank: 3, sessions: 1, score: 0, interval: null, nashDistance: null },
    ]);
    expect(standings[0]).toMatchObject({
      paretoDistance: near(0.18),
      nashDistance: near(0.2),
      byOpponent: [
        { opponent: "a", sessions: 2, score: near(0.7) },
        { opponent: "b", sessions: 2, score: near(0.8) },
        { opponent: "c", sessions: 1, score: near(0.2), agreementRate: 0 },
      ],
      byScenario: [
        { scenario: "s", score: near(0.8) },
        { scenario: "t", score: near(1.6 / 3) },
      ],
    });
    expect(standings.map(({ violations }) => violations)).toEqual([{}, {}, { crash: 1 }]);
    expect(results.endings).toEqual({ agreement: 3, deadline: 0, walkaway: 0, violation: 1 });
  });

  test("are printed with estimates marked, and with either breakdown", () => {
    const results = report(sessions);
    expect(describeResults(results)).toMatch(/^1 +a +5 +0\.640 .* 80% +0\.840 +~0\.180 +~0\.200 +0\.320 +1 to 3 +-$/m);
    expect(describeResults(results)).toMatch(/^3 +c .* 1 crash$/m);
    expect(describeResults(results, "opponent")).toMatch(/^\(1\) a +0\.700 +0\.800 +0\.200$/m);
    expect(describeResults(results, "scenario")).toMatch(/^t +a +3 +0\.533 /m);
  });

  test("give equal scores one rank", () => {
    const { standings } = report([duel("b", "a", [0.3, 0.1 + 0.2]), duel("c", "d", [0.1, 0.9])]);
    expect(standings.map(({ rank, agent }) => rank + agent)).toEqual(["1d", "2a", "2b", "4c"]);
  });

  test("gain no certainty from playing the same sessions again, in either order of seats", () => {
    const once = [duel("a", "b", [0.7, 0.5]), duel("b", "a", [0.55, 0.72])];
    const rotated = once.map((each) => ({ ...each, parties: each.parties.toReversed() }));
    const [few, many] = [
      report(once),
      report(
        Array(50)
          .fill([...once, ...rotated])
          .flat(),
      ),
    ];
    expect(many.standings[0].interval).toEqual(few.standings[0].interval!.map(near));
    expect(many.neighbours).toMatchObject([{ units: 1, p: null, differs: false, difference: near(0.185) }]);
  });

  test("detect a small, constant difference although the intervals overlap", () => {
    const played = [0.2, 0.35, 0.5, 0.6, 0.75, 0.9].flatMap((level, i) => [
      duel("a", "b", [level + 0.02 + i / 1000, level], { scenario: `s${i}` }),
      duel("b", "a", [level, level + 0.02], { scenario: `s${i}` }),
    ]);
    const { standings, neighbours, unit } = report(played);
    expect(standings[0].interval![0]).toBeLessThan(standings[1].score);
    expect([unit, neighbours]).toMatchObject(["scenario", [{ higher: "a", lower: "b", units: 6, differs: true }]]);
  });
});

describe("ranked anew", () => {
  const LEVELS = { a: 1.9, b: 1.5, c: 1.5, d: 1.1 };
  const names = Object.keys(LEVELS);
  const played = [0, 1, 2, 3, 4, 5].flatMap((i) =>
    names.flatMap((x, j) =>
      names.flatMap((y, k) => {
        const noise = (((i + 2 * j + 3 * k) * 7) % 5) / 100;
        const measures = { welfare: 3, paretoDistance: 0, nashDistance: x === "d" || y === "d" ? null : j + k + noise };
        return x === y ? [] : duel(x, y, [LEVELS[x] + noise, LEVELS[y] - noise], { scenario: `s${i}`, measures });
      }),
    ),
  );

  test("intervals reach past 1, and a range of ranks holds those that the tests cannot tell apart", () => {
    const { standings } = report(played);
    expect(Object.fromEntries(standings.map(({ agent, rankRange }) => [agent, rankRange]))).toEqual({
      a: [1, 1],
      b: [2, 3],
      c: [2, 3],
      d: [4, 4],
    });
    for (const { score, interval } of standings) expect(interval[0] < score && score < interval[1]).toBe(true);
  });

  test("by the distance to Nash, the lowest comes first, and an agent without one last", () => {
    const { standings, neighbours } = report(played, { rankBy: "nash" });
    expect(standings.map(({ agent }) => agent)).toEqual(["a", "b", "c", "d"]);
    expect(standings[3]).toMatchObject({ rank: 4, value: null, interval: null, sessions: 36, rankRange: [1, 4] });
    expect(neighbours[0].difference).toBeGreaterThan(0);
  });
});

test("agents of two sides get a head-to-head table each, with only the pairs that met", () => {
  const { headToHead } = report([duel("a", "x", [0.9, 0.1]), duel("a", "y", [0.9, 0.2]), duel("b", "x", [0.5, 0.1])]);
  expect(headToHead).toEqual([
    { rows: ["a", "b"], columns: ["y", "x"] },
    { rows: ["y", "x"], columns: ["a", "b"] },
  ]);
});

test("a victim of a forfeit counts as its own mean with that profile, or else as its no-deal payoff", () => {
  const forfeit = (seat) => ({ ending: "violation", forfeit: true, violation: { seat, kind: "crash", message: "" } });
  const { standings } = report([
    duel("a", "b", [0.8, 0.1]),
    duel("a", "c", [0.6, 0.1]),
    duel("a", "bug", [0.2, 0], forfeit(1)),
    duel("bug", "a", [0, 0.3], forfeit(0)),
  ]);
  expect(standings[0]).toMatchObject({ agent: "a", sessions: 4, imputed: 2, score: near((0.8 + 0.6 + 0.7 + 0.3) / 4) });
  expect(standings[0].byOpponent.at(-1)).toMatchObject({
    opponent: "bug",
    score: near(0.5),
    imputed: 2,
    interval: null,
  });
});

describe("in simulated tournaments between equal agents", () => {
  const TRIALS = 1000;
  const MEAN = 0.5;
  const AGENTS = ["a", "b", "c", "d"];

  /** Scores are the mean plus independent effects of the scenario, the pairing and the single playing. */
  function simulate({ scenarios, profiles, scenarioSpread, noise, failures }: Record<string, number>) {
    const random = createRandom(7);
    const effect = (size: number) => size * (random.number() + random.number() - 1);
    const sets = Array.from({ length: profiles }, (_, i) => [`x${i}`, `y${i}`]);
    const pairs = AGENTS.flatMap((a) => AGENTS.flatMap((b) => (a === b ? [] : [[a, b]])));
    let [covered, falseAlarms] = [0, 0];
    for (let trial = 0; trial < TRIALS; trial++) {
      const sessions = Array.from({ length: scenarios }, (_, scenario) => {
        const shared = effect(scenarioSpread);
        const own = new Map(AGENTS.map((agent) => [agent, shared + effect(scenarioSpread / 2)]));
        return sets.flatMap((set) =>
          pairs.flatMap((pair) => {
            const scale = random.number() < failures ? 0 : 1 / (1 - failures);
            const levels = pair.map((agent) => scale * (MEAN + own.get(agent)! + effect(0.1)));
            const play = () =>
              pair.map((agent, i): [string, string, number] => [agent, set[i], levels[i] + effect(noise)]);
            return [1, 2, 3].map(() => session(play(), { scenario: `s${scenario}` }));
          }),
        );
      });
      const { standings, neighbours } = report(sessions.flat());
      covered += standings.filter(({ interval }) => interval![0] <= MEAN && MEAN <= interval![1]).length;
      falseAlarms += Number(neighbours.some(({ differs }) => differs));
    }
    return { coverage: covered / TRIALS / AGENTS.length, falseAlarms: falseAlarms / TRIALS };
  }

  test.for([
    { scenarios: 6, profiles: 1, scenarioSpread: 0.2, noise: 0, failures: 0 },
    { scenarios: 6, profiles: 1, scenarioSpread: 0.2, noise: 0.05, failures: 0.2 },
    { scenarios: 1, profiles: 1, scenarioSpread: 0, noise: 0, failures: 0 },
    { scenarios: 2, profiles: 3, scenarioSpread: 0, noise: 0.05, failures: 0.2 },
  ])("95% intervals cover about 95%, and false differences are rare: %j", async (design, { annotate }) => {
    const { coverage, falseAlarms } = simulate(design);
    await annotate(`coverage ${coverage}, false alarms ${falseAlarms}`);
    expect(coverage).toBeGreaterThan(0.93);
    expect(coverage).toBeLessThan(0.97);
    expect(falseAlarms).toBeLessThan(0.05);
  });
});
