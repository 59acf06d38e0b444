import { type Bid, bidProblem } from "@arena/domain";
import type { Action, ActionEvent, Ending } from "@arena/protocol-schema";
import { protocolNamed } from "../protocols/index.ts";
import type { Position, Protocol, Unavoidable } from "../protocols/protocol.ts";
import { textProblem } from "./chat.ts";
import type { Violation } from "./result.ts";
import type { SessionSpec } from "./spec.ts";
import { readTrace } from "./trace.ts";

/** How a session ended, before anybody is scored. */
export interface Conclusion {
  readonly ending: Ending;
  readonly agreement: Bid | null;
  readonly rounds: number;
  readonly turns: number;
  readonly time: number;
  readonly violation: Violation | null;
  /** After a violation: the agreements that the offender could no longer have prevented by itself. */
  readonly unavoidable: Unavoidable;
  /** What the victims of that violation may claim. */
  readonly compensation: Bid | null;
  /** Scores a violation as the first release did, to confirm what it recorded. */
  readonly byFirstRule?: boolean;
  /** Whether the hidden time limit ended it. */
  readonly timeLimitReached?: boolean;
}

/** A protocol being played on a domain against a deadline. The referee and the replay both go through it. */
export class Game {
  readonly protocol: Protocol;
  position: Position;
  turns = 0;
  /** The round of the latest turn that was begun. */
  rounds = 0;

  constructor(readonly spec: SessionSpec) {
    this.protocol = protocolNamed(spec.rules.protocol);
    this.position = this.protocol.open(spec.seats.length);
  }

  /** Whether the parties have ended it, or its rounds are used up. */
  get finished(): boolean {
    const { deadline } = this.spec.rules;
    return this.position.over !== null || ("rounds" in deadline && this.position.round > deadline.rounds);
  }

  /** Normalised time, `elapsed` milliseconds after the start. */
  timeAt(elapsed: number): number {
    const { deadline } = this.spec.rules;
    return "rounds" in deadline ? this.rounds / (deadline.rounds + 1) : Math.min(elapsed / 1000 / deadline.seconds, 1);
  }

  beginTurn(): void {
    this.rounds = this.position.round;
  }

  /** Why the party on turn may not do this; null when it may. */
  violationOf(action: Action): Violation | null {
    const { seat, allowed, offer } = this.position;
    if (!allowed.includes(action.type)) {
      const reason = action.type === "accept" && !offer ? " with no offer on the table" : "";
      const message = `"${action.type}" is not allowed in this turn${reason}; allowed: ${allowed.join(", ")}`;
      return { seat, kind: "illegal-action", message };
    }
    const tooLong = action.text ? textProblem(action.text) : null;
    if (tooLong) return { seat, kind: "illegal-action", message: tooLong };
    const problem = action.type === "offer" ? bidProblem(this.spec.scenario.domain, action.bid) : null;
    return problem === null ? null : { seat, kind: "invalid-bid", message: problem };
  }

  apply(action: Action): void {
    this.position = this.protocol.next(this.position, action);
    this.turns++;
  }

  /** The session's end at this point: by a violation, by the parties' own doing, or else by the deadline. */
  conclude(time: number, violation: Violation | null = null): Conclusion {
    const { position, rounds, turns } = this;
    const { over, standing } = position;
    if (violation) {
      const compensation = this.protocol.compensation?.(position) ?? standing;
      const unavoidable = this.protocol.unavoidable(position, violation.seat);
      return { ending: "violation", agreement: null, rounds, turns, time, violation, unavoidable, compensation };
    }
    const ending = over ?? (standing ? "agreement" : "deadline");
    const agreement = ending === "agreement" ? standing : null;
    return { ending, agreement, rounds, turns, time, violation, unavoidable: [], compensation: null };
  }

  /** The game after another action than the one that was taken. This one is left as it is. */
  branch(action: Action): Game {
    const { position, turns, rounds } = this;
    const other = Object.assign(new Game(this.spec), { position, turns, rounds });
    other.apply(action);
    return other;
  }

  /** Plays a recorded trace. Each event is yielded when its turn has begun, and applied after that. */
  *replay(trace: Uint8Array): Generator<ActionEvent> {
    for (const event of readTrace(trace)) {
      this.beginTurn();
      yield event;
      this.apply(event.action);
    }
  }
}
