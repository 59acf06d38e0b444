// What is shown of a practice ladder. Only sessions among the current entries and house agents count.
import { byName } from "@arena/core/reports/tallies";
import type { LadderTable, Query, ResponseBody } from "../contract/types.ts";
import type { LadderSession } from "../workers/competition-tasks.ts";
import type { Batch, Lineup } from "./ladder.ts";
import type { Key } from "./ladder-schedule.ts";

const PAGE_SIZE = 10;

function* currentSessions(batches: readonly Batch[], { teams, house }: Lineup): Generator<[Batch, LadderSession]> {
  for (const batch of batches) {
    const current = batch.keys.map((key) => key !== null && (teams.has(key) || house.has(key)));
    for (const session of batch.sessions ?? []) {
      if (session.parties.every(({ entrant }) => current[entrant])) yield [batch, session];
    }
  }
}

/** Best first. `houseNames` are in the order of the lineup's house agents, and `viewer` is a team's id. */
export function ladderRows(
  batches: readonly Batch[],
  lineup: Lineup,
  houseNames: readonly string[],
  viewer: string | null,
): LadderTable["rows"] {
  const tallies = new Map<Key, { sum: number; scored: number; sessions: number; violations: number }>();
  for (const key of [...lineup.teams.keys(), ...lineup.house.keys()])
    tallies.set(key, { sum: 0, scored: 0, sessions: 0, violations: 0 });
  for (const [{ keys }, { parties }] of currentSessions(batches, lineup)) {
    for (const { entrant, score, violation } of parties) {
      const tally = tallies.get(keys[entrant]!)!;
      tally.sum += score ?? 0;
      tally.scored += Number(score !== null);
      tally.sessions++;
      tally.violations += Number(violation !== undefined);
    }
  }
  const rows = [...tallies].map(([key, { sum, scored, sessions, violations }], i): LadderTable["rows"][number] => {
    const team = lineup.teams.get(key);
    return {
      name: team?.name ?? houseNames[i - lineup.teams.size]!,
      kind: team ? "team" : "house",
      own: team?.id === viewer,
      entry: team?.entry?.version ?? null,
      ...{ score: scored > 0 ? sum / scored : null, sessions, violations },
    };
  });
  return rows.sort((a, b) => (b.score ?? -Number.MAX_VALUE) - (a.score ?? -Number.MAX_VALUE) || byName(a.name, b.name));
}

/** A page of one team's sessions, newest first. */
export function ladderSessionPage(
  batches: readonly Batch[],
  lineup: Lineup,
  team: string,
  { only, offset = 0 }: Query<"listLadderSessions">,
): ResponseBody<"listLadderSessions"> {
  const key = [...lineup.teams].find(([, { id }]) => id === team)?.[0];
  const involved = batches.filter(({ keys }) => key !== undefined && keys.includes(key));
  const rows = [...currentSessions(involved, lineup)].flatMap(([{ id, keys }, { parties, ...session }]) => {
    const own = parties.find(({ entrant }) => keys[entrant] === key);
    if (!own || (only && !own.violation)) return [];
    const opponents = parties.filter((party) => party !== own).map(({ shownAs }) => shownAs);
    return { run: id, ...session, opponents, score: own.score, violation: own.violation ?? null };
  });
  return { total: rows.length, pageSize: PAGE_SIZE, rows: rows.reverse().slice(offset, offset + PAGE_SIZE) };
}
