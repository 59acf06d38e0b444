import { expect, onTestFinished, test } from "vitest";
import { describeWithSandbox, listener } from "../sandbox/support.ts";
import { arena, arenaOutput, untilSaid } from "../support/cli.ts";
import { entryScript } from "../support/entries.ts";
import { encoded, ORGANISER, TestServer, until } from "../support/hosting.ts";
import { scratch } from "../support/scratch.ts";

/** Cannot start unless the first port answers and the second does not. */
const entry = (granted: number, other: number) => `
  import { connect } from "node:net";
  const reaches = (port) =>
    new Promise((done) => connect(port, "127.0.0.1").on("error", () => {}).on("close", (failed) => done(!failed)).resume());
  if (!(await reaches(${granted})) || (await reaches(${other}))) throw new Error("the grant does not hold");
  ${entryScript(0.5)}`;

describeWithSandbox("a competition", () => {
  test("grants one address to every entry, in its check and on the ladder", async () => {
    const [granted, other] = [await listener(0, "127.0.0.1"), await listener(0, "127.0.0.1")];
    const server = new TestServer();
    await server.start();
    onTestFinished(() => server.remove());
    const create = (grant: string) => [
      ...["competitions", "create", "Talks", "--rounds", "3", "--house", "hardliner", "--practice", "laptop"],
      ...["--network", grant, "--network", "absent", "--url", server.url, "--token", ORGANISER],
    ];
    expect((await arena(create("*=127.0.0.1"))).stderr).toContain("is not NAME=HOST:PORT");
    const id = (await arenaOutput(create(`*=127.0.0.1:${granted.port}`))).trim();
    const { token } = await server.call("createCompetitor", { body: { name: "Team", competition: id } });
    await server.call("submitEntry", { token, body: { files: encoded({ "a.js": entry(granted.port, other.port) }) } });
    const sessions = async () => (await server.call("listLadderSessions", { id, token })).rows;
    await until(async () => (await sessions()).length > 0);
    expect(JSON.stringify(await sessions())).toContain('"agreement"');
    expect(granted.visits()).toBeGreaterThan(1);
    expect(other.visits()).toBe(0);
  });
});

describeWithSandbox("join", () => {
  test("grants its agent one address", async () => {
    const [granted, other] = [await listener(0, "127.0.0.1"), await listener(0, "127.0.0.1")];
    const server = new TestServer();
    await server.start();
    onTestFinished(() => server.remove());
    const { token } = await server.call("createCompetitor", { body: { name: "Team" } });
    const flags = ["--token", token, "--sandbox", "os", "--network", `a=127.0.0.1:${granted.port}`];
    const cwd = scratch({ "a.js": entry(granted.port, other.port) });
    const joined = arena(["join", server.url, "a.js", ...flags], { cwd });
    await untilSaid(joined, "has joined");
    joined.kill("SIGINT");
    await joined;
    expect([granted.visits() > 0, other.visits()]).toEqual([true, 0]);
  });
});
