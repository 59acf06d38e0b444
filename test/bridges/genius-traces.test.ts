// Sessions that Genius played between deterministic agents, replayed with both seats bridged.
import { expect, test } from "vitest";
import { nameBid } from "../../packages/domain/src/index.ts";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { bridged, describeWithGenius, jsonLines, playSessions, sides, template } from "../support/genius.ts";
import { describeWithCorpus } from "../support/needs.ts";

describeWithGenius("Genius's traces", () => {
  describeWithCorpus("of the corpus", () => {
    const traces = jsonLines("agents/genius-traces.jsonl");

    test.for([...new Set(traces.map(({ agent }) => agent))])("%s", async (agent) => {
      for (const trace of traces.filter((each) => each.agent === agent)) {
        const files = { domain: template(trace.domain), profiles: trace.profiles.map(template) };
        const { domain } = loadScenario(files, () => {});
        const agents = trace.classes.map((name) => bridged(name));
        const [session] = await playSessions(sides(agents, files, { rounds: trace.rounds }));
        const actions = session.events.map(({ seat, round, action }) => ({
          seat,
          round,
          type: action.type,
          bid: action.bid && nameBid(domain, action.bid),
        }));
        expect(session.violation).toBeNull();
        expect(actions).toEqual(
          trace.actions.map((each) => ({ ...each, bid: each.type === "offer" ? each.bid : undefined })),
        );
        expect([session.ending, session.agreement]).toEqual([trace.outcome, trace.agreement]);
      }
    });
  });
});
