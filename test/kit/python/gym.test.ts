import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { arenaJson } from "../../support/cli.ts";
import { python } from "../../support/languages.ts";
import { root } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";
import { codeOf, has, researchEnv, testPythonClass } from "./support.ts";

const chosen = process.env.ARENA_TEST_GYM_PYTHON;
const interpreter = chosen || python!;

// Debian has no Gymnasium, so these skip in CI too where .ci/run could not install it.
if (!chosen && !has(python, "gymnasium")) {
  test("Gymnasium's environments", (context) =>
    context.skip("needs Gymnasium; set ARENA_TEST_GYM_PYTHON to a Python that has it"));
} else {
  describe("Gymnasium's environments", () => {
    testPythonClass(interpreter, "test_gym.py", "Environment");

    test("the code on their page runs", { timeout: 300_000 }, async () => {
      const code = codeOf("reinforcement-learning.md");
      const { stdout } = await execa(interpreter, ["-c", code], { cwd: scratch(), env: researchEnv });
      expect(stdout).toMatch(/Trained.*sessions played/s);
    });

    test("the example trains, and enters its policy in a tournament", { timeout: 300_000 }, async () => {
      const cwd = scratch();
      const args = ["laptop", "job-offer", "--generations", "1", "--out", "run"];
      await execa(interpreter, [join(root, "agents/python/examples/train.py"), ...args], { cwd, env: researchEnv });
      const { standings } = await arenaJson(["results", "run"], { cwd });
      expect(standings.find(({ agent }) => agent === "Trained")).toMatchObject({ sessions: 8, violations: {} });
    });
  });
}
