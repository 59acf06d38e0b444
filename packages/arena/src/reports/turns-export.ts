import { type Cell, csvChunks, jsonCell } from "@arena/text/spreadsheet";
import { sessionTurns } from "./turns.ts";
import type { RunSessions } from "./without.ts";

const TITLES = [
  "index",
  "scenario",
  "turn",
  "round",
  "time",
  "seat",
  "agent",
  "profile",
  "action",
  "answer",
  "bid",
  "text",
];

function* turnRows(run: RunSessions): Generator<Cell[]> {
  const most = Math.max(...run.plan.stages.map(({ parties, mediator }) => parties + Number(mediator !== null)));
  const places = Array.from({ length: most }, (_, seat) => seat);
  yield [...TITLES, ...places.map((seat) => `utility${seat}`)];
  for (const { index } of run.results()) {
    const spec = run.schedule.at(index);
    const { scenario, seats } = spec;
    let turn = 0;
    for (const { seat, round, time, action, bid, utilities } of sessionTurns(spec, run.session(index)!.trace)) {
      const { agent, profile } = seats[seat]!;
      const answer = action.type === "feedback" ? action.value : action.type === "announce" ? action.accepted : null;
      yield [
        ...[index, scenario.name, ++turn, round, time, seat, agent, profile?.name, action.type, answer],
        ...[bid && jsonCell(bid), action.text, ...places.map((place) => utilities[place])],
      ];
    }
  }
}

/** A row for each action of each session, read one session at a time. */
export function turnsCsv(run: RunSessions): Generator<string> {
  return csvChunks(turnRows(run));
}
