// What BOA parties report besides their score: multi-acceptance outcomes, and the accuracy of their opponent models.

import { type Column, table } from "@arena/text/terminal";
import { figure, percent } from "@arena/text/wording";
import type { SessionResult } from "../session/result.ts";

/** Means over the sessions whose trace tells what the condition would have reached. Null when none does. */
interface AlternativeSummary {
  readonly agent: string;
  readonly name: string;
  readonly sessions: number;
  /** The share that ended in agreement. */
  readonly agreements: number | null;
  readonly rounds: number | null;
  readonly utility: number | null;
  readonly discounted: number | null;
}

/** Means over every opponent that the agent modelled, in every session. */
interface ModelSummary {
  readonly agent: string;
  readonly opponents: number;
  /** Both leave out the opponents that have none, and are null when that is all of them. */
  readonly correlation: number | null;
  readonly rankCorrelation: number | null;
  readonly meanError: number;
}

export interface BoaSummary {
  /** By agent, and best first. */
  readonly alternatives: readonly AlternativeSummary[];
  readonly models: readonly ModelSummary[];
}

interface BoaTally {
  add(result: SessionResult): void;
  summary(): BoaSummary;
}

interface Sums {
  readonly names: readonly string[];
  /** For each column, the sum and the number of its values that were not null. */
  readonly columns: { total: number; count: number }[];
  count: number;
}

function addTo(tally: Map<string, Sums>, names: readonly string[], values: readonly (number | null)[] | null): void {
  const key = JSON.stringify(names);
  const sums = tally.get(key) ?? { names, columns: [], count: 0 };
  tally.set(key, sums);
  if (!values) return;
  sums.count++;
  for (const [i, value] of values.entries()) {
    const { total, count } = sums.columns[i] ?? { total: 0, count: 0 };
    sums.columns[i] = value === null ? { total, count } : { total: total + value, count: count + 1 };
  }
}

function means(columns: Sums["columns"]): (number | null)[] {
  return columns.map(({ total, count }) => (count === 0 ? null : total / count));
}

function alternativeSummary({ names: [agent, name], columns, count }: Sums): AlternativeSummary {
  const [agreements = null, rounds = null, utility = null, discounted = null] = means(columns);
  return { agent: agent!, name: name!, sessions: count, agreements, rounds, utility, discounted };
}

function modelSummary({ names: [agent], columns, count }: Sums): ModelSummary {
  const [correlation = null, rankCorrelation = null, meanError] = means(columns);
  return { agent: agent!, opponents: count, correlation, rankCorrelation, meanError: meanError! };
}

export function tallyBoa(): BoaTally {
  const alternatives = new Map<string, Sums>();
  const models = new Map<string, Sums>();
  return {
    add(result): void {
      for (const party of result.ending === "aborted" ? [] : result.parties) {
        for (const { name, ending, rounds, utility, discounted } of party.alternatives ?? []) {
          addTo(
            alternatives,
            [party.agent, name],
            ending && [Number(ending === "agreement"), rounds!, utility!, discounted!],
          );
        }
        for (const { correlation, rankCorrelation, meanError } of party.models ?? []) {
          addTo(models, [party.agent], [correlation, rankCorrelation, meanError]);
        }
      }
    },
    summary: () => ({
      alternatives: [...alternatives.values()]
        .map(alternativeSummary)
        .sort(
          (a, b) =>
            a.agent.localeCompare(b.agent, "en") || (b.discounted ?? -Infinity) - (a.discounted ?? -Infinity) || 0,
        ),
      models: [...models.values()]
        .map(modelSummary)
        .sort((a, b) => (b.correlation ?? -Infinity) - (a.correlation ?? -Infinity) || 0),
    }),
  };
}

function numbers<Row>(title: string, value: (row: Row) => number | null, digits = 3): Column<Row> {
  return { title, align: "right", cell: (row) => figure(value(row), digits) };
}

function describeModels<Row extends Omit<ModelSummary, "opponents">>(
  rows: readonly Row[],
  opponentColumn: Column<Row>,
): string {
  if (rows.length === 0) return "";
  const columns: Column<Row>[] = [
    { title: "agent", cell: (row) => row.agent },
    opponentColumn,
    numbers("correlation", (row) => row.correlation),
    numbers("rank correlation", (row) => row.rankCorrelation),
    numbers("mean error", (row) => row.meanError),
  ];
  return `Opponent models against the true profiles\n${table(columns, rows)}`;
}

function describeAlternatives<Row extends Omit<AlternativeSummary, "sessions" | "agreements">>(
  rows: readonly Row[],
  outcome: readonly Column<Row>[],
): string {
  if (rows.length === 0) return "";
  const columns: Column<Row>[] = [
    { title: "agent", cell: (row) => row.agent },
    { title: "condition", cell: (row) => row.name },
    ...outcome,
    numbers("utility", (row) => row.utility),
    numbers("discounted", (row) => row.discounted),
  ];
  return `What each acceptance condition would have reached\n${table(columns, rows)}`;
}

const joined = (...sections: string[]): string => sections.filter(Boolean).join("\n\n");

/** The tables of a run. Empty when no party reported anything. */
export function describeBoa({ alternatives, models }: BoaSummary): string {
  return joined(
    describeAlternatives(alternatives, [
      numbers("sessions", (row) => row.sessions, 0),
      { title: "agreed", align: "right", cell: ({ agreements }) => (agreements === null ? "-" : percent(agreements)) },
      numbers("rounds", (row) => row.rounds, 1),
    ]),
    describeModels(
      models,
      numbers("opponents", (row) => row.opponents, 0),
    ),
  );
}

/** The tables of one session. Empty when no party reported anything. */
export function describeSessionBoa({ parties }: SessionResult): string {
  return joined(
    describeAlternatives(
      parties.flatMap(({ agent, alternatives = [] }) => alternatives.map((each) => ({ agent, ...each }))),
      [{ title: "ending", cell: (row) => row.ending ?? "unknown" }, numbers("round", (row) => row.rounds, 0)],
    ),
    describeModels(
      parties.flatMap(({ agent, models = [] }) => models.map((each) => ({ agent, ...each }))),
      numbers("of seat", (row) => row.seat, 0),
    ),
  );
}
