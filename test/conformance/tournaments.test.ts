import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { planFromFile } from "../../packages/arena/src/plan/files/from-file.ts";
import { simpleName } from "../../packages/arena/src/plan/files/genius-classes.ts";
import { scheduleOf } from "../../packages/arena/src/plan/schedule.ts";
import { arenaJson, arenaOutput, repeated } from "../support/cli.ts";
import { nonEmpty } from "../support/lists.ts";
import { corpus, describeWithCorpus } from "../support/needs.ts";
import { rawAgent } from "../support/raw-agent.ts";
import { readGeniusLog, readXml } from "../support/reports.ts";
import { scratch } from "../support/scratch.ts";

const genius = join(corpus, "genius");
const expected = (name: string) => join(corpus, "genius-expected/logs", name);

type Row = Record<string, string>;

/** Plays a tournament file from Genius's folder, as its users do, and returns the folder with the three logs. */
async function logsOf(name: string, ...flags: string[]) {
  const out = scratch();
  await arenaOutput(["tournament", `${name}.tournament.xml`, "--seed", "1", "--out", out, ...flags], { cwd: genius });
  await arenaOutput(["export", out, "--format", "genius"]);
  return out;
}

/** Checks the header and who plays what in each row, and returns both logs' rows. */
function comparedLogs(folder: string, name: string) {
  const [ours, theirs] = [readGeniusLog(join(folder, "log.csv")), readGeniusLog(expected(`${name}.log.csv`))];
  expect([ours.marker, ours.header]).toEqual([theirs.marker, theirs.header]);
  const seats = (row: Row) => Object.entries(row).filter(([title]) => /^(Agent|Profile|deadline)\b/.test(title));
  expect(nonEmpty(ours.rows).map(seats)).toEqual(theirs.rows.map(seats));
  return { ours: ours.rows, theirs: theirs.rows };
}

function shareAlike({ ours, theirs }: ReturnType<typeof comparedLogs>, columns: RegExp) {
  const same = (a: string, b: string) => a === b || Math.abs(Number(a) - Number(b)) < 1e-9;
  const alike = ours.filter((row, i) =>
    Object.keys(row).every((title) => !columns.test(title) || same(row[title], theirs[i][title])),
  );
  return alike.length / ours.length;
}

function meanUtility(rows: Row[], agent: string) {
  const held = rows.flatMap((row) =>
    [1, 2].filter((n) => row[`Agent ${n}`].includes(agent)).map((n) => row[`Utility ${n}`]),
  );
  return held.reduce((sum, utility) => sum + Number(utility), 0) / held.length;
}

const OUTCOME = /^(Round|Agreement|Utility|Disc\. Util\.)/;

describeWithCorpus("Genius's tournaments", () => {
  test("party972 agrees with Genius's log", { timeout: 900_000 }, async ({ annotate }) => {
    const logs = comparedLogs(await logsOf("party972"), "party972");
    expect(logs.ours).toHaveLength(972);
    const gaps = ["Boulware", "Conceder", "Linear"].map((agent) =>
      Math.abs(meanUtility(logs.ours, agent) - meanUtility(logs.theirs, agent)),
    );
    const [utilities, outcomes] = [shareAlike(logs, /^Utility/), shareAlike(logs, OUTCOME)];
    await annotate(`same utilities ${utilities}, same outcome ${outcomes}, gaps in mean utility ${gaps}`);
    expect(Math.max(...gaps)).toBeLessThan(0.01);
    expect(utilities).toBeGreaterThanOrEqual(0.85);
    expect(outcomes).toBeGreaterThanOrEqual(0.85);
  });

  test("the flags for party972 plan what its file does", async () => {
    const profiles = Array.from({ length: 9 }, (_, i) => `party${i + 1}_utility.xml`);
    const flags = [
      ...["--domain", "party_domain.xml", ...repeated("--profile", profiles)],
      ...repeated("--agent", ["boulware", "conceder", "linear"]),
      ...["--self-play", "--rounds", "180", "--repeats", "3", "--dry-run"],
    ];
    const fromFlags = await arenaJson(["tournament", ...flags], { cwd: join(genius, "etc/templates/partydomain") });
    const fromFile = await arenaJson(["tournament", join(genius, "party972.tournament.xml"), "--dry-run"]);
    expect(fromFlags.sessions).toBe(972);
    expect(fromFile.tournaments).toEqual([{ ...fromFlags.tournaments[0], turnLimit: 60 }]);
  });

  test("two_party agrees with Genius's three logs", async ({ annotate }) => {
    const folder = await logsOf("two_party");
    const logs = comparedLogs(folder, "two_party");
    await annotate(`same outcome ${shareAlike(logs, OUTCOME)}`);
    expect(shareAlike(logs, OUTCOME)).toBeGreaterThanOrEqual(0.85);
    expect(shareAlike(logs, /^(Discounted|#agreeing|Exception|User|m..\.util)/)).toBeGreaterThanOrEqual(0.85);

    const both = (name: string) => [readXml(join(folder, name)), readXml(expected(`two_party.${name}`))];
    const exact = /^(agent|agentClass|utilspace|domain|deadline|discount|startingAgent|bids|finalOutcome|lastAction)$/;
    const outline = ({ name, attributes, text }: ReturnType<typeof readXml>[number]) => [
      name,
      Object.entries(attributes).map(([key, value]) => (exact.test(key) ? [key, value] : key)),
      /agentname|numberOfSessions/.test(name) && text,
    ];
    for (const [ours, theirs] of [both("log.xml"), both("logStats.xml")]) {
      expect(ours.map(outline)).toEqual(theirs.map(outline));
    }
  });

  test("a crash has Genius's failed row", async () => {
    const thrower = rawAgent("thrower", "{ turn: () => process.exit(3) }");
    const folder = await logsOf("with_crash", "--map", `h.Bad$Throw=${thrower}`, "--penalty", "genius");
    const logs = comparedLogs(folder, "with_crash");
    expect(shareAlike(logs, /^(Round|Agreement|Utility|Disc|#agreeing|min|max|Social|Perceived|User)/)).toBe(1);
    expect(logs.ours[1].Exception).toMatch(/^crash by Throw@2: /);
  });

  test.each(["three_party", "two_party_partydomain"])("%s has Genius's rows and outcomes", async (name) => {
    expect(shareAlike(comparedLogs(await logsOf(name), name), OUTCOME)).toBeGreaterThanOrEqual(0.85);
  });

  test.each([
    ["mediatortest.xml", 1],
    ["multitest.xml", 30],
  ])("%s plays", async (name, played) => {
    const results = await arenaJson(["tournament", join(genius, name), "--out", scratch()]);
    expect(results).toMatchObject({ sessions: { played }, endings: { violation: 0 } });
  });

  test("every file is planned, at once or after mapping the classes that its error names", () => {
    const names = readdirSync(genius).filter(
      (name) => name.endsWith(".xml") && readFileSync(join(genius, name), "utf8").includes("<tournament>"),
    );
    const standIns = { offering: "random", acceptance: "next", model: "none", strategy: "none" };
    const found = names.map((name) => {
      const map = new Map<string, string>();
      const plan = () => planFromFile(join(genius, name), { flags: {}, map, warn: () => {} }).plan;
      try {
        plan();
      } catch (error) {
        for (const [, missing, kind] of String(error).matchAll(/^ {2}(\S+) \(line \d+(?:; a BOA (\w+))?/gm)) {
          map.set(missing, standIns[kind] ?? "random");
        }
      }
      return [name, [scheduleOf(plan()).size, ...Array.from(map.keys(), simpleName)]];
    });
    expect(Object.fromEntries(found)).toMatchObject({
      "amop_shipped_party.tournament.xml": [8, "RandomAmopParty"],
      "boapartytest.xml": [2, "Nozomi_Offering", "AC_BRAMAgent", "TheFawkes_OMS", "BayesianAgent"],
      "mediator.tournament.xml": [1],
      "multilateraltournament.xml": [6, "Group2", "PokerFace", "TUDMixedStrategyAgent"],
      "pairings.tournament.xml": [471],
      "tournamentconfig.xml": [1, "AgentHP2_main", "AgentLight"],
      "uncertain.tournament.xml": [4],
      "with_crash.tournament.xml": [4, "Throw"],
    });
  });
});
