// One agent, written in each language, must play every session alike.
import { join } from "node:path";
import { expect, test } from "vitest";
import { constraintScenario, plainScenario, uncertainScenario } from "../../packages/arena/src/kit/check-scenarios.ts";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { startRun } from "../../packages/arena/src/run/lifecycle.ts";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { describeWithJava, describeWithPython, pythonAgent } from "../support/languages.ts";
import { scenarioFile } from "../support/scenarios.ts";
import { scratch } from "../support/scratch.ts";
import { compiledJavaAgent } from "./compiled-java.ts";

const TYPESCRIPT = `
import { accept, countingEstimator, defineAgent, propose, walkAway } from "negotiation-arena/client";

export default defineAgent(async ({ profile, outcomes, history, memory, uncertainty, params }) => {
  const played = memory.data?.played ?? 0;
  memory.save({ played: played + 1 });
  await uncertainty?.elicit([2, 1, 3]);
  return {
    act({ offer, time, round, roundsLeft, standing, events }) {
      const view = [roundsLeft, standing, events.length, history.others.best?.bid ?? null, history.own.offers.length];
      console.log(JSON.stringify(view));
      const target = 1 - params.pace * time - 0.07 * played;
      if (offer && profile.utility(offer) >= target) return accept();
      return round === 7 ? walkAway() : propose(outcomes.nearest(target));
    },
  };
}, { estimate: countingEstimator });`;

const PYTHON = `
import json
from negotiation_arena import Agent, accept, counting_estimator, propose, run_agent, walk_away

class Twin(Agent):
    def __init__(self):
        self.played = (self.memory.data or {"played": 0})["played"]

    async def setup(self):
        self.memory.save({"played": self.played + 1})
        if self.uncertainty:
            self.uncertainty.elicit([2, 1, 3])

    def estimate(self, uncertainty):
        return counting_estimator(self.domain, uncertainty)

    async def act(self, turn):
        best = self.history.others.best
        view = [turn.rounds_left, turn.standing, len(turn.events), best and best.bid, len(self.history.own.offers)]
        print(json.dumps(view))
        target = 1 - self.params["pace"] * turn.time - 0.07 * self.played
        if turn.offer and self.profile.utility(turn.offer) >= target:
            return accept()
        return walk_away() if turn.round == 7 else propose(self.outcomes.nearest(target))

run_agent(Twin)`;

const JAVA = `
import arena.*;
import java.util.Map;

public class Main extends Agent {
    final int played;

    Main(Session session) {
        super(session);
        played = session.saved().isJsonNull() ? 0 : session.saved().getAsJsonObject().get("played").getAsInt();
        session.save(Map.of("played", played + 1));
        if (session.uncertain()) session.elicit(new double[] {2, 1, 3});
    }

    public Action act(Turn turn) {
        double target = 1 - session.parameter("pace", 0) * turn.time() - 0.07 * played;
        if (turn.offer() != null && session.utility(turn.offer()) >= target) return Action.accept();
        return turn.round() == 7 ? Action.walkAway() : Action.propose(session.outcomes().nearest(target));
    }

    public static void main(String[] args) {
        Client.run("twin", Main::new);
    }
}`;

async function playEverything(agent: string) {
  const three = scenarioFile(plainScenario(3));
  const agents = [{ agent, name: "twin", params: { pace: 0.43 } }, "conceder"];
  const base = { agents: [...agents, "linear"], scenarios: [three], parties: 3, rounds: 9, seed: 1 };
  const stages = [
    ...["saop", "amop", "majority"].map((protocol) => ({ ...base, protocol })),
    { ...base, protocol: "mediator", mediator: "flipping-mediator", rounds: 30 },
    { ...base, protocol: "feedback", mediator: "feedback-mediator" },
    { agents, scenarios: [uncertainScenario(), constraintScenario()].map(scenarioFile), rounds: 9 },
    { agents, scenarios: [three], rounds: 9, persistence: "custom", repeats: 2 },
  ];
  const folder = join(scratch(), "run");
  await startRun(planTournament(stages, { warn() {} }), folder, { jobs: 1, warn() {} });
  return withRun(folder, (run) =>
    [...run.results()].map((result) => {
      const { seat } = result.parties.find((party) => party.agent === "twin")!;
      const lines = run.session(result.index)!.output[seat]?.match(/^\[.*/gm) ?? [];
      return { result, views: lines.map((line) => JSON.parse(line)) };
    }),
  );
}

let reference: ReturnType<typeof playEverything> | undefined;

async function inTypeScript() {
  reference ??= playEverything(join(scratch({ "twin.ts": TYPESCRIPT }), "twin.ts"));
  const results = (await reference).map(({ result }) => result);
  expect(new Set(results.map(({ ending }) => ending))).toEqual(new Set(["agreement", "walkaway", "deadline"]));
  expect(results.some(({ parties }) => parties.some(({ bother }) => bother > 0))).toBe(true);
  expect((await reference).flatMap(({ views }) => views).length).toBeGreaterThan(100);
  return reference;
}

describeWithPython("Python", () => {
  test("sees and does what TypeScript does, under every protocol, uncertainty and persistence", async () => {
    expect(await playEverything(pythonAgent(PYTHON))).toEqual(await inTypeScript());
  });
});

describeWithJava("Java", () => {
  const twin = compiledJavaAgent(JAVA);

  test("does what TypeScript does, under every protocol, uncertainty and persistence", async () => {
    const results = (sessions) => sessions.map(({ result }) => result);
    expect(results(await playEverything(twin()))).toEqual(results(await inTypeScript()));
  });
});
