import { expect, test } from "vitest";
import { NoteTally } from "./notes.ts";

test("notes are counted by agent and kind, and their text is not repeated", () => {
  const tally = new NoteTally();
  const parties = ["a", "b"].map((agent, i) => ({ agent, seat: i + 1 }));
  const add = (index, ...notes) => tally.add({ index, mediator: "chair", parties }, notes);
  add(5, "seat 0, after the end: its process exited: SECRET", "seat 1 saved 99 bytes, and the limit is 9");
  add(3, "seat 1 saved 98 bytes, and the limit is 9", "seat 2: its storage folder holds SECRET, which was left out");
  add(4, "seat 2 sent text with an action, which nobody heard", "seat 2 did something new");
  const counts = tally.summary();
  expect(counts.map(({ agent, kind, sessions, first }) => [agent, kind, sessions, first])).toEqual([
    ["a", "save-too-large", 2, 3],
    ["b", "files-not-kept", 1, 3],
    ["b", "other", 1, 4],
    ["b", "text-without-chat", 1, 4],
    ["chair", "failed-after-end", 1, 5],
  ]);
  expect(counts[0].message).toContain("in 2 of 3 sessions");
  expect(JSON.stringify(counts)).not.toContain("SECRET");
});
