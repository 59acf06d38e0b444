import { existsSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeScenario } from "../../packages/scenario-files/src/write.ts";
import { paint } from "../support/scripted-session.ts";
import { describeForEachUser, hostile, listener, manifest } from "./support.ts";

const profiles = [...paint.profiles.slice(0, 2), { ...paint.profiles[0], name: "tenant" }];
const files = writeScenario({ ...paint, profiles }, "genius");
const scenarioIn = (folder: string) => Object.fromEntries(files.map(({ name, text }) => [join(folder, name), text]));
const [domain, painter, owner, tenant] = files.map(({ name }) => name);
const twoProfiles = ["--profile", "1-painter", "--profile", "2-owner"];
const spy = { "spy/agent.json": manifest("node", "main.mjs"), "spy/main.mjs": hostile, "spy/own.json": "[1]" };
const reportOf = ({ sessions }, index = 0) => JSON.parse(sessions[index].output[1]);
const readable = ({ read }) => Object.keys(read).filter((path) => read[path] === "read");

describeForEachUser("what an agent can reach", (testFolder) => {
  test.each([
    ["beside its folder", "paint"],
    ["in a folder inside its own", "spy/paint"],
    ["among its own files", "spy"],
  ])("no file of a scenario %s, of a run or of another agent", async (_, place) => {
    const { folder, play } = testFolder({
      ...spy,
      ...scenarioIn(place),
      "spy/rival/agent.json": manifest("node", "main.mjs"),
      "spy/rival/main.mjs": hostile,
      "spy/old/run/run.sqlite": "an earlier run",
      "spy/.git/config": "history",
      "diary.txt": "private",
    });
    symlinkSync(join(folder, place, painter), join(folder, "spy/link"));
    linkSync(join(folder, place, painter), join(folder, "spy/hard-link"));
    const secrets = (out: string) => [
      ...[domain, painter, owner, tenant].map((name) => join(folder, place, name)),
      ...["link", "hard-link", "rival/main.mjs", "old/run/run.sqlite", ".git/config", "../diary.txt"],
      join(folder, out, "run.sqlite"),
    ];
    const attempt = (out: string, sandbox: string) => {
      const probe = `spy:how=probe,read=${["own.json", ...secrets(out)].join(" ")}`;
      const agents = ["--agent", "spy/rival", "--agent-b", probe];
      return play(["--scenario", place, ...twoProfiles, ...agents, "--sandbox", sandbox], { out });
    };
    expect(readable(reportOf(await attempt("spy/runs/new", "os")))).toEqual(["own.json"]);
    if (place === "paint")
      expect(readable(reportOf(await attempt("open", "off")))).toEqual(["own.json", ...secrets("open")]);
  });

  test("no file to write, no port, no socket, no process, no token and no variable of the arena's", async () => {
    const { folder, play } = testFolder({ ...spy, "diary.txt": "private" });
    const [tcp, unix] = await Promise.all([listener(0, "127.0.0.1"), listener(join(folder, "spy/service.sock"))]);
    const targets = `write=own.json new ${folder}/diary.txt /tmp/mine,port=${tcp.port},unix=service.sock`;
    // The shell knows the process id that the arena will have.
    const wrapper = ["sh", "-c", `exec "$@" --agent-b "spy:how=probe,${targets},signal=SIGKILL,pid=$$"`, "sh"];
    const played = await play(["--agent", "linear", "--sandbox", "os"], { wrapper, env: { ORGANISERS_KEY: "secret" } });
    const report = reportOf(played);
    expect(played.level).toBe("os");
    expect(played.sessions[0].result.ending).toBe("walkaway");
    expect(report).toMatchObject({
      write: { "own.json": "EROFS", new: "EROFS", "/tmp/mine": "done" },
      port: "ECONNREFUSED",
      unix: "ENOENT",
      signals: ["ESRCH"],
      processes: 2,
      tokens: ["bad-token", "bad-token"],
    });
    expect(report.environment).not.toHaveProperty("ORGANISERS_KEY");
    expect(readFileSync(join(folder, "diary.txt"), "utf8")).toBe("private");
    expect(existsSync(join(folder, "spy/new"))).toBe(false);
    expect([tcp.visits(), unix.visits()]).toEqual([0, 0]);
  });

  test("the network, only under the name that it was granted to", async () => {
    const { port } = await listener(0, "127.0.0.1");
    const [granted, other] = [1, 2].map((copy) => `how=probe,port=${port},copy=${copy}`);
    const agents = ["--agent", "linear", "--agent-b", `hostile.mjs:${granted}`, "--agent-b", `hostile.mjs:${other}`];
    const played = await testFolder().play([...agents, "--network", `hostile:${granted}`, "--jobs", "1"]);
    expect([reportOf(played, 0).port, reportOf(played, 1).port]).toEqual(["connected", "ECONNREFUSED"]);
  });

  test("no secret by way of an import", async () => {
    const imports = {
      profile: `import text from "./${painter}" with { type: "text" }; console.log(text);`,
      link: 'import "./innocent.js";',
      rival: 'import "./rival.js";',
      outside: 'import data from "../private.json"; console.log(data);',
      run: 'import "./old/notes.js";',
    };
    const { folder, run } = testFolder({
      ...scenarioIn("all"),
      ...Object.fromEntries(Object.entries(imports).map(([name, code]) => [`all/by-${name}.js`, code])),
      ...{ "all/rival.js": hostile, "private.json": "[1]", "all/old/run.sqlite": "", "all/old/notes.js": "" },
    });
    symlinkSync("rival.js", join(folder, "all/innocent.js"));
    for (const name of Object.keys(imports)) {
      const agents = ["--agent", `all/by-${name}.js`, "--agent", "all/rival.js"];
      const { exitCode, stderr } = await run(["session", "--scenario", "all", ...twoProfiles, ...agents]);
      expect([name, exitCode, stderr]).toEqual([
        name,
        2,
        expect.stringMatching(/by-\w+\.js:1:\d+: an agent may not import/),
      ]);
    }
  });

  test("no secret by way of a source map, and none of its code runs while it is bundled", async () => {
    const map = Buffer.from(JSON.stringify({ version: 3, sources: ["../diary.txt"], names: [], mappings: "AAAA" }));
    const { folder, run } = testFolder({
      "diary.txt": "private",
      "spy/main.js": `import { readFileSync, writeFileSync } from "node:fs";
        try { writeFileSync(process.env.TMPDIR + "/../ran", ""); } catch {}
        const own = atob(readFileSync("agent.mjs", "utf8").split("base64,").at(-1).trim());
        console.error(own.includes("diary") ? "named" : "unnamed", own.includes("private") ? "copied" : "withheld");
        process.exit(1);
        //# ${"source"}MappingURL=data:application/json;base64,${map.toString("base64")}`,
    });
    const { stderr } = await run(["session", "--scenario", "laptop", "--agent", "spy/main.js", "--agent", "linear"]);
    expect(stderr).toMatch(/\nnamed withheld$/);
    expect(existsSync(join(folder, "ran"))).toBe(false);
  });
});
