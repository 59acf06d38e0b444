import { expect, test } from "vitest";
import { planSession } from "../../../packages/arena/src/plan/planner.ts";
import { playSingle } from "../../../packages/arena/src/run/single.ts";
import { describeWithPython, pythonAgent } from "../../support/languages.ts";
import { play } from "../../support/play.ts";

const AGENT = `
import json
from negotiation_arena import *
class Mine(Agent):
    def setup(self): self.heard = []
    def hear(self, event): self.heard.append(event.action.text)
    def act(self, turn):
        if turn.round == 2: return walk_away("bye")
        return propose(self.outcomes.best(), text="\\U0001F600" * 100_000)
    def opponent_utility(self, seat, bid):
        return utility_of(self.revealed[seat], bid) if self.seat == 0 and self.revealed else None
    def finish(self, result):
        print(json.dumps([self.heard, self.chat and self.chat.max_length, list(self.revealed), self.scoring]))
run_agent(Mine)`;

async function session(settings) {
  const agent = pythonAgent(AGENT);
  const plan = planSession({ scenario: "laptop", agents: [agent, agent], seed: 1, ...settings }, { warn() {} });
  const { result, output, notes } = await playSingle(plan, { warn() {} });
  expect(result.ending).toBe("walkaway");
  return { result, notes, seen: JSON.parse(output[1]!) };
}

describeWithPython("the Python client and the leagues' rules", () => {
  test("chats within the limit, sees revealed functions, and may have no model", async () => {
    const { result, seen } = await session({ chat: true, reveal: "functions", score: "concealment" });
    expect(seen).toEqual([["😀".repeat(seen[1]), "bye"], expect.any(Number), [0], "concealment"]);
    expect(result.parties.map(({ accuracy }) => accuracy)).toEqual([expect.closeTo(1, 2), 0]);
  });

  test("finds its files of earlier sessions in its storage folder", async () => {
    const agent = pythonAgent(`
from negotiation_arena import *
class Mine(Agent):
    def act(self, turn):
        assert self.memory.kind == "files"
        return walk_away() if turn.round > len(list(self.storage.iterdir())) else propose(self.outcomes.best())
    def finish(self, result): (self.storage / str(result.rounds)).touch()
run_agent(Mine)`);
    const results = await play({ scenarios: ["laptop"], agents: [agent, "hardliner"], persistence: "files" });
    expect(results.map(({ rounds }) => rounds).sort()).toEqual([1, 2]);
  });

  test("has none of them by default", async () => {
    const { seen, notes } = await session({});
    expect(seen).toEqual([[null, null], null, [], "utility"]);
    expect(notes).toContainEqual(expect.stringContaining("the run has no --chat"));
  });
});
