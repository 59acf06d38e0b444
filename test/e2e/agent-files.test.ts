// An author's own files, outside the checkout and with nothing installed beside them.
import { expect, test } from "vitest";
import { InputError, runSession } from "../../dist/index.js";
import { arenaJson } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const IMPORT = `import { defineAcceptance, defineAgent, defineModel, propose } from "negotiation-arena/client";\n`;

/** Plays an agent that names ./mine.ts, which is in the folder. */
function playFrom(folder, agent) {
  const agents = [agent.replace("./", `${folder}/`), "linear"];
  return runSession({ scenario: "laptop", rounds: 20, agents }, { onWarning() {} });
}

test("the client exports what an author needs, and nothing that only the arena does", async () => {
  expect(Object.keys(await import("../../dist/client.js")).join(" ")).toBe(
    "accept acceptances bidByName countingEstimator createRandom defineAcceptance defineAgent defineBoaAgent " +
      "defineModel defineModelStrategy defineOffering entryAt models nameBid offerings positionOf propose randomBid " +
      "regressionEstimator runAgent sameBid strategies utilityOf valueCount walkAway withText",
  );
});

test.each(["ts", "js", "mjs"])("a lone .%s file plays", async (extension) => {
  const source = `import { bidByName, defineAgent, propose } from "negotiation-arena/client";
    const wanted${extension === "ts" ? ": Record<string, string>" : ""} = { laptop: "HP", harddisk: "60 GB", monitor: "17 inch" };
    export default defineAgent(async ({ domain }) => ({ act: async () => propose(bidByName(domain, wanted)) }));`;
  const args = ["session", "--scenario", "laptop", "--agent", `lone.${extension}`, "--agent", "conceder"];
  const result = await arenaJson(args, { cwd: scratch({ [`lone.${extension}`]: source }) });
  expect(result.agreement).toEqual({ laptop: "HP", harddisk: "60 GB", monitor: "17 inch" });
  expect(result.parties[0].agent).toBe("lone");
});

test.each([
  [
    "an imported file",
    "./mine.ts",
    `import { fail } from "./lib/fail.ts";\nexport default defineAgent(() => ({ async act() { await 0; fail(); } }));`,
    /Error: deep\s+at fail \(lib\/fail\.ts:3:\d+\)\s+at .*\(mine\.ts:3:\d+\)$/,
  ],
  [
    "a promise that nobody awaits",
    "./mine.ts",
    `export default defineAgent(() => ({\nact: () => new Promise(() => Promise.reject(new Error("lost"))) }));`,
    /Error: lost(\s+at .*\(mine\.ts:3:\d+\))+$/,
  ],
  [
    "a bid by name given to propose",
    "./mine.ts",
    `export default defineAgent(() => ({ act: () => propose({ laptop: "HP" }) }));`,
    /bidByName.*\s+at .*\(mine\.ts:2:\d+\)$/,
  ],
  [
    "a component",
    "boa:acceptance=./mine.ts",
    `export default defineAcceptance(() => ({\ndecide() { throw new Error("undecided"); } }));`,
    /Error: undecided\s+at .*mine\.ts:3:\d+\)$/,
  ],
  [
    "a component that lacks a method",
    "boa:model=./mine.ts",
    "export default defineModel(() => ({ update() {} }));",
    /the model's function must return an object with the method utility$/,
  ],
])("an error in %s is a crash that shows the author's frames alone", async (_name, agent, source, message) => {
  const folder = scratch({
    "mine.ts": IMPORT + source,
    "lib/fail.ts": `type Erased = never;\nexport function fail(): Erased {\n  throw new Error("deep");\n}`,
  });
  const { violation } = await playFrom(folder, agent);
  expect(violation).toMatchObject({ seat: 0, kind: "crash" });
  expect(violation.message.trim()).toMatch(message);
});

const COMPONENT = `export default defineAcceptance(() => ({ decide: () => "reject" }), {
  parameters: { t: { description: "When.", default: 0.5, max: 1 } } });`;

test.each([
  ["throws as it loads", "./mine.ts", `throw new Error("early");`, /Error: early\s+at .*\(mine\.ts:2:7\)$/],
  [
    "imports a package that is not installed",
    "./mine.ts",
    `import "@not/installed/part";`,
    /^(\S+)\/mine\.ts:2:8: .*"@not\/installed\/part"; run "npm install @not\/installed" in \1,/,
  ],
  ["imports a missing file", "./mine.ts", `import "./gone.ts";`, /mine\.ts:2:8: .*gone\.ts"; there is no such file/],
  [
    "imports what the client lacks",
    "./mine.ts",
    `import { offer } from "negotiation-arena/client"; offer();`,
    /ends:\n"offer" is imported from negotiation-arena\/client, which has no such export; [^\n]*$/,
  ],
  ["leaves without a word", "./mine.ts", "process.exit(0);", /status 0 before it connected to the arena$/],
  ["imports the arena", "./mine.ts", `import "negotiation-arena";`, /imports from "negotiation-arena\/client"$/],
  ["is a component, given as an agent", "./mine.ts", COMPONENT, /boa:acceptance=\.\/FILE/],
  ["is a component of another kind", "boa:model=./mine.ts", COMPONENT, /needs: export default defineModel\(…\)$/],
  ["gets a value out of range", "boa:acceptance=./mine.ts,acceptance.t=2", COMPONENT, /up to 1 for "acceptance.t"/],
  ["gets one in multi", "boa:multi=next+./mine.ts:t=1..2", COMPONENT, /mine\.ts:t=2 in multi: .* at most 1, not 2$/],
])("a file that %s is refused before play", async (_name, agent, source, message) => {
  const error = await playFrom(scratch({ "mine.ts": IMPORT + source }), agent).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message.trim()).toMatch(message);
});
