// Mistakes in an agent's command or on the command line, through the built command.
import { chmodSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeWithSandbox, manifest } from "../sandbox/support.ts";
import { arena, repeated } from "../support/cli.ts";
import { describeOnPosix, root } from "../support/needs.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

const SESSION = ["session", "--scenario", "laptop", "--rounds", "3", "--agent", "linear"];

/** What `check` prints of a case, whose script has this mode. */
async function check(name, mode, { flags = [], files = {} } = {}) {
  const cwd = scratch();
  cpSync(join(root, "test/cases/inputs", name), cwd, { recursive: true });
  writeFiles(cwd, files);
  chmodSync(join(cwd, "a/run.sh"), mode);
  const { exitCode, stdout } = await arena(["check", "./a", ...flags], { cwd });
  expect(exitCode).toBe(1);
  expect(stdout).not.toMatch(/ENOENT|node|--sandbox off/);
  return stdout;
}

describeOnPosix("a script that cannot start", () => {
  test.each(["auto", "off"])("is named with the cause, under --sandbox %s", async (level) => {
    const flags = ["--sandbox", level];
    expect(await check("command-not-executable", 0o644, { flags })).toMatch(
      /run\.sh exists but is not executable.*chmod \+x \.\/run\.sh/,
    );
    expect(await check("command-crlf", 0o755, { flags })).toMatch(/run\.sh has Windows line ends/);
  });

  test.each([
    [{ "a/run.sh": "#!/usr/bin/env sh\r\n" }, "run.sh has Windows line ends"],
    [{ "a/agent.json": manifest("sh", "run.sh") }, "run.sh has Windows line ends"],
    [{ "a/agent.json": manifest("run.sh") }, 'write "./run.sh"'],
    [{ "a/run.sh": "#!/opt/no/python\n" }, "names /opt/no/python, which was not found"],
  ])("as with %j", async (files, cause) => {
    expect(await check("command-crlf", 0o755, { files })).toContain(cause);
  });
});

const acting = (code) => ({
  "agent.json": manifest("node", "main.mjs"),
  "main.mjs": `import { writeFileSync } from "node:fs";\n${code}`,
});

describeWithSandbox("what the sandbox refuses comes with the way forward", () => {
  test("a write, at the start", async () => {
    const cwd = scratch(acting('writeFileSync("notes.txt", "")'));
    const { stdout } = await arena(["check", "."], { cwd });
    expect(stdout).toMatch(/Hint: .*read-only.*temporary folder/);
    expect((await arena([...SESSION, "--agent", "."], { cwd })).stderr).toMatch(/temporary folder/);
  });

  test("a connection, in a turn", async () => {
    // The sandbox has a loopback of its own, on which the agent opens this port and closes it again.
    const cwd = scratch({
      "asks.ts": `import { once } from "node:events";
        import { connect, createServer } from "node:net";
        import { defineAgent } from "negotiation-arena/client";
        export default defineAgent(() => ({ async act() {
          const server = createServer();
          await once(server.listen(0, "127.0.0.1"), "listening");
          const { port } = server.address();
          await once(server.close(), "close");
          await once(connect(port, "127.0.0.1"), "connect");
        } }));`,
    });
    const { stderr } = await arena([...SESSION, "--agent", "asks.ts", "--sandbox", "os"], { cwd });
    expect(stderr).toMatch(/Hint: .*no network.*--network/);
  });
});

test("a session points to --show-output when it has hidden what an agent printed", async () => {
  const cwd = scratch({
    "talks.ts": `import { accept, defineAgent } from "negotiation-arena/client";
      export default defineAgent(() => ({ act: () => (console.log("thinking"), accept()) }));`,
  });
  const errors = async (...flags) => (await arena([...SESSION, ...flags], { cwd })).stderr;
  expect(await errors("--agent", "talks.ts")).toMatch(/Hint: .*--show-output/);
  expect(await errors("--agent", "talks.ts", "--show-output")).not.toMatch(/Hint/);
  expect(await errors("--agent", "conceder")).not.toMatch(/Hint/);
});

test("a second --mediator is refused", async () => {
  const { exitCode, stderr } = await arena(["session", ...repeated("--mediator", ["a", "b"])]);
  expect([exitCode, stderr]).toEqual([
    2,
    'error: --mediator takes one value, but was given "a" and "b"; leave one out',
  ]);
});

test("of any other flag's values the last counts, with a warning", async () => {
  const { stdout, stderr } = await arena(["scenario", "generate", "--json", ...repeated("--name", ["a", "b"])]);
  expect(JSON.parse(stdout).name).toBe("b");
  expect(stderr).toBe('warning: --name takes one value, but was given "a" and "b"; the last one counts');
});

test("a flag may be given again with the same value", async () => {
  expect((await arena([...SESSION, "--agent", "conceder", "--rounds", "3"])).exitCode).toBe(0);
});
