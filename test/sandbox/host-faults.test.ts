import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rawAgent } from "../support/raw-agent.ts";
import { describeForEachUser, describeWithSandbox, listener, testFolder } from "./support.ts";

const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);

/** It calls the port in its first turn, and then does this. */
const caller = (port, then) =>
  rawAgent(
    "caller",
    `{ turn({ id }) { import("node:net").then(({ connect }) => connect(${port}, "127.0.0.1").resume().on("close", () => { ${then} })); } }`,
  );
const FLAGS = ["--scenario", "laptop", "--agent-b", "linear", "--network", "caller", "--turn-limit", "100"];

describeWithSandbox("a killed process", () => {
  test("is played again without blame when its sandbox was killed from outside", async () => {
    const { server, port, visits } = await listener(0, "127.0.0.1");
    const { run } = testFolder();
    const agent = caller(port, `send({ type: "act", id, action: { type: "end" } })`);
    const arena = run(["tournament", ...FLAGS, "--agent", agent, "--json"]);
    server.prependOnceListener("connection", () => {
      const isCallers = (pid) => readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("--share-net");
      const sandbox = childrenOf(arena.pid).find(isCallers);
      // Its processes are stopped first, so that the agent cannot answer while they are being ended.
      for (const pid of childrenOf(childrenOf(sandbox)[0])) process.kill(Number(pid), "SIGSTOP");
      process.kill(Number(sandbox), "SIGKILL");
    });
    const { stdout, exitCode } = await arena;
    expect([exitCode, visits()]).toEqual([0, 2]);
    expect(JSON.parse(stdout).standings.map(({ violations }) => violations)).toEqual([{}, {}]);
  });

  test.each([
    'process.kill(process.pid, "SIGKILL")',
    'process.kill(0, "SIGKILL")',
    'console.error("bwrap: fork: Resource temporarily unavailable (EAGAIN)"); process.exit(137)',
  ])("gets no second try by %s", async (suicide) => {
    const { port, visits } = await listener(0, "127.0.0.1");
    const { sessions } = await testFolder().play([...FLAGS, "--agent", caller(port, suicide)]);
    expect([sessions[0].result.violation.kind, visits()]).toEqual(["crash", 1]);
  });
});

describeForEachUser("under a low limit on processes", (testFolder) => {
  test("nobody is blamed, and every session is played", async () => {
    const { play } = testFolder();
    const agents = ["boulware", "conceder", "linear"].flatMap((agent) => ["--agent", agent]);
    const flags = [...agents, "--rounds", "5", "--jobs", "6", "--processes", "fresh"];
    // The limit counts all of the user's threads, unless the user has a namespace of its own. It does not bind root.
    const wrapper = ["unshare", "--map-current-user", "prlimit", "--nproc=60"];
    const { sessions } = await play(flags, { wrapper });
    expect(sessions.map(({ result }) => result.violation)).toEqual(Array(6).fill(null));
  });
});
