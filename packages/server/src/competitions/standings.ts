// A competition's standings: a row for every team, from the runs of its stages.
import { byName } from "@arena/core/reports/tallies";
import { type Cell, csvChunks } from "@arena/text/spreadsheet";
import type { TeamStanding } from "../contract/types.ts";
import type { CompetitorRecord } from "../library/competitors.ts";
import type { Services } from "../services.ts";
import type { CompetitionRecord, FrozenTeam, StartedStage } from "./competitions.ts";

type Sources = Pick<Services, "competitors" | "runs" | "workers">;

/** `team` is null for a house agent. */
type StandingRow = Omit<TeamStanding, "own"> & { readonly team: CompetitorRecord | null };

const NO_FIGURES = {
  stage: null,
  rank: null,
  rankRange: null,
  score: null,
  interval: null,
  sessions: 0,
  violations: 0,
};

/** By their names in the stage's run. */
export function disqualifiedIn({ competitors }: Pick<Sources, "competitors">, teams: readonly FrozenTeam[]): string[] {
  return teams.filter(({ team }) => competitors.get(team).disqualified).map(({ agent }) => agent);
}

/** Best first. The sessions of disqualified teams are left out, as if those had not entered. */
async function stageRows(
  { competitors, runs, workers }: Sources,
  { stage, run, teams }: StartedStage,
): Promise<StandingRow[]> {
  const frozen = new Map(teams.map((each) => [each.agent, each]));
  const without = disqualifiedIn({ competitors }, teams);
  const played = await workers.call("stageStandings", runs.folderOf(run.id), without);
  // Equal scores share a rank, and house agents take no place.
  const teamRanks = played.filter(({ agent }) => frozen.has(agent)).map(({ rank }) => rank);
  return played.map(({ agent, rank, ...figures }) => {
    const { team: id, entry } = frozen.get(agent) ?? {};
    const team = id === undefined ? null : competitors.get(id);
    return {
      ...{ ...figures, stage, team, name: team?.name ?? agent, remark: null },
      kind: team ? "team" : "house",
      rank: team && teamRanks.indexOf(rank) + 1,
      entry: entry?.version ?? null,
      hash: entry?.hash ?? null,
    };
  });
}

/**
 * The teams of the last of `stages`, then those that played only the one before, and then the teams without figures.
 * A final alone lists only those who played it.
 */
export async function standingRows(
  sources: Sources,
  { id }: CompetitionRecord,
  stages: readonly StartedStage[],
): Promise<StandingRow[]> {
  const rows: StandingRow[] = [];
  const isListed = (team: CompetitorRecord): boolean => rows.some((row) => row.team?.id === team.id);
  for (const stage of stages.toReversed()) {
    const above = rows.filter(({ team }) => team).length;
    const added = (await stageRows(sources, stage)).filter(({ team }) => (team ? !isListed(team) : above === 0));
    const ranks = added.flatMap(({ rank }) => rank ?? []);
    rows.push(...added.map((row) => ({ ...row, rank: row.rank && above + ranks.indexOf(row.rank) + 1 })));
  }
  if (stages[0]?.stage === "final") return rows;
  const absent = sources.competitors.teamsOf(id).filter((team) => !isListed(team));
  for (const team of absent.sort((a, b) => byName(a.name, b.name))) {
    const remark = team.disqualified
      ? "disqualified"
      : team.entry || team.mode === "remote"
        ? "not played"
        : "no entry";
    rows.push({ ...NO_FIGURES, team, name: team.name, kind: "team", entry: null, hash: null, remark });
  }
  return rows;
}

const COLUMNS: Record<string, (row: StandingRow) => Cell> = {
  rank: ({ rank }) => rank,
  team: ({ name }) => name,
  id: ({ team }) => team?.id,
  contact: ({ team }) => team?.contact,
  stage: ({ stage }) => stage,
  score: ({ score }) => score,
  intervalLow: ({ interval }) => interval?.[0],
  intervalHigh: ({ interval }) => interval?.[1],
  bestRank: ({ rankRange }) => rankRange?.[0],
  worstRank: ({ rankRange }) => rankRange?.[1],
  sessions: ({ sessions }) => sessions,
  violations: ({ violations }) => violations,
  entry: ({ entry }) => entry,
  hash: ({ hash }) => hash,
  remark: ({ remark, team }) => (team ? remark : "house agent"),
};

/** CSV that Excel opens. Only with a byte order mark does it read UTF-8, so text beyond ASCII gets one. */
export function sheetFile(rows: readonly (readonly Cell[])[]): string {
  const text = [...csvChunks(rows)].join("");
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** Scores of different stages cannot be compared, so every team's score in the qualifier has a column of its own. */
export function standingsCsv(rows: readonly StandingRow[], qualifier: readonly StandingRow[]): string {
  const inQualifier = new Map(qualifier.map(({ name, kind, score }) => [`${kind} ${name}`, score]));
  const columns = { ...COLUMNS, qualifierScore: ({ name, kind }: StandingRow) => inQualifier.get(`${kind} ${name}`) };
  return sheetFile([Object.keys(columns), ...rows.map((row) => Object.values(columns).map((cell) => cell(row)))]);
}
