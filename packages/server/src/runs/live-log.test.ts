import { expect, test } from "vitest";
import { LiveLog } from "./live-log.ts";

test("a log gives back every turn, from any point, whatever the size of its bids", () => {
  const log = new LiveLog({});
  expect(log.read(0)).toEqual([]);
  const turns = Array.from({ length: 1024 }, (_, i) => {
    const bid = Array.from({ length: i % 100 === 0 ? 2000 : 3 }, (_, issue) => i + issue / 3);
    return { seat: i % 2, round: i, time: i / 1025, action: { type: "offer", bid }, bid };
  });
  for (const [i, turn] of turns.entries()) {
    log.add(turn);
    expect([log.read(i), log.read(i + 1)]).toEqual([[turn], []]);
  }
  expect([...log.read(7), ...log.read(512)]).toEqual(turns.slice(7));
});
