// Finding the agent in a folder that holds only compiled classes.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { describeWithGenius, playSessions, sides } from "../support/genius.ts";
import { oddlyNumbered } from "../support/genius-files.ts";
import { scratch } from "../support/scratch.ts";

describeWithGenius("a class that was compiled for the old negotiator packages", () => {
  test.for([{}, { class: "group1.Old" }])("is refused with the way forward, given %o", async (named) => {
    const sources = scratch({
      "Agent.java": "package negotiator; public class Agent {}",
      "Old.java": "package group1; public class Old extends negotiator.Agent {}",
    });
    const folder = scratch({ "agent.json": JSON.stringify({ framework: "genius", ...named }) });
    await execa("javac", ["-d", folder, "Agent.java", "Old.java"], { cwd: sources });
    rmSync(join(folder, "negotiator"), { recursive: true });
    await expect(playSessions(sides([folder, "conceder"], oddlyNumbered("a", "b")))).rejects.toThrow(
      /negotiator\.\*.*genius\.core\.\*/s,
    );
  });
});
