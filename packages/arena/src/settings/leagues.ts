// A league is a named list of ordinary settings. docs/organisers/leagues.md gives the source of each.

import type { PAIRING_SETTINGS } from "./pairing.ts";
import type { RuleSettings } from "./rules.ts";
import type { Given } from "./setting.ts";

export const LEAGUE_TITLES = {
  anl2022: "ANL 2022",
  anl2023: "ANL 2023",
  anl2024: "ANL 2024",
  anl2026: "ANL 2026",
  han2026: "HAN 2026",
};

export type LeagueName = keyof typeof LEAGUE_TITLES;
type LeagueSettings = Omit<RuleSettings, "league"> & Given<typeof PAIRING_SETTINGS>;

/** Every league is bilateral, plays both seat orders, has no discounts, and treats a crash as no deal. */
const COMMON: LeagueSettings = { protocol: "saop", penalty: "genius", noDiscount: true, parties: 2, rotateSeats: true };

const GENIUSWEB: LeagueSettings = {
  ...COMMON,
  seconds: 60,
  noDeal: "zero",
  persistence: "files",
  persistenceScope: "agent",
};

export const LEAGUES: Readonly<Record<LeagueName, LeagueSettings>> = {
  anl2022: GENIUSWEB,
  anl2023: GENIUSWEB,
  anl2024: {
    ...COMMON,
    rounds: "10..10000",
    timeLimit: 180,
    turnLimit: 180,
    score: "advantage",
    reveal: "functions",
    names: "hidden",
    repeats: 5,
    selfPlay: true,
  },
  anl2026: { ...COMMON, rounds: 100, turnLimit: 60, score: "concealment", names: "hidden" },
  han2026: { ...COMMON, rounds: 100, turnLimit: 120, score: "advantage", names: "hidden", chat: true },
};

/** Puts the named league's settings under those that were given. A deadline of either kind replaces the league's. */
export function withLeague<T extends RuleSettings>(given: T): T & LeagueSettings {
  if (!given.league) return given;
  const { rounds, seconds, ...rest } = LEAGUES[given.league];
  const deadline = given.rounds === undefined && given.seconds === undefined ? { rounds, seconds } : {};
  const stated = [rest, deadline, given].flatMap(Object.entries).filter(([, value]) => value !== undefined);
  return Object.fromEntries(stated) as T;
}
