// Every ANAC entry that Genius ships, each in a setting in which it was tried in Genius.
import { expect, test } from "vitest";
import { describeWithGenius, jsonLines, playSessions, sides, templates } from "../support/genius.ts";
import { describeWithCorpus } from "../support/needs.ts";

describeWithGenius("Genius's ANAC entries", () => {
  describeWithCorpus("of the corpus", () => {
    const entries = jsonLines("agents/genius-census.jsonl").filter(({ okInGenius }) => okInGenius);

    test.for([...new Set(entries.map(({ year }) => year))])(
      "of %i finish a session",
      { timeout: 1_800_000 },
      async (year) => {
        const stages = entries
          .filter((entry) => entry.year === year)
          .map(({ class: name, setting: { profiles, seat, rounds, persistence, opponent } }) => {
            const agents = [{ agent: `genius:${name}`, name }, `genius:${opponent}`];
            const settings = { rounds, persistence: persistence === "STANDARD" ? "standard" : "off" };
            return sides(seat === 0 ? agents : agents.reverse(), templates(profiles), settings);
          });
        const sessions = await playSessions(stages);
        expect(sessions).toHaveLength(stages.length);
        const failed = sessions.filter(({ ending }) => ending === "violation" || ending === "aborted");
        expect(failed.map(({ parties, violation }) => [parties.map(({ agent }) => agent), violation])).toEqual([]);
      },
    );
  });
});
