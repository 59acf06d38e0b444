// The arena's own two exports. Without timings they hold only what is the same on every playing.

import { type Cell, csvChunks, jsonCell } from "@arena/text/spreadsheet";
import { harmless } from "@arena/text/terminal";
import type { PartyResult, SessionResult, Timing } from "../session/result.ts";
import type { RunSessions } from "./without.ts";

export function* sessionsJsonl(run: RunSessions, timings: boolean): Generator<string> {
  // JSON leaves C1 controls and direction marks raw; harmless() spells them as escapes that JSON reads back the same.
  const line = (value: object): string => `${harmless(JSON.stringify(value))}\n`;
  if (timings) for (const { result, timing } of run.sessions()) yield line({ ...result, timing });
  else for (const result of run.results()) yield line(result);
}

type Columns = Readonly<Record<string, (result: SessionResult, party: PartyResult, timing: Timing) => Cell>>;

/** An aborted session has no figures, and a 0 would be taken for one. */
function unlessAborted(columns: Columns): Columns {
  return Object.fromEntries(
    Object.entries(columns).map(([title, cell]): [string, typeof cell] => [
      title,
      (result, party, timing) => (result.ending === "aborted" ? null : cell(result, party, timing)),
    ]),
  );
}

const COLUMNS: Columns = {
  index: ({ index }) => index,
  scenario: ({ scenario }) => scenario,
  protocol: ({ protocol }) => protocol,
  mediator: ({ mediator }) => mediator,
  seat: (_, { seat }) => seat,
  agent: (_, { agent }) => agent,
  profile: (_, { profile }) => profile,
  opponents: ({ parties }, party) => parties.flatMap((other) => (other === party ? [] : other.agent)).join(" | "),
  ending: ({ ending }) => ending,
  ...unlessAborted({
    rounds: ({ rounds }) => rounds,
    turns: ({ turns }) => turns,
    time: ({ time }) => time,
    utility: (_, { utility }) => utility,
    discounted: (_, { discounted }) => discounted,
    perceived: (_, { perceived }) => perceived,
    bother: (_, { bother }) => bother,
    score: (_, { score }) => score,
    welfare: ({ measures }) => measures.welfare,
    paretoDistance: ({ measures }) => measures.paretoDistance,
    nashDistance: ({ measures }) => measures.nashDistance,
    exact: ({ measures }) => measures.exact,
  }),
  violationSeat: ({ violation }) => violation?.seat,
  violationKind: ({ violation }) => violation?.kind,
  violationMessage: ({ violation }) => violation?.message,
  agreement: ({ agreement }) => agreement && jsonCell(agreement),
  ...unlessAborted({ advantage: (_, { advantage }) => advantage, accuracy: (_, { accuracy }) => accuracy }),
  forfeit: ({ forfeit }) => forfeit,
};

const TIMING_COLUMNS: Columns = {
  startedAt: (_, __, { startedAt }) => new Date(startedAt).toISOString(),
  seconds: (_, __, { seconds }) => seconds,
  thinking: (_, { seat }, { seats }) => seats[seat]?.thinking,
  cpu: (_, { seat }, { seats }) => seats[seat]?.cpu,
};

function* partyRows(run: RunSessions, columns: Columns): Generator<Cell[]> {
  yield Object.keys(columns);
  const cells = Object.values(columns);
  for (const { result, timing } of run.sessions()) {
    for (const party of result.parties) yield cells.map((cell) => cell(result, party, timing));
  }
}

/** A row for each party of each session, so that the columns are the same however many parties there are. */
export function sessionsCsv(run: RunSessions, timings: boolean): Generator<string> {
  return csvChunks(partyRows(run, timings ? { ...COLUMNS, ...TIMING_COLUMNS } : COLUMNS));
}
