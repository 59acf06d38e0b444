import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { runTournament } from "../../dist/index.js";
import { arena, arenaOutput } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

/** Throws unless it is well-formed XML. */
function read(svg: string) {
  const [elements, texts] = [new Set(), []];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name }) => elements.add(name));
  parser.on("text", (text) => text.trim() && texts.push(text));
  parser.write(svg).close();
  return { elements, texts };
}

async function played(settings) {
  const out = join(scratch(), "run");
  return { out, ...(await runTournament({ out, seed: 1, rounds: 20, ...settings })) };
}

test("the standings and a session are drawn, and names stay text", async () => {
  const name = '<script>"&\u0007';
  const { out, standings } = await played({
    scenarios: ["job-offer"],
    agents: [{ agent: "boulware", name }, "conceder"],
  });
  const file = join(scratch(), "standings.svg");
  await arenaOutput(["plot", out, "--to", file]);
  const ranking = read(readFileSync(file, "utf8"));
  const shown = '<script>"&\\u0007';
  expect(ranking.texts).toEqual(
    expect.arrayContaining([shown, "conceder", ...standings.map(({ score }) => score.toFixed(3))]),
  );
  const session = read(await arenaOutput(["plot", out, "0"]));
  expect(session.texts).toEqual(
    expect.arrayContaining([`Utility for ${shown}`, "Pareto frontier", "Time (the deadline is 1)"]),
  );
  for (const { elements } of [ranking, session]) expect(elements).not.toContain("script");
});

test("a mediated session of three parties has a curve for each", async () => {
  const cast = {
    agents: ["boulware", "linear", "conceder"],
    parties: 3,
    protocol: "mediator",
    mediator: "flipping-mediator",
  };
  const { out } = await played({ scenarios: ["holiday"], ...cast });
  expect(read(await arenaOutput(["plot", out, "0"])).texts).toEqual(expect.arrayContaining(cast.agents));
  expect((await arena(["plot", out, "6"])).stderr).toContain("has sessions 0 to 5, and no 6");
  expect((await arena(["plot", out, "--to", "a.png"])).stderr).toContain("end --to in .svg");
});
