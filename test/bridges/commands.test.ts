// The real frameworks, through the commands that a user types.
import { copyFileSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import Database from "libsql";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { arena, arenaJson, arenaOutput, cliPath, exported, repeated } from "../support/cli.ts";
import { describeWithGenius, geniusJars } from "../support/genius.ts";
import { encoded, TestServer } from "../support/hosting.ts";
import { describeWithCorpus } from "../support/needs.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { lastingFolder, removeFolder, scratch, writeFiles } from "../support/scratch.ts";
import { anl2022Entries, describeWithPackages, frameworkPython, NEEDS_ANL2022 } from "./python-frameworks.ts";
import { GENIUS_PARTY, GENIUSWEB_PARTY, geniusTournament, NEGMAS_NEGOTIATOR } from "./samples.ts";

const cache = lastingFolder();
process.env.XDG_CACHE_HOME = cache;
afterAll(() => removeFolder(cache));

const ATLAS3 = "genius:agents.anac.y2015.Atlas3.Atlas3";
const DREAM_TEAM = "geniusweb:agents.ANL2022.dreamteam109_agent.dreamteam109_agent.DreamTeam109Agent";
const SETUP = ["--scenario", "laptop", "--rounds", "5", "--sandbox", "os"];
const session = (agent, ...flags) => ["session", ...SETUP, "--agent", "linear", "--agent", agent, ...flags];
const endings = async (run) => (await exported(run)).map(({ ending }) => ending);
const builds = () => {
  const folder = join(cache, "negotiation-arena");
  const names = readdirSync(folder).filter((name) => name.startsWith("agent-"));
  return names.map((name) => statSync(join(folder, name)).ino);
};

describeWithGenius("Genius", () => {
  test("a student's repository is compiled once, and sees no scenario of any copy of Genius", async () => {
    const cwd = scratch({
      "mine/src/wrong/Agent17.java": Buffer.from(`// Zoë\n${GENIUS_PARTY}`, "latin1"),
      "mine/src/Unfinished.java": "class Unfinished {",
      "mine/etc/templates/a.xml": "a profile",
      "mine/data.txt": "its own",
      "genius/etc/templates/b.xml": "a profile",
    });
    for (const [i, jar] of geniusJars().entries()) {
      for (const folder of ["genius", "mine"]) copyFileSync(jar, join(cwd, folder, `${i}.jar`));
    }
    const own = geniusJars().findIndex((jar) => /genius[^/]*$/i.test(jar));
    const paths = ["mine/data.txt", "mine/etc/templates/a.xml", "genius/etc/templates/b.xml", `mine/${own}.jar`];
    const env = { LOOK_FOR: paths.map((path) => join(cwd, path)).join(" ") };
    writeFiles(cwd, { "mine/agent.json": JSON.stringify({ framework: "genius", class: "group17.Agent17", env }) });
    await arenaOutput(session("mine", "--genius", "genius", "--out", "run"), { cwd });
    const { result, output } = await withRun(join(cwd, "run"), (run) => run.session(0));
    expect([result.ending, output[1].trim()]).toEqual(["agreement", "in the jar false, files 1, wrote true"]);
    const before = builds();
    await arenaOutput(session("mine", "--genius", "genius"), { cwd });
    expect([before.length > 0, builds()]).toEqual([true, before]);
  });

  test("class files and a jar play without an agent.json", async () => {
    const cwd = scratch({ "Agent17.java": GENIUS_PARTY });
    await execa("javac", ["-cp", geniusJars().join(delimiter), "-d", "classes/out", "Agent17.java"], { cwd });
    mkdirSync(join(cwd, "packed"));
    await execa("jar", ["cf", "packed/mine.jar", "-C", "classes/out", "."], { cwd });
    await arenaOutput(["tournament", ...SETUP, "--agent", "classes", "--agent", "packed", "--out", "run"], { cwd });
    expect(await endings(join(cwd, "run"))).toEqual(["agreement", "agreement"]);
  });

  test.each([
    [
      "code for old Genius",
      { "A.java": "import negotiator.Agent;\npublic class A extends Agent {}" },
      "negotiator.* packages",
    ],
    ["a compile error", { "Agent17.java": GENIUS_PARTY.replace("int files", "int fils") }, /Agent17.java:\d+: error/],
    [
      "two classes",
      { "Agent17.java": GENIUS_PARTY, "Agent18.java": GENIUS_PARTY.replace("Agent17", "Agent18") },
      "2 agent classes (group17.Agent17, group17.Agent18)",
    ],
    ["a wrong class", { "agent.json": '{"framework": "genius", "class": "a.Absent"}' }, /cannot start.*a\.Absent/s],
  ])("a folder with %s is refused before play", async (_, files, message) => {
    const { exitCode, stderr } = await arena(session(scratch(files)));
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(message);
  });

  test("agents lists its parties and mediators", async () => {
    const agents = await arenaJson(["agents"], { env: { ARENA_PYTHON: "" } });
    const roleOf = (name) => agents.find((each) => each.name === name)?.role;
    const names = [ATLAS3, "genius:parties.simplemediator.RandomFlippingMediator", "boulware"];
    expect(names.map(roleOf)).toEqual(["party", "mediator", "party"]);
  });

  describeWithCorpus("a tournament file", () => {
    test("needs no --map for its classes and BOA parties", async () => {
      const part = (element, name) => `<${element}><item classpath="negotiator.boaframework.${name}"/></${element}>`;
      const boa = `<boaparty partyName="mixed">
        ${part("biddingStrategy", "offeringstrategy.anac2010.AgentK_Offering")}
        ${part("acceptanceStrategy", "acceptanceconditions.other.AC_Next")}
        ${part("opponentModel", "opponentmodel.HardHeadedFrequencyModel")}
        ${part("omStrategy", "omstrategy.BestBid")}</boaparty>`;
      const cwd = scratch({ "cup.xml": geniusTournament([ATLAS3.split(":")[1], boa]) });
      await arenaOutput(["tournament", "cup.xml", "--sandbox", "os", "--out", "run"], { cwd });
      const results = await exported(join(cwd, "run"));
      expect(results.map(({ violation }) => violation)).toEqual([null, null]);
      expect(results[0].parties.map(({ agent }) => agent).sort()).toEqual(["Atlas3", "mixed"]);
    });
  });

  test("a server checks an upload of sources, and seats it with a class of its Genius", async () => {
    const server = await new TestServer({ flags: ["--genius", process.env.ARENA_GENIUS] }).start();
    onTestFinished(() => server.remove());
    const files = encoded({ "src/group17/Agent17.java": GENIUS_PARTY });
    const { agent, report } = await server.call("uploadAgent", { body: { files } });
    expect(agent?.name, JSON.stringify(report)).toBe("Agent17");
    expect(await server.call("listAgents")).toContainEqual(expect.objectContaining({ id: ATLAS3, kind: "framework" }));
    const body = { scenarios: ["laptop"], agents: [agent.id, ATLAS3], rounds: 5 };
    const { run } = await server.call("startTournament", { body });
    await server.ended(run.id);
    const { full } = await server.call("getResults", { id: run.id });
    expect(full.endings.agreement).toBe(2);
  });
});

describeWithPackages(["geniusweb", "negmas"])("GeniusWeb and NegMAS", () => {
  test("check passes a party without an agent.json, and skips what its framework cannot express", async () => {
    const { passed, checks } = await arenaJson(["check", scratch({ "party.py": GENIUSWEB_PARTY })]);
    const statusOf = (name) => checks.find((each) => each.name === name).status;
    expect([passed, statusOf("moving first"), statusOf("uncertainty")]).toEqual([true, "passed", "skipped"]);
  });

  test("a protocol that the framework lacks is refused by name", async () => {
    const { exitCode, stderr } = await arena(session("negmas:BoulwareTBNegotiator", "--protocol", "amop"));
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("does not play the protocol amop")]);
  });

  test("resume finds the recorded Python, and refuses another version of the framework", async () => {
    const cwd = scratch({ "mine/party.py": GENIUSWEB_PARTY });
    const options = { cwd, env: { ARENA_PYTHON: "" } };
    const agents = ["--agent", "mine", "--agent", "linear", "--python", frameworkPython];
    await arenaOutput(["tournament", ...SETUP, ...agents, "--out", "run"], options);
    const [{ frameworks }] = await withRun(join(cwd, "run"), (run) => run.provenance());
    const { version } = frameworks.geniusweb;
    const database = new Database(join(cwd, "run/run.sqlite"));
    database.exec(`DELETE FROM sessions WHERE session = 1; DELETE FROM traces WHERE session = 1;
      UPDATE run SET provenance = replace(provenance, '"version":"${version}"', '"version":"0.1"')`);
    database.close();
    const { exitCode, stderr } = await arena(["resume", "run"], options);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`geniusweb ${version}, not 0.1`)]);
    await arenaOutput(["resume", "run", "--allow-changed"], options);
    expect(await exported(join(cwd, "run"))).toHaveLength(2);
  });

  describeWithGenius("with Genius", () => {
    test("one tournament seats Atlas3, DreamTeam109, a NegMAS negotiator and champion", async ({ skip }) => {
      if (!anl2022Entries) skip(NEEDS_ANL2022);
      const cwd = scratch();
      const agents = repeated("--agent", [ATLAS3, DREAM_TEAM, "negmas:BoulwareTBNegotiator", "champion"]);
      await arenaOutput(["tournament", ...SETUP, ...agents, "--jobs", "1", "--out", "run"], { cwd });
      const results = await exported(join(cwd, "run"));
      expect(results.map(({ violation }) => violation)).toEqual(Array(12).fill(null));
      const seated = new Set(results.flatMap(({ parties }) => parties.map(({ agent }) => agent)));
      expect([...seated].sort()).toEqual(["Atlas3", "BoulwareTBNegotiator", "DreamTeam109Agent", "champion"]);
    });

    describeWithRedis("and Redis", () => {
      test("a worker gets the agents' folders and what they read, and uses its own frameworks", async () => {
        const cwd = scratch({
          "java/Agent17.java": GENIUS_PARTY,
          "python/agent.json": '{"framework": "negmas", "class": "library.Yielder", "read": ["../common"]}',
          "common/library.py": NEGMAS_NEGOTIATOR,
        });
        const { url } = await startRedis();
        const args = ["worker", "--redis", url, "--jobs", "1", "--python", frameworkPython];
        const worker = execa(process.execPath, [cliPath, ...args], { reject: false, env: { ARENA_PYTHON: "" } });
        onTestFinished(async () => void (worker.kill() && (await worker)));
        const agents = repeated("--agent", ["java", "python", "genius:agents.TimeDependentAgentConceder"]);
        const played = arenaOutput(["tournament", ...SETUP, ...agents, "--redis", url, "--out", "run"], { cwd });
        expect(await Promise.race([played.then(() => "played"), worker.then(({ stderr }) => stderr)])).toBe("played");
        expect(await endings(join(cwd, "run"))).toEqual(Array(6).fill("agreement"));
      });
    });
  });
});
