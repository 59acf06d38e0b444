import { expect, test } from "vitest";
import { generateScenario } from "../../dist/index.js";
import { builtInAgents } from "../../packages/arena/src/agents/catalogue.ts";
import { LEAGUES } from "../../packages/arena/src/settings/leagues.ts";
import { play } from "../support/play.ts";

const agents = builtInAgents()
  .filter(({ role, protocols }) => role !== "mediator" && (protocols ?? ["saop"]).includes("saop"))
  .map(({ name }) => name);

test.each(Object.keys(LEAGUES))("every built-in party plays %s from both seats without a violation", async (league) => {
  // Only the deadline is shortened, and keeps its kind.
  const deadline = LEAGUES[league].seconds ? { seconds: 0.1, turnLimit: 30 } : { rounds: "10..40" };
  const scenarios = [generateScenario({ league, seed: 1 })];
  const results = await play({ league, ...deadline, scenarios, agents, agentsB: ["champion"], repeats: 1 });
  expect(agents).toContain("champion");
  expect(results).toHaveLength(2 * agents.length);
  expect(results.filter(({ violation, fault }) => violation || fault)).toEqual([]);
});
