import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { uncertainScenario } from "../../packages/arena/src/kit/check-scenarios.ts";
import { planSession } from "../../packages/arena/src/plan/planner.ts";
import { playSingle } from "../../packages/arena/src/run/single.ts";
import { background, breakableProxy, ownServer, until } from "../support/hosting.ts";
import { describeWithPython, python, pythonAgent, pythonArguments, pythonEnv } from "../support/languages.ts";
import { root } from "../support/needs.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { installedClient } from "./python/support.ts";

/** `body` is the class's, and begins on line 3. */
const source = (body: string, base = "Agent") =>
  `from negotiation_arena import *\nclass Mine(${base}):\n${body.replace(/^\n/, "")}\nrun_agent(Mine)\n`;

function session(agent: string, settings = {}) {
  const plan = planSession(
    { scenario: "laptop", agents: [agent, "conceder"], rounds: 6, seed: 1, ...settings },
    { warn() {} },
  );
  return playSingle(plan, { warn() {} });
}

describeWithPython("the Python client", () => {
  test("passes its unit tests", async () => {
    const { stderr } = await execa(python!, [join(root, "test/kit/python/test_client.py")], { env: pythonEnv });
    expect(stderr).toMatch(/Ran [1-9]\d* tests.*OK/s);
  });

  test("installs with pip from its folder, with its types and the arena's version", async () => {
    const target = await installedClient();
    const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    for (const file of ["negotiation_arena/py.typed", `negotiation_arena-${version}.dist-info`]) {
      expect(existsSync(join(target, file)), file).toBe(true);
    }
    const starter = join(root, "agents/starters/python/main.py");
    const { stderr } = await execa(python!, [starter], { env: { PYTHONPATH: target }, reject: false });
    expect(stderr).toContain("JoinError: There is no arena to join");
  });

  test.each([
    ["return 1 / 0", /File "[^"]*main\.py", line 4, in act\n.*ZeroDivisionError/s],
    ["return self.outcomes.best()", /Mine\.act returned \(1, 2, 2\) in round 1; return propose\(bid\)/],
    ["return self.profile.utility(turn.offer)", /main\.py", line 4.*a turn has no offer when this party opens/s],
  ])("tells the author about `%s`, without its own frames", async (line, message) => {
    const { result } = await session(pythonAgent(source(`  def act(self, turn):\n    ${line}`)));
    expect(result.violation).toMatchObject({ seat: 0, kind: "crash", message: expect.stringMatching(message) });
    expect(result.violation!.message).not.toContain("negotiation_arena/");
  });

  test("hears live, and reports its model, its alternatives and a save that JSON cannot hold", async () => {
    const agent = source(`
  live = True
  parameters = {"label": Parameter("any text", "none")}
  def act(self, turn): return propose(self.outcomes.best())
  def hear(self, event): self.log("heard", event.action.type, repr(self.params["label"]))
  def opponent_utility(self, seat, bid): return -self.profile.utility(bid)
  def alternatives(self): return [Alternative("at once", 2, "accept")]
  def finish(self, result): self.memory.save({result.ending})`);
    const { result, output } = await session(`${pythonAgent(agent)}:label=7`, { persistence: "custom", rounds: 3 });
    expect(output[0]).toContain("[seat 0, round 1] heard offer '7'");
    expect(output[0]).toContain("Nothing was saved: JSON has no set.");
    expect(result.parties[0]!.models![0]!.correlation).toBeGreaterThan(0);
    expect(result.parties[0]!.alternatives).toMatchObject([{ name: "at once", ending: "agreement", rounds: 2 }]);
  });

  test("mediates", async () => {
    const mediator = source("  def act(self, turn): return propose(turn.standing or [2, 1, 2])", "Mediator");
    const { result } = await session("", {
      agents: ["random-bidder:min=0", "random-bidder:min=0.1"],
      protocol: "mediator",
      mediator: pythonAgent(mediator),
    });
    expect(result).toMatchObject({ ending: "agreement", agreement: { laptop: "HP" } });
  });

  test("answers finish when that overtakes an elicitation", async () => {
    const eager = source(`
  def setup(self):
    while True:
      self.uncertainty.elicit(random_bid(self.domain, self.random))
      del self.uncertainty.ranking[1:-1]
      __import__("time").sleep(0.01)
  def act(self, turn): return accept()`);
    const scenario = scenarioFile(uncertainScenario());
    const { result, notes, output } = await session("", {
      scenario,
      agents: [pythonAgent(eager), "linear"],
      turnLimit: 1,
    });
    expect([result.violation?.kind, notes, output[0]]).toEqual(["timeout", [], ""]);
  });

  test("joins a server over TLS, past a proxy that the environment names, and leaves when revoked", async () => {
    const server = await ownServer({ tls: true });
    const { id, token } = await server.competitor("In Python");
    const cwd = pythonAgent(source("  def act(self, turn): return accept()"));
    const address = { ARENA_URL: `wss://localhost:${server.port}`, SSL_CERT_FILE: server.tls.cert };
    const bypassed = await breakableProxy(server.port);
    const env = { ...address, https_proxy: `http://127.0.0.1:${bypassed.port}`, no_proxy: "" };
    const launch = (token) => background(python!, pythonArguments, { cwd, env: { ...env, ARENA_TOKEN: token } });
    expect(await launch("wrong").child).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("Could not join"),
    });
    const client = launch(token);
    await until(() => server.connections(id));
    await server.call("revokeCompetitor", { id });
    expect(await client.child).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("Left the arena") });
    expect(bypassed.accepted).toBe(0);
  });
});
