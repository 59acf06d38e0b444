import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { planTournament } from "../../packages/arena/src/plan/planner.ts";
import { scheduleOf } from "../../packages/arena/src/plan/schedule.ts";
import { InputError } from "../../packages/text/src/errors.ts";
import { corpus, describeWithCorpus } from "../support/needs.ts";

function sessionsOf(known) {
  const at = (name) => join(corpus, "genius/etc/templates/partydomain", `${name}.xml`);
  const agents = (names) => names.map((name) => ({ agent: "boulware", name }));
  const sided = known.agentsB.length > 0;
  const settings = {
    scenarios: [
      {
        domain: at("party_domain"),
        profiles: known.profiles.map(at),
        ...(sided && { profilesB: known.profilesB.map(at) }),
      },
    ],
    agents: agents(known.agents),
    ...(sided && { agentsB: agents(known.agentsB) }),
    parties: known.partiesPerSession,
    selfPlay: known.repetitionAllowed,
    repeats: known.repeats,
  };
  const schedule = scheduleOf(planTournament([settings], { warn() {} }));
  return Array.from({ length: schedule.size }, (_, i) =>
    schedule.at(i).seats.map(({ agent, profile }) => [agent, profile.name]),
  );
}

describeWithCorpus("session lists made by Genius", () => {
  const lines = readFileSync(join(corpus, "genius-expected/pairings.jsonl"), "utf8").trim().split("\n");
  test.each(lines.map((line) => JSON.parse(line)))("list %#", (known) => {
    if (known.error) expect(() => sessionsOf(known)).toThrow(InputError);
    else expect(sessionsOf(known)).toEqual(known.sessions);
  });
});
