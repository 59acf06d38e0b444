import { createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { type Turn, turnsOf } from "@arena/core/reports/turns";
import type { SessionSpec } from "@arena/core/session/spec";
import { RunReader, type StoredSession } from "@arena/core/store/reader";
import { nameBid, utilityOf } from "@arena/domain";
import { type Cell, csvChunks } from "@arena/text/spreadsheet";
import { harmlessLine } from "@arena/text/terminal";
import type { Participant } from "../contract/types.ts";

/** A participant, with the folder of their run once it has started. */
type Subject = Participant & { readonly folder: string | null };

interface Played {
  readonly spec: SessionSpec;
  readonly stored: StoredSession;
  readonly turns: readonly Turn[];
  /** By seat: a participant's code, or an agent's name. */
  readonly names: readonly string[];
}

const PARTICIPANT_COLUMNS = [
  ...["participant", "status", "run", "seat", "role", "opponents", "startedAt", "seconds", "ending", "rounds"],
  ...["utility", "score", "advantage", "opponentUtility", "welfare", "paretoDistance", "nashDistance"],
  ...["violationBy", "agreement", "chat"],
];
const TURN_COLUMNS = ["participant", "run", "turn", "round", "time", "by", "action", "bid", "utility", "text"];

function playedBy({ folder, run }: Subject, all: readonly Subject[]): Played | null {
  if (folder === null) return null;
  const reader = new RunReader(folder);
  try {
    const stored = reader.session(0);
    if (!stored || stored.result.ending === "aborted") return null;
    const spec = reader.schedule.at(0);
    const group = all.filter((each) => each.run === run);
    const names = spec.seats.map(({ agent }, seat) => group.find((each) => each.seat === seat)?.participant ?? agent);
    return { spec, stored, turns: [...turnsOf(spec, stored.trace)], names };
  } finally {
    reader.close();
  }
}

function resultCells(seat: number, { spec, stored: { result, timing }, turns, names }: Played): Cell[] {
  const own = result.parties.find((party) => party.seat === seat);
  const others = result.parties.filter((party) => party !== own);
  const { profile, role } = spec.seats[seat]!;
  const { welfare, paretoDistance, nashDistance } = result.measures;
  // One line for each message, so that a line break in one cannot pass for another speaker's.
  const chat = turns.flatMap((turn) =>
    turn.action.text ? harmlessLine(`${names[turn.seat]}: ${turn.action.text}`) : [],
  );
  return [
    ...[profile?.role ?? profile?.name ?? role, others.map((party) => names[party.seat]).join(" | ")],
    ...[new Date(timing.startedAt).toISOString(), timing.seconds, result.ending, result.rounds],
    ...[own?.utility, own?.score, own?.advantage, others.map(({ utility }) => utility).join(" | ")],
    ...[welfare, paretoDistance, nashDistance, result.violation && names[result.violation.seat]],
    ...[result.agreement && JSON.stringify(result.agreement), chat.join("\n")],
  ];
}

function* participantRows(subjects: readonly Subject[]): Generator<Cell[]> {
  yield PARTICIPANT_COLUMNS;
  for (const subject of subjects) {
    const { participant, status, run, seat } = subject;
    const played = playedBy(subject, subjects);
    const cells = [participant, status, run, seat, ...(played ? resultCells(seat, played) : [])];
    yield PARTICIPANT_COLUMNS.map((_, i) => cells[i]);
  }
}

function* turnRows(subjects: readonly Subject[]): Generator<Cell[]> {
  yield TURN_COLUMNS;
  for (const subject of subjects) {
    const played = playedBy(subject, subjects);
    if (!played) continue;
    const { spec, turns, names } = played;
    const profile = spec.seats[subject.seat]!.profile?.profile;
    for (const [i, { seat, round, time, action, bid }] of turns.entries()) {
      const did = "value" in action ? action.value : "accepted" in action ? `announce ${action.accepted}` : action.type;
      const about = [
        bid && JSON.stringify(nameBid(spec.scenario.domain, bid)),
        bid && profile && utilityOf(profile, bid),
      ];
      yield [subject.participant, subject.run, i + 1, round, time, names[seat], did, ...about, action.text];
    }
  }
}

/** Writes a study's CSV to `path`. A participant who has not finished has a row with empty figures, and no turns. */
export function exportStudy(subjects: readonly Subject[], rows: "participants" | "turns", path: string): Promise<void> {
  const chunks = csvChunks(rows === "turns" ? turnRows(subjects) : participantRows(subjects));
  return pipeline(Readable.from(chunks), createWriteStream(path));
}
