import type { HeadToHead, Standing } from "./results.ts";

/** One table, or one for each of two sides whose agents met only the other side's. */
export function headToHeadOf(standings: readonly Standing[]): HeadToHead[] {
  const opponentsOf = (rows: readonly Standing[]): Set<string> =>
    new Set(rows.flatMap(({ byOpponent }) => byOpponent.map(({ opponent }) => opponent)));
  const tableOf = (rows: readonly Standing[]): HeadToHead => {
    const met = opponentsOf(rows);
    return {
      rows: rows.map(({ agent }) => agent),
      columns: standings.flatMap(({ agent }) => (met.has(agent) ? agent : [])),
    };
  };
  const second = opponentsOf(standings.slice(0, 1));
  const sides = [false, true].map((isSecond) => standings.filter(({ agent }) => second.has(agent) === isSecond));
  const neverMet = (side: readonly Standing[]): boolean => {
    const met = opponentsOf(side);
    return side.every(({ agent }) => !met.has(agent));
  };
  return standings.length > 2 && sides.every(neverMet) ? sides.map(tableOf) : [tableOf(standings)];
}
