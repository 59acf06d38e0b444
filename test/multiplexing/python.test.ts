import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { uncertainScenario } from "../../packages/arena/src/kit/check-scenarios.ts";
import { arena } from "../support/cli.ts";
import { describeWithPython, python, pythonAgent, pythonEnv } from "../support/languages.ts";
import { root } from "../support/needs.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { mostOpen, playStored } from "./support.ts";

const starter = () => pythonAgent(readFileSync(join(root, "agents/starters/python/main.py"), "utf8"));
const agent = (body: string, before = "") =>
  pythonAgent(`from negotiation_arena import *\n${before}\nclass Mine(Agent):${body}\nrun_agent(Mine)\n`);
const against = (mine: string, other = "hardliner") => ({ agents: [mine], agentsB: [other] });
const endings = (sessions) => sessions.map(({ result }) => result.ending);

/** Prints how many sessions its process had open. */
const counter = (sessions: string, before = "") =>
  agent(
    `
  sessions = ${sessions}
  def setup(self):
    playing.add(self)
    self.most = len(playing)
  def act(self, turn): return propose(self.outcomes.best())
  def finish(self, result):
    playing.remove(self)
    print('{"open": %d}' % self.most)`,
    `playing = set()\n${before}`,
  );

describeWithPython("a Python agent with several sessions", () => {
  test.each([
    ["5", 5],
    ["0", 1],
    ["True", 1],
    ["['a list of its own']", 1],
    ["property(lambda self: 9)", 1],
  ])("sessions = %s plays %i at once", async (sessions, most) => {
    expect(mostOpen(await playStored({ ...against(counter(sessions)), repeats: 12 }))).toBe(most);
  });

  test("sessions overlap while they await, the callbacks of one do not, and each keeps what it prints", async () => {
    // No session answers until four are waiting, so one at a time would time out.
    const meeting = `
import asyncio, logging
logging.basicConfig(format="%(message)s")
waiting = []
async def meet():
  waiting.append(future := asyncio.get_running_loop().create_future())
  if len(waiting) == 4:
    while waiting: waiting.pop().set_result(None)
  await future`;
    const body = `
  sessions, live, busy = 4, True, False
  async def alone(self, work):
    assert not self.busy
    self.busy = True
    await work
    self.busy = False
  def setup(self): print(name := self.random.random()); self.name = name
  async def hear(self, event): await self.alone(asyncio.sleep(0.002))
  async def act(self, turn):
    await self.alone(meet())
    logging.warning("%s %d", self.name, turn.round)
    return propose(self.outcomes.best())`;
    const sessions = await playStored({ ...against(agent(body, meeting)), repeats: 8 });
    expect(endings(sessions)).toEqual(Array(8).fill("deadline"));
    for (const { output } of sessions) expect(output[0]).toMatch(/^(\S+)\n\1 1\n\1 2\n\1 3\n\1 4\n$/);
  });

  test.each(["def", "async def"])("a `%s` that elicits plays as it does alone", async (definition) => {
    const body = `
  sessions = 4
  def estimate(self, uncertainty): return counting_estimator(self.domain, uncertainty)
  ${definition} act(self, turn):
    playing.add(self)
    print(self.uncertainty.elicit(random_bid(self.domain, self.random)))
    return propose(self.outcomes.best())
  def finish(self, result): print("open", len(playing)); playing.remove(self)`;
    const settings = { ...against(agent(body, "playing = set()")), scenarios: [scenarioFile(uncertainScenario())] };
    const printed = async (oneAtATime) =>
      (await playStored({ ...settings, repeats: 8, oneAtATime })).map(({ output }) => output[0].split("open "));
    const [shared, alone] = [await printed(false), await printed(true)];
    expect(shared.map(([positions]) => positions)).toEqual(alone.map(([positions]) => positions));
    expect([shared, alone].map((each) => Math.max(...each.map(([, open]) => Number(open))))).toEqual([4, 1]);
  });

  test.each([
    ["def", "1 / 0", "ZeroDivisionError"],
    ["async def", "1 / 0", "ZeroDivisionError"],
    ["async def", 'raise SystemExit("enough")', "enough"],
  ])("a `%s` that ends in %s is a crash with its message", async (definition, fault, message) => {
    const sessions = await playStored({
      ...against(agent(`\n  sessions = 4\n  ${definition} act(self, turn): ${fault}`)),
      repeats: 2,
    });
    for (const { result } of sessions) {
      expect(result.violation).toMatchObject({ seat: 0, kind: "crash", message: expect.stringContaining(message) });
    }
  });

  test("shares a process when it connects by the URL, too", async () => {
    const mine = counter("3", 'import os; del os.environ["ARENA_SOCKET"]');
    expect(mostOpen(await playStored({ ...against(mine), repeats: 6 }))).toBe(3);
  });

  test("the starter passes the check of several sessions at once", async () => {
    const { checks } = JSON.parse((await arena(["check", starter(), "--json"])).stdout);
    expect(checks.find(({ name }) => name === "several sessions at once").status).toBe("passed");
  });

  test("importing the client loads nothing that only some agents need", async () => {
    const code = "import sys, negotiation_arena; print(*sys.modules)";
    const loaded = (await execa(python!, ["-S", "-c", code], { env: pythonEnv })).stdout.split(" ");
    expect(loaded).toContain("negotiation_arena._local_connection");
    for (const slow of ["asyncio", "ssl", "subprocess", "pathlib", "traceback"]) expect(loaded).not.toContain(slow);
  });
});
