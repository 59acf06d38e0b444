import { expect, test } from "vitest";
import { arena } from "../support/cli.ts";
import { sharingAgent } from "./support.ts";

const CONCEDING = "return { act: () => propose(outcomes.nearest((target -= 0.06))) };";

test.each([
  ["keeps its state in the session", `let target = 1; ${CONCEDING}`, "", "passed"],
  ["resets shared state in setup", `target = 1; ${CONCEDING}`, "let target;", "failed"],
  ["ignores its seed", "return { act: () => propose(outcomes.nearest(Math.random())) };", "", "warning"],
])("arena check on an agent that offers several sessions and %s", async (_, body, shared, status) => {
  const { checks } = JSON.parse((await arena(["check", sharingAgent("mine", body, { shared }), "--json"])).stdout);
  expect(checks.find(({ name }) => name === "several sessions at once").status).toBe(status);
});
