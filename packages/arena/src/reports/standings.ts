import type { RunReader } from "../store/reader.ts";
import { counted, figure, table } from "./terminal.ts";

export interface Standing {
  readonly agent: string;
  /** How many seats it held. */
  readonly sessions: number;
  /** The mean. */
  readonly score: number;
}

export interface RunResults {
  readonly folder: string;
  readonly seed: string;
  readonly sessions: { readonly total: number; readonly played: number; readonly aborted: number };
  /** Best first. */
  readonly standings: readonly Standing[];
}

export function resultsOf(run: RunReader): RunResults {
  const totals = new Map<string, { sessions: number; sum: number }>();
  for (const { ending, parties } of run.results()) {
    for (const { agent, score } of ending === "aborted" ? [] : parties) {
      const { sessions, sum } = totals.get(agent) ?? { sessions: 0, sum: 0 };
      totals.set(agent, { sessions: sessions + 1, sum: sum + score });
    }
  }
  const standings = [...totals].map(([agent, { sessions, sum }]) => ({ agent, sessions, score: sum / sessions }));
  standings.sort((a, b) => b.score - a.score);
  return { folder: run.folder, seed: run.plan.seed, sessions: run.counts(), standings };
}

export function describeResults({ standings, sessions }: RunResults): string {
  const rows = table<Standing>(
    [
      { title: "agent", cell: (row) => row.agent },
      { title: "sessions", align: "right", cell: (row) => row.sessions },
      { title: "score", align: "right", cell: (row) => figure(row.score) },
    ],
    standings,
  );
  return `${rows}\n\n${sessions.played} of ${counted(sessions.total, "session")} played.`;
}
