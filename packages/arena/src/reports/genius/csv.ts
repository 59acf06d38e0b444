import { baseName } from "@arena/scenario-files/recognise";
import { type Cell, csvChunks } from "@arena/text/spreadsheet";
import { harmlessLine } from "@arena/text/terminal";
import type { PartyResult } from "../../session/result.ts";
import { turnsOf } from "../turns.ts";
import type { RunSessions } from "../without.ts";
import { agreeingIn, exceptionOf, type LoggedSession, labelOf, loggedSessions, turnText } from "./logged-session.ts";
import { deadlineText, javaDouble } from "./notation.ts";

type Column<Of extends unknown[]> = readonly [title: string, cell: (...of: Of) => Cell, inFailedRows?: "empty"];

const yesOrNo = (truth: boolean): string => (truth ? "Yes" : "No");
const fixed = (value: number | null): Cell => value?.toFixed(5);
const payoffs = ({ result }: LoggedSession): number[] => result.parties.map(({ discounted }) => discounted);
const isDiscounted = ({ spec }: LoggedSession): boolean =>
  spec.seats.some(({ profile }) => profile && profile.profile.discount !== 1);

/** The name of the profile's file. Genius leaves the extension off in the row of a failed session. */
function profileText({ seat, profile }: PartyResult, { spec, result }: LoggedSession): string {
  const { file } = spec.seats[seat]!.profile!;
  return harmlessLine(file && file !== spec.scenario.file && !result.violation ? baseName(file) : profile);
}

const SESSION_COLUMNS: readonly Column<[LoggedSession]>[] = [
  ["Run time (s)", ({ timing }) => timing.seconds.toFixed(3), "empty"],
  ["Round", ({ result }) => result.rounds + 1],
  ["Exception", (session) => harmlessLine(exceptionOf(session) ?? "")],
  ["deadline", ({ spec }) => deadlineText(spec.rules.deadline)],
  ["Agreement", ({ result }) => yesOrNo(result.ending === "agreement")],
  ["Discounted", (session) => yesOrNo(isDiscounted(session)), "empty"],
  ["#agreeing", agreeingIn],
  ["min.util.", (session) => fixed(Math.min(...payoffs(session))), "empty"],
  ["max.util.", (session) => fixed(Math.max(...payoffs(session))), "empty"],
  ["Dist. to Pareto", ({ result }) => fixed(result.measures.paretoDistance), "empty"],
  ["Dist. to Nash", ({ result }) => fixed(result.measures.nashDistance), "empty"],
  ["Social Welfare", ({ result }) => fixed(result.measures.welfare), "empty"],
];

const PARTY_COLUMNS: readonly Column<[PartyResult, LoggedSession]>[] = [
  ["Agent", (party, session) => harmlessLine(labelOf(session, party))],
  ["Utility", ({ utility }) => javaDouble(utility)],
  ["Disc. Util.", ({ discounted }) => javaDouble(discounted)],
  ["Perceived. Util.", ({ perceived }) => (perceived === null ? null : javaDouble(perceived)), "empty"],
  ["User Bother", ({ bother }) => javaDouble(bother), "empty"],
  ["User Util.", ({ score }) => javaDouble(score), "empty"],
  ["Profile", profileText],
];

function* logRows(run: RunSessions): Generator<Cell[]> {
  const places = Array.from({ length: Math.max(...run.plan.stages.map(({ parties }) => parties)) }, (_, i) => i);
  yield [
    ...SESSION_COLUMNS.map(([title]) => title),
    ...PARTY_COLUMNS.flatMap(([title]) => places.map((i) => `${title} ${i + 1}`)),
  ];
  for (const session of loggedSessions(run)) {
    const { parties, violation } = session.result;
    yield [
      ...SESSION_COLUMNS.map(([, cell, empty]) => (violation && empty ? null : cell(session))),
      ...PARTY_COLUMNS.flatMap(([, cell, empty]) =>
        places.map((i) => (!parties[i] || (violation && empty) ? null : cell(parties[i], session))),
      ),
    ];
  }
}

/** A tournament's log.csv. */
export function* logCsv(run: RunSessions): Generator<string> {
  yield "sep=;\n";
  yield* csvChunks(logRows(run), ";");
}

function* turnRows(session: LoggedSession): Generator<Cell[]> {
  let [round, turnInRound] = [0, 0];
  for (const turn of turnsOf(session.spec, session.trace())) {
    [round, turnInRound] = [turn.round, turn.round === round ? turnInRound + 1 : 1];
    const texts = [session.seats[turn.seat]!.id, turnText(session, turn)];
    yield [round, turnInRound, javaDouble(turn.time), ...texts.map(harmlessLine)];
  }
}

/** A session's CSV: a line for each turn, and no header. */
export function sessionCsv(session: LoggedSession): Generator<string> {
  return csvChunks(turnRows(session));
}
