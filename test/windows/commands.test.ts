// The built command on Windows's own Node and Python, under Wine.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arenaOutput, exported, repeated } from "../support/cli.ts";
import { root } from "../support/needs.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { describeWithWine, windowsInstallation, windowsPath } from "./wine.ts";

const WAIT = { timeout: 120_000, interval: 200 };
const LAPTOP = ["--scenario", "laptop"];
const manifest = (...command) => JSON.stringify({ command });

describeWithWine("on Windows", () => {
  const { arena, path, start, startNode } = windowsInstallation();

  test("the demo tournament gives the results that it gives here, and exports them", async () => {
    const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const demo = [...scripts.start.split("dist/cli.js ")[1].split(" "), "--seed", "1"];
    expect(await arena(...demo, "--out", "demo")).toMatch(/hardliner/);
    expect(readdirSync(path("demo")).filter((name) => name.startsWith("run.sqlite"))).toEqual(["run.sqlite"]);
    const here = join(scratch(), "demo");
    await arenaOutput([...demo, "--out", here]);
    await arena("export", "demo", "--format", "jsonl", "--to", "demo.jsonl");
    const lines = readFileSync(path("demo.jsonl"), "utf8").trim().split("\n");
    expect(lines.map((line) => JSON.parse(line))).toEqual(await exported(here));
    for (const format of ["genius", "html"]) await arena("export", "demo", "--format", format, "--to", format);
    expect(readdirSync(path("genius"))).not.toEqual([]);
    expect(readFileSync(path("html"), "utf8")).toContain("hardliner");
  });

  test("a run that was killed is resumed, and extended", async () => {
    // Its first session is played at once, and the others once the file "go" exists.
    writeFiles(path(), {
      "waits.ts": `import { existsSync } from "node:fs";
        import { accept, defineAgent, propose } from "negotiation-arena/client";
        let sessions = 0;
        export default defineAgent(({ outcomes }) => {
          const waits = sessions++ > 0;
          return { async act({ offer }) {
            while (waits && !existsSync(${JSON.stringify(windowsPath(path("go")))})) await new Promise((done) => setTimeout(done, 100));
            return offer ? accept() : propose(outcomes.nearest(1));
          } };
        });`,
    });
    const flags = ["--repeats", "2", "--jobs", "1", "--one-at-a-time", "--sandbox", "off", "--turn-limit", "170"];
    const run = start([
      "tournament",
      ...LAPTOP,
      ...repeated("--agent", ["waits.ts", "linear"]),
      ...flags,
      "--out",
      "killed",
    ]);
    await expect.poll(() => existsSync(path("killed/run.sqlite")) || run.printed().stderr, WAIT).toBe(true);
    const counts = async () => JSON.parse(await arena("results", "killed", "--json")).sessions;
    await expect.poll(counts, WAIT).toMatchObject({ played: 1 });
    run.child.kill("SIGKILL");
    await run.ended;
    writeFiles(path(), { go: "" });
    await arena("resume", "killed");
    expect(await counts()).toMatchObject({ total: 4, played: 4 });
    await arena("extend", "killed", "--repeats", "3");
    expect(await counts()).toMatchObject({ total: 6, played: 6 });
  });

  test.each(["ts", "python"])("a new agent in %s passes its check", async (language) => {
    expect(await arena("new", `my ${language}`, "--lang", language)).toContain(`arena check "my ${language}"`);
    expect(await arena("check", `my ${language}`)).toMatch(/passed\.\s*$/);
  });

  test("a batch file, a command script on the PATH and py start an agent, and Python finds the user's packages", async () => {
    await arena("new", "wrapped", "--lang", "python");
    const main = readFileSync(path("wrapped/main.py"), "utf8");
    const base = "import os, site; assert site.getuserbase().endswith(r'AppData\\Roaming\\Python'), site.getuserbase()";
    writeFiles(path(), {
      "wrapped/checked.py": `${base}\n${main}`,
      "wrapped/run.bat": "@python checked.py\r\n",
      "wrapped/agent.json": manifest("run.bat"),
      "launcher/agent.json": manifest("py", "../wrapped/checked.py"),
      // Like npx, it is a shell script for Unix beside a .cmd file.
      "tools/runner": "#!/bin/sh\n",
      "tools/runner.cmd": "@python %*\r\n",
      "tool/agent.json": manifest("runner", "../wrapped/checked.py"),
    });
    const agents = repeated("--agent", ["./wrapped", "./launcher", "./tool"]);
    const result = JSON.parse(await arena("session", "--scenario", "holiday", ...agents, "--rounds", "5", "--json"));
    expect([result.violation, result.parties.length]).toEqual([null, 3]);
  });

  test("an agent's files last from session to session, on several threads, and are exported", async () => {
    writeFiles(path(), {
      "diary.ts": `import { appendFileSync, mkdirSync } from "node:fs";
        import { accept, defineAgent, propose } from "negotiation-arena/client";
        export default defineAgent(({ storage, outcomes }) => {
          mkdirSync(storage + "/café", { recursive: true });
          appendFileSync(storage + "/café/diary.txt", "played\\n");
          return { act: ({ offer }) => (offer ? accept() : propose(outcomes.nearest(1))) };
        });`,
    });
    const flags = ["--persistence", "files", "--repeats", "2", "--threads", "2", "--jobs", "2", "--out", "kept"];
    await arena("tournament", ...LAPTOP, "--agent", "diary.ts", "--agent-b", "linear", ...flags);
    await arena("export", "kept", "--format", "persistence", "--to", "stores");
    const diaries = readdirSync(path("stores"), { recursive: true }).filter((name) => name.endsWith("café/diary.txt"));
    const texts = diaries.map((name) => readFileSync(path("stores", name), "utf8"));
    expect(new Set(texts)).toEqual(new Set(["played\nplayed\n"]));
  });

  test("doctor finds Python, and says how to get Java here", async () => {
    const { checks } = JSON.parse(await arena("doctor", "--json"));
    const check = (wanted) => checks.find(({ name }) => name === wanted);
    expect(check("python3")).toMatchObject({ ok: true, detail: expect.stringMatching(/^Python 3.*python\.exe$/) });
    expect(check("java").remedy).toMatch(/winget install/);
    expect([check("SQLite").ok, check("trial session").ok]).toEqual([true, true]);
  });

  test("without SQLite's binary a session is played, and a tournament says what to install", async () => {
    const env = { WINEDLLOVERRIDES: "bcryptprimitives=" };
    const setup = [...LAPTOP, ...repeated("--agent", ["linear", "conceder"])];
    expect((await start(["session", ...setup], env).ended).exitCode).toBe(0);
    const { exitCode, stderr } = await start(["tournament", ...setup], env).ended;
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/SQLite.*cannot be loaded.*winget install/)]);
  });

  test("a server plays, exports and deletes a run", async () => {
    const token = "an-organiser-token-for-this-test";
    const server = start(["serve", "--port", "0", "--data", "data"], { ARENA_ADMIN_TOKEN: token });
    await expect.poll(() => server.printed().stdout, WAIT).toMatch(/http:\/\/[\w.]+:\d+/);
    const [url] = /http:\/\/[\w.]+:\d+/.exec(server.printed().stdout);
    const call = async (method, route, body?) => {
      const headers = { authorization: `Bearer ${token}`, ...(body && { "content-type": "application/json" }) };
      const response = await fetch(`${url}/api/${route}`, { method, headers, body: body && JSON.stringify(body) });
      const text = await response.text();
      expect(response.ok, text).toBe(true);
      return text;
    };
    const {
      run: { id },
    } = JSON.parse(await call("POST", "tournaments", { scenarios: ["laptop"], agents: ["linear", "conceder"] }));
    await expect.poll(async () => JSON.parse(await call("GET", `runs/${id}`)).status, WAIT).toBe("finished");
    await call("GET", `runs/${id}/sessions/0/analysis`);
    expect(await call("GET", `runs/${id}/export?format=jsonl`)).toContain("conceder");
    expect(readdirSync(path("data/runs"))).toEqual([id]);
    await call("DELETE", `runs/${id}`);
    expect(readdirSync(path("data/runs"))).toEqual([]);

    // The server lists the command line's runs too, and must let go of their files.
    await arena("session", ...LAPTOP, ...repeated("--agent", ["linear", "conceder"]), "--out", "runs/listed");
    await expect.poll(() => call("GET", "runs"), WAIT).toContain("listed");
    const remove = ["-e", 'require("fs").rmSync("runs/listed", { recursive: true })'];
    await expect.poll(async () => (await startNode(remove).ended).stderr, WAIT).toBe("");
  });
});
