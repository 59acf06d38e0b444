import { expect, test } from "vitest";
import { runSession } from "../../dist/index.js";
import { arena, arenaOutput } from "../support/cli.ts";
import { nonEmpty } from "../support/lists.ts";
import { play } from "../support/play.ts";
import { scratch } from "../support/scratch.ts";

const CLIENT = `from "negotiation-arena/client"`;
const boaIn = ({ parties }) => parties.find(({ agent }) => agent.startsWith("boa"));

test("multi-acceptance outcomes equal those of separate runs", async () => {
  const conditions = [
    "next",
    "next:b=0.2",
    "previous",
    "gap:c=0.1",
    "const:c=0.6",
    "const:c=2",
    "time:t=0.3",
    "combi:t=0.5",
    "leave:t=0.05",
  ];
  const rest = "offering.e=0.1,model=frequency,strategy=best-of-n,strategy.n=1";
  const alone = conditions.map((condition) => ({
    agent: `boa:${rest},acceptance=${condition.replace(":", ",acceptance.")}`,
    name: `boa ${condition}`,
  }));
  const results = await play({
    scenarios: ["job-offer", "strawberries"],
    agents: [{ agent: `boa:${rest},multi=${conditions.join("+")}`, name: "boa" }, ...alone],
    agentsB: ["boulware", "hardliner"],
    rotateSeats: true,
    rounds: 20,
  });
  const seating = ({ scenario, parties }) =>
    JSON.stringify([scenario, parties.map(({ agent, profile }) => [agent.split(" ")[0], profile])]);
  const endings = new Set();
  for (const together of nonEmpty(results.filter((result) => boaIn(result).agent === "boa"))) {
    const separate = results.filter((result) => result !== together && seating(result) === seating(together));
    const expected = separate.map((result) => {
      const { ending, agreement, rounds, time } = result;
      const { agent, utility, discounted } = boaIn(result);
      endings.add(ending);
      return { name: agent.slice("boa ".length), ending, agreement, rounds, time, utility, discounted };
    });
    expect(boaIn(together).alternatives).toEqual(expected);
  }
  expect(endings).toEqual(new Set(["agreement", "deadline", "walkaway"]));
});

test("in a vote, the trace cannot tell what a condition would have reached", async () => {
  const settings = { scenarios: ["laptop"], agents: ["boa:multi=next+time:t=0"], selfPlay: true };
  const [result] = await play({ ...settings, protocol: "amop" });
  expect(boaIn(result).alternatives.map(({ ending }) => ending)).toEqual([null, null]);
});

test.each([
  ["several opponents", "holiday", 3],
  ["uncertainty", "wedding-catering", 2],
])("BOA parties play with %s, and each kind of model learns", async (_name, scenario, parties) => {
  const results = await play({
    scenarios: [scenario],
    agents: [
      "boa:model=frequency,acceptance=uncertain",
      "boa:model=smith,acceptance=combi,offering=micro,strategy=none",
      "boa:model=bayesian,acceptance=gap,offering=tit-for-tat,strategy=best-of-n",
    ],
    parties,
    rounds: 60,
  });
  // MiCRO and tit-for-tat may well hold out to the end.
  expect(results.filter(({ ending }) => ending !== "agreement" && ending !== "deadline")).toEqual([]);
  expect(results.map(({ ending }) => ending)).toContain("agreement");
  const correlations = {};
  for (const { agent, seat, models } of results.flatMap((result) => result.parties)) {
    expect(models.map((model) => model.seat)).toEqual([...Array(parties).keys()].filter((other) => other !== seat));
    correlations[agent] = [...(correlations[agent] ?? []), ...models.flatMap(({ correlation }) => correlation ?? [])];
  }
  for (const values of nonEmpty(Object.values(correlations))) {
    expect(values.reduce((sum, value) => sum + value) / values.length).toBeGreaterThan(0.4);
  }
});

test("a model that heard no offer has no correlation", async () => {
  const agents = ["boa:model=frequency", "boa:model=bayesian,acceptance=const,acceptance.c=0"];
  const { parties } = await runSession({ scenario: "laptop", agents, seed: 1 }, { onWarning() {} });
  expect(parties[0].models).toEqual([
    { seat: 1, correlation: null, rankCorrelation: null, meanError: expect.any(Number) },
  ]);
  expect(parties[1].models[0].correlation).toEqual(expect.any(Number));
});

test("four components come from the author's files, and the model is rated against the true profile", async () => {
  const cwd = scratch({
    "offering.ts": `import { defineOffering } ${CLIENT};
      export default defineOffering(({ outcomes, choose }) => ({ offer: () => choose(outcomes.within(0.85, 1)) }));`,
    "acceptance.js": `import { defineAcceptance } ${CLIENT};
      export default defineAcceptance(() => ({ decide: () => "reject" }));`,
    // The laptop seller's true utility, less 0.1.
    "model.mjs": `import { defineModel } ${CLIENT};
      export default defineModel(({ params }) => ({
        update() {},
        utility: ([a, b, c]) => 0.38 * [1, 0.3, 0.75][a] + 0.18 * [1, 0.7, 0.35][b] + 0.44 * [1, 0.6, 0.15][c] - params.error,
      }), { parameters: { error: { description: "Is taken off.", default: 0 } } });`,
    "strategy.ts": `import { defineModelStrategy } ${CLIENT};
      export default defineModelStrategy(() => ({ choose: (bids) => bids.at(-1) }));`,
  });
  const agent =
    "boa:offering=offering.ts,acceptance=acceptance.js,model=model.mjs,model.error=0.1,strategy=strategy.ts";
  const args = ["session", "--scenario", "laptop", "--agent", agent, "--agent", "conceder", "--rounds", "9"];
  const printed = await arenaOutput(args, { cwd });
  expect(printed).toMatch(/Agreement in round \d: laptop: Apple, harddisk: 120 GB, monitor: 17 inch/);
  expect(printed).toMatch(/mean error\nboa:\S+ +1 +1\.000 +1\.000 +0\.100$/);
});

test("ranges in a file make a party for each combination, counted first, and the results show both reports", async () => {
  const cwd = scratch({
    "tuning/cup.yaml": `version: 1
scenarios: [laptop]
rounds: 9
agents:
  - agent: boa:offering.e=0.5..1.5/0.5
    params: { model: frequency, model.l: 0.1..0.2/0.1, multi: "./mine.ts:c=0.5..0.7/0.1" }`,
    "tuning/mine.ts": `import { acceptances } ${CLIENT}; export default acceptances.const;`,
  });
  const { stderr, stdout } = await arena(["tournament", "tuning/cup.yaml", "--jobs", "1"], { cwd });
  expect(stderr).toMatch(/^boa:\S+ stands for 6 parties\n(?:.*\n)*Playing 30 sessions/m);
  expect(stdout.match(/^boa:\S+ +\.\/mine\.ts:c=0\.[567] +10 +\d+% /gm)).toHaveLength(6 * 3);
  expect(stdout.split("Opponent models against the true profiles")[1].match(/^boa:\S+ +10 /gm)).toHaveLength(6);
});
