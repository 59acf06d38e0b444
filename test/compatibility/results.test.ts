// The release's scenario and tournament files, with a fixed seed, give the release's results.
import { join } from "node:path";
import { expect, test } from "vitest";
import { corpus, describeWithCorpus } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { digestOf, play, recorded, TOURNAMENTS, unpack } from "./recording.ts";
import { expectAsReleased, today } from "./today.ts";

const { tournaments, party972 } = recorded("files");

test.each(Object.keys(tournaments))("%s", async (name) => {
  const folder = await unpack("files", scratch());
  expectAsReleased(await play(today, TOURNAMENTS[name], join(folder, "run"), folder), tournaments[name]);
});

describeWithCorpus("Genius's tournament file", () => {
  test("party972", { timeout: 900_000 }, async () => {
    const results = await play(today, "party972.tournament.xml", scratch(), join(corpus, "genius"));
    expect(results).toHaveLength(972);
    expect(digestOf(results, party972.fields)).toBe(party972.digest);
  });
});
