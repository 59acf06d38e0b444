import { baseName } from "@arena/scenario-files/recognise";
import { type Cell, csvChunks } from "@arena/text/spreadsheet";
import { harmlessLine } from "@arena/text/terminal";
import type { PartyResult } from "../../session/result.ts";
import type { RunReader } from "../../store/reader.ts";
import { turnsOf } from "../turns.ts";
import { agreeingIn, exceptionOf, labelOf, type Outcome, outcomesOf, turnText } from "./logged-session.ts";
import { deadlineText, javaDouble } from "./notation.ts";

type Column<Of extends unknown[]> = readonly [title: string, cell: (...of: Of) => Cell, inFailedRows?: "empty"];

const yesOrNo = (truth: boolean): string => (truth ? "Yes" : "No");
const fixed = (value: number | null): Cell => value?.toFixed(5);
const payoffs = ({ result }: Outcome): number[] => result.parties.map(({ discounted }) => discounted);
const isDiscounted = ({ spec }: Outcome): boolean =>
  spec.seats.some(({ profile }) => profile && profile.profile.discount !== 1);

/** Its file's name, which Genius cuts short in a failed row. */
function profileText({ seat, profile }: PartyResult, { spec, result }: Outcome): string {
  const { file } = spec.seats[seat]!.profile!;
  return harmlessLine(file && file !== spec.scenario.file && !result.violation ? baseName(file) : profile);
}

const SESSION_COLUMNS: readonly Column<[Outcome]>[] = [
  ["Run time (s)", ({ timing }) => timing.seconds.toFixed(3), "empty"],
  ["Round", ({ result }) => result.rounds + 1],
  ["Exception", (outcome) => harmlessLine(exceptionOf(outcome) ?? "")],
  ["deadline", ({ spec }) => deadlineText(spec.rules.deadline)],
  ["Agreement", ({ result }) => yesOrNo(result.ending === "agreement")],
  ["Discounted", (outcome) => yesOrNo(isDiscounted(outcome)), "empty"],
  ["#agreeing", agreeingIn],
  ["min.util.", (outcome) => fixed(Math.min(...payoffs(outcome))), "empty"],
  ["max.util.", (outcome) => fixed(Math.max(...payoffs(outcome))), "empty"],
  ["Dist. to Pareto", ({ result }) => fixed(result.measures.paretoDistance), "empty"],
  ["Dist. to Nash", ({ result }) => fixed(result.measures.nashDistance), "empty"],
  ["Social Welfare", ({ result }) => fixed(result.measures.welfare), "empty"],
];

const PARTY_COLUMNS: readonly Column<[PartyResult, Outcome]>[] = [
  ["Agent", (party, outcome) => harmlessLine(labelOf(outcome, party))],
  ["Utility", ({ utility }) => javaDouble(utility)],
  ["Disc. Util.", ({ discounted }) => javaDouble(discounted)],
  ["Perceived. Util.", ({ perceived }) => (perceived === null ? null : javaDouble(perceived)), "empty"],
  ["User Bother", ({ bother }) => javaDouble(bother), "empty"],
  ["User Util.", ({ score }) => javaDouble(score), "empty"],
  ["Profile", profileText],
];

function* logRows(run: RunReader): Generator<Cell[]> {
  const places = Array.from({ length: Math.max(...run.plan.stages.map(({ parties }) => parties)) }, (_, i) => i);
  yield [
    ...SESSION_COLUMNS.map(([title]) => title),
    ...PARTY_COLUMNS.flatMap(([title]) => places.map((i) => `${title} ${i + 1}`)),
  ];
  for (const outcome of outcomesOf(run)) {
    const { parties, violation } = outcome.result;
    yield [
      ...SESSION_COLUMNS.map(([, cell, empty]) => (violation && empty ? null : cell(outcome))),
      ...PARTY_COLUMNS.flatMap(([, cell, empty]) =>
        places.map((i) => (!parties[i] || (violation && empty) ? null : cell(parties[i], outcome))),
      ),
    ];
  }
}

/** A tournament's log.csv. */
export function* logCsv(run: RunReader): Generator<string> {
  yield "sep=;\n";
  yield* csvChunks(logRows(run), ";");
}

function* turnRows(outcome: Outcome): Generator<Cell[]> {
  let [round, turnInRound] = [0, 0];
  for (const turn of turnsOf(outcome.spec, outcome.trace())) {
    [round, turnInRound] = [turn.round, turn.round === round ? turnInRound + 1 : 1];
    const texts = [outcome.seats[turn.seat]!.id, turnText(outcome, turn)];
    yield [round, turnInRound, javaDouble(turn.time), ...texts.map(harmlessLine)];
  }
}

/** A session's CSV: a line for each turn, and no header. */
export function sessionCsv(outcome: Outcome): Generator<string> {
  return csvChunks(turnRows(outcome));
}
