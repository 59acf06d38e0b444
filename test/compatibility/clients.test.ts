// The release's starters play as they did, with the release's client beside them and with today's.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { describeWithJava, describeWithPython, python, withoutOptimiser } from "../support/languages.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { Installation } from "./installation.ts";
import { play, recorded, starterFlags, unpack } from "./recording.ts";
import { expectAsReleased, today } from "./today.ts";

const results = recorded("clients");

async function expectToPlay(agent, folder) {
  expectAsReleased(await play(today, starterFlags(agent), join(folder, "run"), folder), results[agent]);
}

test("the TypeScript starter", async () => {
  await expectToPlay("agents/starters/ts/agent.ts", await unpack("clients", scratch()));
});

describeWithPython("the Python starter", () => {
  test.each(["the released", "today's"])("with %s client", async (which) => {
    const folder = await unpack("clients", scratch());
    const [agent, owner] = ["agents/starters/python", which === "today's" ? today : new Installation(folder)];
    cpSync(owner.path("agents/python/negotiation_arena"), join(folder, agent, "negotiation_arena"), {
      recursive: true,
    });
    writeFiles(join(folder, agent), { "agent.json": JSON.stringify({ command: [python, "main.py"] }) });
    await expectToPlay(agent, folder);
  });
});

describeWithJava("the Java starter", () => {
  test.each(["the released", "today's"])("with %s client", async (which) => {
    const folder = await unpack("clients", scratch());
    const client = "agents/java/src/arena";
    if (which === "today's") {
      rmSync(join(folder, client), { recursive: true });
      cpSync(today.path(client), join(folder, client), { recursive: true });
    }
    withoutOptimiser(join(folder, "agents/java"));
    await expectToPlay("agents/java", folder);
  });
});
