import { spawnSync } from "node:child_process";
import { execa } from "execa";
import { expect, test } from "vitest";
import { createRandom, kendallTau, sampleBids, utilityOf } from "../../packages/domain/src/index.ts";
import { arena, arenaJson } from "../support/cli.ts";
import { python } from "../support/languages.ts";
import { describeWith } from "../support/needs.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { playRecorded, twoSided } from "./support.ts";

const describeWithScipy = describeWith(
  python !== undefined && spawnSync(python, ["-c", "import scipy"]).status === 0,
  "needs SciPy: apt-get install python3-scipy",
);

/** SciPy's tau-b for each pair of lists; null where it gives NaN. */
async function scipyTaus(pairs: number[][][]) {
  const script = `import json, math, sys
from scipy.stats import kendalltau
taus = [kendalltau(a, b)[0] for a, b in json.load(sys.stdin)]
print(json.dumps([None if math.isnan(tau) else tau for tau in taus]))`;
  return JSON.parse((await execa(python, ["-c", script], { input: JSON.stringify(pairs) })).stdout);
}

/** It offers the bid of first values, accepts when it can, and rates each probe bid with `model`. */
const modelling = (name: string, model, onTurn = "") =>
  rawAgent(
    name,
    `{
      turn({ id, offer }) { ${onTurn}; return offer ? send({ type: "act", id, action: { type: "accept" } }) : false; },
      finish: ({ session, probe }) =>
        send({ type: "finished", session, estimates: [{ seat: 1 - start.seat, utilities: probe.map(${model}) }] }),
    }`,
    { models: true },
  );
const MODELS = [
  (bid) => bid[0] - 0.1 * bid[1],
  (bid) => Math.sin(bid.reduce((sum, entry) => 3 * sum + entry, 1)) / 1e5,
];

const wide = {
  name: "wide",
  domain: { name: "wide", issues: [0, 1].map((i) => ({ name: `i${i}`, kind: "integer", min: 0, max: 399 })) },
  profiles: [0.31, 0.73].map((weight, i) => ({
    name: `p${i}`,
    profile: {
      ...twoSided.profiles[0].profile,
      discount: 1,
      evaluators: [weight, 1 - weight].map((share) => ({
        weight: share,
        points: [
          [0, i],
          [399, 1 - i],
        ],
      })),
    },
  })),
};

describeWithScipy("against SciPy", () => {
  test("tau-b agrees on lists with any share of ties", async () => {
    const random = createRandom(3);
    const list = (length, levels) => Array.from({ length }, () => Math.floor(random.number() * levels) / 7);
    const pairs = [2, 3, 17, 500].flatMap((length) =>
      [1, 2, 9, 1e6].flatMap((levels) => [2, 1e6].map((others) => [list(length, levels), list(length, others)])),
    );
    const expected = await scipyTaus(pairs);
    expect(pairs.map(([a, b]) => kendallTau(a, b))).toEqual(expected.map((tau) => tau && expect.closeTo(tau, 12)));
  });

  test.each([
    ["all 15 outcomes", twoSided],
    ["a sample of 100,000, answered in JSON", wide],
  ])("the score is the league's formula over %s", async (_, scenario) => {
    const [first, second] = MODELS.map((model, i) => modelling(`m${i}`, model));
    const settings = { league: "anl2026", rotateSeats: false, agents: [first], agentsB: [second] };
    const { sessions, out } = await playRecorded({ ...settings, scenarios: [scenarioFile(scenario)] });
    const bids = sampleBids(scenario.domain, 100_000);
    expect(bids).toHaveLength(scenario === wide ? 100_000 : 15);
    const truth = (seat) => bids.map((bid) => utilityOf(scenario.profiles[seat].profile, bid));
    const taus = await scipyTaus(MODELS.map((model, seat) => [bids.map(model), truth(1 - seat)]));
    const accuracies = taus.map((tau) => (tau + 1) / 2);
    for (const [seat, { utility, score, accuracy }] of sessions[0].result.parties.entries()) {
      const { reservation } = scenario.profiles[seat].profile;
      const share = accuracies[seat] / (accuracies[0] + accuracies[1]);
      expect(accuracy).toBeCloseTo(accuracies[seat], 10);
      expect(score).toBeCloseTo((utility - reservation) / (1 - reservation) + share, 10);
    }
    expect((await arenaJson(["replay", out, "0", "--verify"])).verified).toBe(true);
  });
});

const sharesOf = async (first: string, second: string) => {
  const { sessions } = await playRecorded({ score: "concealment", rounds: 2, agents: [first], agentsB: [second] });
  return sessions[0].result.parties.map(({ score, advantage }) => Math.round(1e9 * (score - advantage)) / 1e9);
};

test("a missing model and a constant one have no accuracy, and then nobody gets a share", async () => {
  expect(await sharesOf(rawAgent("blind"), modelling("flat", "() => 0.5"))).toEqual([0, 0]);
});

test("a party has longer than the usual second to rate the outcomes", async () => {
  const slow = "(bid, i) => (i || Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500), bid[0])";
  expect(await sharesOf(modelling("slow", slow), rawAgent("blind"))).toEqual([1, 0]);
});

test("an offender gets no share", async () => {
  const cheat = modelling("cheat", MODELS[0], 'return send({ type: "act", id, action: { type: "reject" } })');
  expect(await sharesOf(cheat, rawAgent("blind"))).toEqual([0, 0]);
});

test("more than two parties are refused", async () => {
  const flags = ["--scenario", "laptop", "--agent", "linear", "--self-play", "--score", "concealment"];
  const scenario = scenarioFile({
    ...twoSided,
    profiles: [...twoSided.profiles, { ...twoSided.profiles[0], name: "x" }],
  });
  const { stderr } = await arena(["tournament", ...flags.with(1, scenario), "--parties", "3"]);
  expect(stderr).toContain("concealment is defined for sessions of 2 parties");
});
