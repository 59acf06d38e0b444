import { expect, test } from "vitest";
import { Meetings } from "./ladder-schedule.ts";

/** Gives each entry a batch in turn, until none has any left. */
function playOut(field, scheduled = []) {
  for (let before = -1; before < scheduled.length; ) {
    before = scheduled.length;
    for (const challenger of field.entries) {
      const groups = new Meetings(field, scheduled).nextGroups(challenger);
      if (groups.length > 0) scheduled.push({ challenger, groups });
    }
  }
  return scheduled;
}

const tablesOf = (scheduled) =>
  scheduled.flatMap(({ challenger, groups }) => groups.map((group) => [challenger, ...group].sort().join("")));
const FIELD = { house: ["H"], entries: [..."abcd"], opponents: 1, maxGroups: 100, batchGroups: 2 };

test("each pair meets once, and a new version plays only its own pairs", () => {
  const scheduled = playOut(FIELD);
  expect(tablesOf(scheduled).sort()).toEqual(["Ha", "Hb", "Hc", "Hd", "ab", "ac", "ad", "bc", "bd", "cd"]);
  const added = playOut({ ...FIELD, entries: [..."abce"] }, [...scheduled]).slice(scheduled.length);
  expect(tablesOf(added).sort()).toEqual(["He", "ae", "be", "ce"]);
});

test("a bound holds for each entry, and the meetings are spread evenly", () => {
  const entries = [..."abcdefghijklmnopqrst"];
  const tables = tablesOf(playOut({ ...FIELD, entries, maxGroups: 4 }));
  expect(tables).toHaveLength(4 * entries.length);
  const counts = entries.map((entry) => tables.filter((table) => table.includes(entry)).length);
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(3);
});

test("with three parties every table is full, and all meet", () => {
  const tables = tablesOf(playOut({ ...FIELD, opponents: 2 }));
  expect(new Set(tables.map((table) => new Set(table).size))).toEqual(new Set([3]));
  for (const one of "abcd") expect(new Set(tables.filter((table) => table.includes(one)).join("")).size).toBe(5);
  expect(playOut({ ...FIELD, entries: ["a"], opponents: 2 })).toEqual([]);
});
