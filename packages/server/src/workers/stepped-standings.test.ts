import { expect, test } from "vitest";
import { SteppedStandings } from "./stepped-standings.ts";

test("a mean moves five sessions at a time, and stays at least five behind", () => {
  const standings = new SteppedStandings();
  const seen = Array.from({ length: 16 }, (_, i) => {
    standings.add({ parties: [{ agent: "rival", score: i }] });
    return standings.rows();
  });
  expect(seen).toEqual([
    ...Array(9).fill([]),
    ...Array(5).fill([{ agent: "rival", sessions: 5, score: 2 }]),
    ...Array(2).fill([{ agent: "rival", sessions: 10, score: 4.5 }]),
  ]);
});
