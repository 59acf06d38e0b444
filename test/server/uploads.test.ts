import { chmodSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeWithSandbox } from "../sandbox/support.ts";
import { arena } from "../support/cli.ts";
import { zipOf } from "../support/entries.ts";
import { encoded, ManualParty, ownServer, TestServer } from "../support/hosting.ts";
import { testOnPosix } from "../support/needs.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

const server = new TestServer({ flags: ["--max-upload", "1"] });
const PRIVATE = "words that only the organiser should read";
const outside = join(server.folder, "private.ts");

beforeAll(async () => {
  await server.start();
  writeFiles(server.folder, { "private.ts": `throw new Error("${PRIVATE}");` });
});
afterAll(() => server.remove());

const manifest = (fields) => ({ "agent.json": JSON.stringify(fields), "main.ts": "" });
const upload = (files, name = "uploadAgent") => server.attempt(name, { body: { files: encoded(files) } });
const keptFolders = () => (existsSync(join(server.data, "uploads")) ? readdirSync(join(server.data, "uploads")) : []);

test.each(
  [
    [{ "../out.ts": "" }, "no plain relative path"],
    [{ [join(server.folder, "out.ts")]: "" }, "no plain relative path"],
    [{ "a/../../out.ts": "" }, "no plain relative path"],
    [{ "..\\out.ts": "" }, "no plain relative path"],
    [{ "a\0.ts": "" }, "no plain relative path"],
    [{ a: "", "a/b.ts": "" }, "clashes"],
    [{ "a.ts": "", "b.ts": "" }, "upload one"],
    [{ "agent.json": "{" }, /^agent\.json/],
    [manifest({ main: outside }), "one of the uploaded files"],
    [manifest({ main: "../../../private.ts" }), "one of the uploaded files"],
    [manifest({ command: [outside] }), "must start with an interpreter"],
    [{ ...manifest({ command: ["python3"] }), "env/pyvenv.cfg": "" }, "virtual environment"],
    [manifest({ main: "main.ts", read: ["/usr"] }), "may read nothing outside itself"],
    [manifest({ framework: "negmas", read: ["lib/../.."] }), "may read nothing outside itself"],
    [{ "a.zip": zipOf({ "../out.ts": "" }) }, "no file to use"],
    [{ "a.zip": zipOf({ "a.ts": "", [join(server.folder, "out.ts")]: "" }) }, "no plain relative path"],
    [{ "a.zip": zipOf({ "ours/main.py": "", "report.pdf": "" }) }, "seems to be in ours/"],
    [{ "a.zip": "no zip at all" }, "cannot be unpacked"],
    [{ "a.zip": zipOf({ "big.ts": " ".repeat(2 ** 20 + 1) }) }, "once unpacked"],
    [{ "big.ts": " ".repeat(2 ** 20 + 1) }, "1 MB in all"],
  ].map(([files, message]) => ({ names: Object.keys(files), files, message })),
)("$names is refused: $message", async ({ files, message }) => {
  const { status, body } = await upload(files);
  expect([400, 413]).toContain(status);
  expect(body.error.message).toMatch(message);
  expect([keptFolders(), existsSync(join(server.folder, "out.ts"))]).toEqual([[], false]);
});

testOnPosix("submit sends no link that leads out of the folder", async () => {
  const { token } = await server.competitor("Linked");
  const folder = scratch({ "agent.json": '{"command": ["node", "main.js"]}' });
  symlinkSync(outside, join(folder, "main.js"));
  const { exitCode, stderr } = await arena(["submit", server.url, "--token", token, folder]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("main.js is not a file inside")]);
});

describeWithSandbox("uploaded code", () => {
  test.each([
    ["by its path", `import ${JSON.stringify(outside)};`],
    ["by climbing", 'import "../../../private.ts";'],
    ["as text", 'import text from "../../../private.ts" with { type: "text" }; throw new Error(text);'],
    ["by a pattern", 'await import("../../../" + (process.env.NONE ?? "private") + ".ts");'],
    [
      "when it runs",
      `import { readFileSync } from "node:fs"; throw new Error(readFileSync(${JSON.stringify(outside)}, "utf8"));`,
    ],
  ])("cannot read a file of the server %s", async (_, code) => {
    const { body } = await upload({ "reader.ts": code });
    expect(body).toMatchObject({ agent: null, report: { passed: false, checks: [{ status: "fail" }] } });
    expect(body.report.checks[0].detail).toMatch(/Could not resolve|not found in bundle|ENOENT/);
    expect(JSON.stringify(body)).not.toContain(PRIVATE);
    expect(JSON.stringify(body)).not.toContain(server.data);
    expect(keptFolders()).toEqual([]);
  });

  test("the latest submission that passed is the entry, and plays only in fresh sandboxes", async () => {
    const { id, token } = await server.competitor("Senders", "upload");
    const folder = scratch({
      "words.ts": 'export const greeting = "hello from version 1";',
      "good.ts": `
        import { accept, defineAgent, propose } from "negotiation-arena/client";
        import { greeting } from "./words.ts";
        export default defineAgent(({ outcomes }) => {
          console.log(greeting);
          return { act: ({ offer }) => (offer ? accept() : propose(outcomes.best())) };
        }, { protocols: ["saop"] });`,
      "bad.ts": 'throw new Error("not finished");',
    });
    const submit = (file) => arena(["submit", server.url, join(folder, file)], { env: { ARENA_TOKEN: token } });
    const body = { scenario: "laptop", agents: [id, "linear"], turnLimit: 120 };
    expect((await server.attempt("startSession", { body })).body.error.message).toContain("no entry that passed");
    const listed = async () => (await server.call("listAgents")).find((agent) => agent.id === id);
    expect((await listed()).lacksEntry).toBe(true);
    expect(await submit("good.ts")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Version 1 passed") });
    expect((await listed()).lacksEntry).toBeUndefined();
    const failed = await submit("bad.ts");
    expect([failed.exitCode, failed.stdout]).toEqual([1, expect.stringMatching(/not finished.*still version 1/s)]);
    expect((await server.call("listEntries", { token })).map(({ report }) => report.passed)).toEqual([true, false]);
    expect((await ManualParty.join(server, token)).greeting.message).toContain("arena submit");

    for (const unsafe of [{ sandbox: "off" }, { processes: "reuse" }]) {
      expect((await server.attempt("startSession", { body: { ...body, ...unsafe } })).status).toBe(400);
    }
    const run = await server.ended((await server.call("startSession", { body })).run.id);
    expect((await server.call("getResults", { id: run.id })).full.sandbox).toBe("os");
    const { seats, played } = await server.call("getSession", { id: run.id, token });
    expect([seats[0].output.trim(), played.summary.ending]).toEqual(["hello from version 1", "agreement"]);
  });

  test("a submission gets its receipt while the server's Python is still being surveyed", async () => {
    // This Python answers nothing, and ends when the test's folder is removed.
    const folder = scratch({ python: '#!/bin/sh\nwhile [ -e "$0" ]; do sleep 0.1; done\n' });
    chmodSync(join(folder, "python"), 0o755);
    const slow = await ownServer({ flags: ["--python", join(folder, "python")] });
    onTestFinished(() => slow.stop("SIGKILL"));
    const { token } = await slow.competitor("Early", "upload");
    const body = { files: encoded({ "main.py": "" }) };
    expect(await slow.call("submitEntry", { token, query: { wait: "false" }, body })).toMatchObject({ checking: true });
  });

  test("an uploaded component is described, and plays in a BOA party", async () => {
    const source = `
      import { defineAcceptance } from "negotiation-arena/client";
      export default defineAcceptance(({ params }) => ({ decide: ({ round }) => (round >= params.at ? "accept" : "reject") }),
        { description: "Gives in.", parameters: { at: { description: "When.", default: 2, min: 1 } } });`;
    const component = await server.call("uploadComponent", { body: { files: encoded({ "Give in.ts": source }) } });
    expect(component).toMatchObject({
      id: "give-in.ts",
      kind: "acceptance",
      description: "Gives in.",
      parameters: [{ name: "at" }],
    });
    expect((await upload({ "none.ts": "export default 1" }, "uploadComponent")).body.error.message).toContain(
      "no component",
    );

    const party = (kind, at) => ({ body: { name: "Soft", [kind]: { component: component.id, params: { at } } } });
    expect((await server.attempt("createBoaParty", party("model", 3))).status).toBe(400);
    expect((await server.attempt("createBoaParty", party("acceptance", 0))).status).toBe(400);
    const agent = await server.call("createBoaParty", party("acceptance", 3));
    const body = { scenario: "laptop", agents: ["hardliner", agent.id], turnLimit: 120 };
    const { id } = await server.ended((await server.call("startSession", { body })).run.id);
    expect((await server.call("getSession", { id })).played.summary).toMatchObject({ ending: "agreement", rounds: 3 });
    expect((await server.attempt("deleteComponent", { id: component.id })).status).toBe(409);
  });
});
