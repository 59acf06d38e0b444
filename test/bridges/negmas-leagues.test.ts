import { delimiter, join } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../support/needs.ts";
import { lastingFolder, removeFolder } from "../support/scratch.ts";
import { corpusLines, describeWithPackages, frameworkPython, playSession, printed } from "./python-frameworks.ts";

const ROUNDS = 30;
const OPPONENT = "negmas.sao.BoulwareTBNegotiator";

describeWithPackages(["negmas", "anl", "anl_agents"], { needsCorpus: true })("the entries of ANL 2024", () => {
  const entries = corpusLines("agents/negmas-census.jsonl")
    .filter(({ year, runs }) => year === 2024 && runs)
    .map((entry) => entry.class);
  let folder: string;
  let native: ReturnType<typeof printed>;

  beforeAll(async () => {
    folder = lastingFolder();
    const imports = ["agents/python", "bridges/python", "bridges/negmas"].map((path) => join(root, path));
    const env = { PYTHONPATH: imports.join(delimiter), PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1" };
    const args = [join(root, "test/bridges/negmas_reference.py"), "scenario", String(ROUNDS), OPPONENT, ...entries];
    native = printed((await execa(frameworkPython, args, { cwd: folder, env })).stdout);
    expect(native.filter((each) => each.deterministic).length).toBeGreaterThan(5);
  }, 900_000);
  afterAll(() => removeFolder(folder));

  test.each(entries)("%s finishes, as in NegMAS if it is deterministic", async (entry) => {
    const { result, turns } = await playSession({
      league: "anl2024",
      scenario: join(folder, "scenario"),
      agents: [`negmas:${OPPONENT}`, `negmas:${entry}`],
      rounds: ROUNDS,
    });
    expect(result.violation).toBeNull();
    const { deterministic, offers, agreement, advantages } = native.find((each) => each.entry === entry);
    if (!deterministic) return;
    expect(turns.flatMap(({ offer }) => offer ?? [])).toEqual(offers);
    expect(result.agreement).toEqual(agreement);
    expect(result.parties.map(({ score }) => score)).toEqual(advantages.map((each) => expect.closeTo(each, 12)));
  });
});
