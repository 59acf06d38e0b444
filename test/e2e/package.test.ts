import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { describeWith, root } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const PROJECT = {
  "package.json": '{"name": "mine", "private": true, "type": "module"}',
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2023", types: [] },
  }),
  "agent.ts": `
    import { accept, defineAgent, propose } from "negotiation-arena/client";

    export default defineAgent(({ outcomes, profile }) => ({
      act({ time, offer }) {
        // @ts-expect-error a target is a number
        if (time > 1) outcomes.nearest("high");
        const wanted = 1 - 0.4 * time ** 5;
        return offer && profile.utility(offer) >= wanted ? accept() : propose(outcomes.nearest(wanted));
      },
    }));`,
  "study.ts": `
    import { readSessions, runSession, runTournament, type SessionResult } from "negotiation-arena";
    import { agentMessageSchema, type Turn } from "negotiation-arena/schema";

    const result: SessionResult = await runSession({ scenario: "laptop", agents: ["agent.ts", "conceder"] });
    const { standings } = await runTournament({ scenarios: ["laptop"], agents: ["boulware", "conceder"], out: "study" });
    // @ts-expect-error a score is a number
    const score: string = standings[0]?.score;
    // @ts-expect-error a turn has no such field
    type Missing = Turn["secret"];
    const valid = agentMessageSchema.safeParse({ type: "ready", session: "a" }).success;
    console.log(JSON.stringify([result.ending, standings[0]?.agent, [...readSessions("study")].length, valid]));`,
};

/** The test itself may run under npm, whose settings for this checkout must not reach another project. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
);
const shell = (cwd: string) =>
  execa({ cwd, env: { ...env, NODE_EXTRA_CA_CERTS: process.env.ARENA_TEST_CA_CERTS }, extendEnv: false });

async function useAsNewUser(source: string) {
  const project = scratch(PROJECT);
  const $ = shell(project);
  await $`npm install --no-audit --no-fund --prefer-offline ${source}`;
  const { stdout } = await $`npx arena tournament --scenario laptop --agent agent.ts --agent conceder --json`;
  expect(JSON.parse(stdout).standings.map(({ agent }) => agent)).toEqual(["agent", "conceder"]);
  await $`${join(root, "node_modules/.bin/tsc")} -p . --outDir built`;
  expect((await $`node built/study.js`).stdout).toBe('["agreement","boulware",2,true]');
  return project;
}

describeWith(existsSync(join(root, ".git")), "needs a git checkout")("installing outside the checkout", () => {
  test("from the tarball of npm pack", { timeout: 600_000 }, async () => {
    const folder = scratch();
    await shell(root)`npm pack --pack-destination ${folder}`;
    const { name, version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const project = await useAsNewUser(join(folder, `${name}-${version}.tgz`));
    const kits = { ts: "agent.ts", python: "negotiation_arena/py.typed", java: "src/arena/Client.java" };
    for (const [language, file] of Object.entries(kits)) {
      await shell(project)`node node_modules/.bin/arena new ${language} --lang ${language}`;
      expect(existsSync(join(project, language, file)), file).toBe(true);
    }
    await shell(project)`${join(root, "node_modules/.bin/tsc")} -p ts`;
    expect(existsSync(join(project, "node_modules", name, "agents/python/pyproject.toml"))).toBe(true);
  });

  test("from a git address", { timeout: 600_000 }, async () => {
    // A repository of the files as they are now, so that work not yet committed is what gets tested.
    const clone = scratch();
    const { stdout } = await shell(root)`git ls-files -z --cached --others --exclude-standard`;
    for (const file of stdout.split("\0"))
      if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file));
    const $ = shell(clone);
    await $`git init --quiet`;
    await $`git add --all`;
    await $`git -c user.name=test -c user.email=test@example.invalid commit --quiet --message Snapshot`;
    await useAsNewUser(`git+file://${clone}`);
  });
});
