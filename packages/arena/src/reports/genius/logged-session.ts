import { nameBid } from "@arena/domain";
import type { Plan } from "../../plan/plan.ts";
import { protocolNamed } from "../../protocols/index.ts";
import type { PartyResult, SessionRecord, SessionResult, Timing } from "../../session/result.ts";
import type { SessionSpec } from "../../session/spec.ts";
import { type Turn, turnsOf } from "../turns.ts";
import type { RunSessions } from "../without.ts";
import { actionText, bidText, type GeniusName, geniusNames } from "./notation.ts";

/** A session with all that Genius's logs say of it. */
export interface LoggedSession {
  readonly spec: SessionSpec;
  readonly result: SessionResult;
  readonly timing: Timing;
  /** Fetched only where it is needed. */
  readonly trace: () => Uint8Array;
  /** By seat, a mediator's included. `id` has the @ and the number that make it unique in the run. */
  readonly seats: readonly (GeniusName & { readonly id: string })[];
}

function seatsOf(spec: SessionSpec, names: readonly GeniusName[], seatsBefore: number): LoggedSession["seats"] {
  return spec.seats.map(({ entrant }, seat) => ({
    ...names[entrant]!,
    id: `${names[entrant]!.name}@${seatsBefore + seat}`,
  }));
}

export function loggedSession(
  plan: Plan,
  spec: SessionSpec,
  record: Pick<SessionRecord, "result" | "timing" | "trace">,
): LoggedSession {
  const { result, timing } = record;
  return { spec, result, timing, trace: () => record.trace, seats: seatsOf(spec, geniusNames(plan), 0) };
}

/** The sessions that were played, in index order. */
export function* loggedSessions(run: RunSessions): Generator<LoggedSession> {
  const { plan, schedule } = run;
  const names = geniusNames(plan);
  const seatsBefore = (index: number): number => {
    let [seats, left] = [0, index];
    for (const { stage, size } of schedule.parts) {
      const { parties, mediator } = plan.stages[stage]!;
      const sessions = Math.min(left, size);
      seats += sessions * (parties + Number(mediator !== null));
      left -= sessions;
    }
    return seats;
  };
  for (const { result, timing } of run.sessions()) {
    if (result.ending === "aborted") continue;
    const spec = schedule.at(result.index);
    const trace = (): Uint8Array => run.session(result.index)!.trace;
    yield { spec, result, timing, trace, seats: seatsOf(spec, names, seatsBefore(result.index)) };
  }
}

/** Genius leaves the number off a party's name when its session failed. */
export function labelOf({ seats, result }: LoggedSession, { seat }: PartyResult): string {
  return result.violation ? seats[seat]!.name : seats[seat]!.id;
}

export function exceptionOf({ result: { violation }, seats }: LoggedSession): string | undefined {
  return violation ? `${violation.kind} by ${seats[violation.seat]!.id}: ${violation.message}` : undefined;
}

export function turnText({ spec }: LoggedSession, { action, bid }: Turn): string {
  const { domain } = spec.scenario;
  return actionText(action, bid ? bidText(domain.issues, nameBid(domain, bid)) : "null");
}

/** How many parties had offered or accepted the last offer; under voting, the most that accepted any one offer. */
export function agreeingIn(session: LoggedSession): number {
  const { ending, protocol, parties, mediator } = session.result;
  const { ballot, plurality } = protocolNamed(protocol);
  if (ending === "agreement" && !plurality) return parties.length;
  if (ending === "violation" || ending === "walkaway" || mediator !== null) return 0;
  let [agreeing, accepts, votes] = [0, 0, 0];
  for (const { action } of turnsOf(session.spec, session.trace())) {
    if (!ballot) agreeing = action.type === "offer" ? 1 : agreeing + 1;
    else if (action.type !== "offer") {
      accepts += Number(action.type === "accept");
      if (++votes % parties.length === 0) [agreeing, accepts] = [Math.max(agreeing, accepts), 0];
    }
  }
  return agreeing;
}
