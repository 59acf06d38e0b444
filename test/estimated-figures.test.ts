import { join } from "node:path";
import { expect, test } from "vitest";
import { arena } from "./support/cli.ts";
import { scratch } from "./support/scratch.ts";

// Two million outcomes are too many to list for a nonlinear profile.
const wide = `
version: 1
issues: [{ name: price, kind: integer, min: 0, max: 2000000 }]
profiles:
  - { name: buyer, formula: { sum: [{ utility: 1, inside: { price: [0, 1200000] } }] } }
  - { name: seller, formula: { sum: [{ utility: 1, inside: { price: [800000, 2000000] } }] } }
`;

test("an estimated distance is marked wherever a run shows it, and an exact one is not", async () => {
  const folder = scratch({ "wide.yaml": wide });
  const run = join(folder, "run");
  const scenarios = ["--scenario", join(folder, "wide.yaml"), "--scenario", "laptop"];
  const agents = ["--agent", "boulware", "--agent", "conceder"];
  const played = await arena(["tournament", ...scenarios, ...agents, "--rounds", "3", "--out", run]);
  expect(played.stdout).toContain("exact: false");

  const lines = (await arena(["export", run, "--format", "jsonl"])).stdout.trim().split("\n");
  const sessions = lines.map((line) => JSON.parse(line));
  expect(sessions.map(({ scenario, measures }) => [scenario, measures.exact]).sort()).toEqual([
    ["laptop", true],
    ["laptop", true],
    ["wide", false],
    ["wide", false],
  ]);
  const estimated = sessions.findIndex(({ measures }) => !measures.exact);
  expect((await arena(["replay", run, String(estimated)])).stdout).toContain("exact: false");
  expect((await arena(["export", run, "--format", "genius"])).stderr).toContain(
    "the distances of 2 sessions are estimates (exact: false)",
  );
});
