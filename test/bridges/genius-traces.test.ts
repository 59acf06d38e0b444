// Sessions that Genius played between deterministic agents, replayed with both seats bridged.
import { join } from "node:path";
import { expect, test } from "vitest";
import { nameBid } from "../../packages/domain/src/index.ts";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { describeWithGenius, jsonLines, playSessions, sides, template } from "../support/genius.ts";
import { corpus, describeWithCorpus } from "../support/needs.ts";
import { readGeniusLog } from "../support/reports.ts";

const SLOW = { timeout: 900_000 };

describeWithGenius("what Genius played", () => {
  describeWithCorpus("in the corpus", () => {
    test("every trace is reproduced action for action", SLOW, async () => {
      const traces = jsonLines("agents/genius-traces.jsonl");
      const filesOf = (trace) => ({ domain: template(trace.domain), profiles: trace.profiles.map(template) });
      const sessions = await playSessions(
        traces.map((trace) => {
          const agents = trace.classes.map((name) => `genius:${name}`);
          return sides(agents, filesOf(trace), { rounds: trace.rounds });
        }),
      );
      expect(sessions).toHaveLength(27);
      for (const [i, trace] of traces.entries()) {
        const { domain } = loadScenario(filesOf(trace), () => {});
        const { events, violation, ending, agreement } = sessions[i];
        const actions = events.map(({ seat, round, action: { type, bid } }) => {
          return { seat, round, type, bid: bid && nameBid(domain, bid) };
        });
        expect.soft({ violation, ending, agreement, actions }, `${trace.agent} on ${trace.domain}`).toEqual({
          violation: null,
          ending: trace.outcome,
          agreement: trace.agreement,
          actions: trace.actions.map((each) => ({ ...each, bid: each.type === "offer" ? each.bid : undefined })),
        });
      }
    });

    test("party972 has the utilities and rounds of Genius's log in every session", SLOW, async () => {
      const profiles = Array.from({ length: 9 }, (_, i) => template(`partydomain/party${i + 1}_utility.xml`));
      const sessions = await playSessions({
        agents: ["Boulware", "Conceder", "Linear"].map((kind) => `genius:agents.TimeDependentAgent${kind}`),
        scenarios: [{ domain: template("partydomain/party_domain.xml"), profiles }],
        selfPlay: true,
        rounds: 180,
        repeats: 3,
      });
      const { rows } = readGeniusLog(join(corpus, "genius-expected/logs/party972.log.csv"));
      const ours = sessions.map(({ parties, rounds }) => [
        rounds + 1,
        ...parties.map(({ agent, profile, utility }) => [agent, `${profile}.xml`, utility.toFixed(9)]),
      ]);
      const theirs = rows.map((row) => [
        Number(row.Round),
        ...[1, 2].map((n) => [
          row[`Agent ${n}`].split("@")[0],
          row[`Profile ${n}`],
          Number(row[`Utility ${n}`]).toFixed(9),
        ]),
      ]);
      expect(ours).toHaveLength(972);
      expect(ours.map(String).sort()).toEqual(theirs.map(String).sort());
    });
  });
});
