import { isDeepStrictEqual } from "node:util";
import { type Conclusion, Game } from "./game.ts";
import { Measurer } from "./measures.ts";
import { rankingFor } from "./ranking.ts";
import { resultOf } from "./record.ts";
import type { SessionRecord, SessionResult } from "./result.ts";
import type { SessionSpec } from "./spec.ts";

const TOLERANCE = 1e-9;

type Recorded = Pick<SessionRecord, "result" | "trace" | "elicitations">;

function figuresOf({ ending, agreement, rounds, turns, time, parties, measures }: SessionResult): [string, unknown][] {
  const { paretoDistance, nashDistance, welfare } = measures;
  return [
    ...Object.entries({ ending, agreement, rounds, turns, time, paretoDistance, nashDistance, welfare }),
    ...parties.flatMap(({ seat, agent, profile, utility, discounted, bother, score, advantage }) =>
      Object.entries({ agent, profile, utility, discounted, bother, score, advantage }).map(
        ([name, value]): [string, unknown] => [`${name} of seat ${seat}`, value],
      ),
    ),
  ];
}

function differences(recorded: SessionResult, replayed: SessionResult): string[] {
  const stored = new Map(figuresOf(recorded));
  return figuresOf(replayed).flatMap(([name, value]) => {
    const other = stored.get(name);
    const close = typeof value === "number" && typeof other === "number" && Math.abs(value - other) <= TOLERANCE;
    if (close || isDeepStrictEqual(value, other)) return [];
    return [`${name} is recorded as ${JSON.stringify(other)}, but the rules give ${JSON.stringify(value)}`];
  });
}

/** The first release held only the standing agreement against an offender, and measured the payoffs received. */
function byFirstRule(conclusion: Conclusion, { position: { standing } }: Game): Conclusion {
  return { ...conclusion, unavoidable: standing ? [standing] : [], byFirstRule: true };
}

/**
 * Runs the recorded actions through the rules again, and returns what does not match. The trace holds only actions
 * that counted, so a violation, the moment at which it or a limit in seconds struck, and the accuracy of an opponent
 * model are taken from the record. With `firstRule`, a violation is scored as the first release did.
 */
export function verifySession(
  spec: SessionSpec,
  record: Recorded,
  measurer = new Measurer(),
  firstRule = false,
): string[] {
  const { result } = record;
  if (result.ending === "aborted") return ["the session was aborted, so it has no scores to confirm"];
  const timed = "seconds" in spec.rules.deadline;
  const cutShort = result.violation !== null || (result.timeLimitReached === true && spec.rules.timeLimit !== null);
  const game = new Game(spec);
  let time = 0;
  for (const event of game.replay(record.trace)) {
    const turn = `turn ${game.turns + 1}`;
    if (game.finished) return [`${turn} comes after the end`];
    if (event.seat !== game.position.seat || event.round !== game.rounds) return [`${turn} is out of order`];
    const onTime = timed ? event.time >= time && event.time < 1 : event.time === game.timeAt(0);
    if (!onTime) return [`${turn} has the wrong time`];
    const violation = game.violationOf(event.action);
    if (violation) return [`${turn} breaks the rules: ${violation.message}`];
    time = event.time;
  }
  if (game.finished && result.violation) return ["a violation is recorded after the end"];
  if (!game.finished && !cutShort && !timed) return ["the trace stops before the end"];
  if (!game.finished && result.rounds === game.position.round) game.beginTurn();
  if (!timed) time = game.timeAt(0);
  else if (!game.finished) time = cutShort ? Math.max(time, result.time) : 1;

  const rankings = spec.seats.map((seat) => rankingFor(spec.scenario.domain, seat));
  for (const { seat, bid } of record.elicitations) rankings[seat]?.elicit(bid);
  const bothers = rankings.map((ranking) => ranking?.bother ?? 0);
  const accuracies = spec.seats.map((_, at) => result.parties.find(({ seat }) => seat === at)?.accuracy ?? 0);
  const conclusion = game.conclude(time, result.violation);
  const scored = firstRule ? byFirstRule(conclusion, game) : conclusion;
  return differences(result, resultOf(spec, scored, bothers, measurer, accuracies));
}
