import { type Bid, bidProblem } from "@arena/domain";
import type { Action, ActionEvent, AgentMessage, Memory, Turn, ViolationKind } from "@arena/protocol-schema";
import { RunError } from "@arena/text/errors";
import { hears, visibleStanding } from "../protocols/protocol.ts";
import { withCleanText, withoutText } from "./chat.ts";
import { Alarm, type Clock } from "./clock.ts";
import { type Conclusion, Game } from "./game.ts";
import { WELCOME } from "./limits.ts";
import type { Fault, Link } from "./link.ts";
import { Party } from "./party.ts";
import type { Elicitation, Violation } from "./result.ts";
import type { SessionSpec } from "./spec.ts";
import { FIRST_CHECK_MS, TimeLimit } from "./time-limit.ts";
import { TraceWriter } from "./trace.ts";

/** Called with each legal action, with the bid that it made or was about. */
export type Observer = (event: ActionEvent, bid: Bid | null) => void;

interface RefereeOptions {
  readonly clock: Clock;
  readonly observer?: Observer;
  /** Ends the session as aborted. */
  readonly signal?: AbortSignal;
}

/** A session as it was played, before anybody is scored. */
export interface Played {
  readonly conclusion: Conclusion;
  readonly parties: readonly Party[];
  readonly trace: Uint8Array;
  readonly elicitations: readonly Elicitation[];
  readonly notes: readonly string[];
  readonly seconds: number;
}

/** Drives one session under any protocol. It reacts to messages and to one alarm, so a turn costs no promise. */
export class Referee {
  private readonly game: Game;
  private readonly parties: Party[];
  private readonly alarm: Alarm;
  private readonly firstCheckMs: number;
  private readonly trace = new TraceWriter();
  private readonly elicitations: Elicitation[] = [];
  private readonly notes: string[] = [];
  private startedAt = 0;
  private askedAt = 0;
  private finishSentAt = 0;
  private timeLimitAt = Number.POSITIVE_INFINITY;
  private polledOnceMore = false;
  private conclusion: Conclusion | null = null;
  private hostFault: string | null = null;
  private resolvePlayed: ((played: Played) => void) | null = null;
  private readonly abort = (): void => {
    if (this.conclusion) this.renewSharedLimits();
    else this.end({ ...this.game.conclude(0), ending: "aborted", agreement: null });
  };

  constructor(
    spec: SessionSpec,
    links: readonly Link[],
    private readonly options: RefereeOptions,
  ) {
    this.game = new Game(spec);
    this.parties = links.map((link, seat) => new Party(spec, seat, link));
    this.firstCheckMs = Math.min(FIRST_CHECK_MS, ...this.parties.map(({ turnLimit }) => turnLimit * 1000));
    this.alarm = new Alarm(options.clock, () => this.checkLimits());
  }

  /** Rejects when a fault of the host has spoilt the session. */
  play(memories: readonly (Memory | null)[]): Promise<Played> {
    return new Promise((resolve, reject) => {
      this.resolvePlayed = (played) => (this.hostFault ? reject(new RunError(this.hostFault)) : resolve(played));
      for (const party of this.parties) {
        party.awaited = "ready";
        party.link.sessions++;
        party.link.send(party.startMessage(memories[party.seat] ?? null));
      }
      for (const party of this.parties) {
        party.link.listener = {
          message: (message) => this.receive(party, message),
          fault: (fault) => this.handleFault(party, fault),
        };
      }
      this.startedAt = this.askedAt = this.options.clock.now();
      this.timeLimitAt = this.startedAt + (this.game.spec.rules.timeLimit ?? Number.POSITIVE_INFINITY) * 1000;
      this.options.signal?.addEventListener("abort", this.abort);
      const broken = this.parties.find(({ link }) => link.fault);
      if (this.options.signal?.aborted) this.abort();
      else if (broken) this.handleFault(broken, broken.link.fault!);
      else this.awaitReady(this.startedAt);
    });
  }

  private receive(party: Party, message: AgentMessage): void {
    const { awaited, session } = party;
    if (message.type === "act" && message.id === awaited) {
      this.act(party, message.action.text === undefined ? message.action : this.applyChatRule(party, message.action));
    } else if (message.type === "ready" && awaited === "ready" && message.session === session) {
      this.awaitReady(this.answered(party));
    } else if (message.type === "finished" && awaited === "finished" && message.session === session) {
      party.finishedMessage = message;
      party.awaited = null;
      this.closeIfAllFinished();
    } else if (message.type === "elicit" && (awaited === "ready" || typeof awaited === "number")) {
      this.elicit(party, message.bid);
    } else if (message.type !== "elicit" || !this.conclusion) {
      // An elicit after the end is no violation: the agent may have sent it before `finish` arrived.
      this.reportViolation(party, "illegal-action", describeUnexpected(party, message));
    }
  }

  /** Stops waiting for the party, and returns the moment. */
  private answered(party: Party): number {
    const now = this.options.clock.now();
    party.thinking += now - this.askedAt;
    party.awaited = party.timeLimit = null;
    party.spoke = true;
    return now;
  }

  private awaitReady(now: number): void {
    if (this.parties.some(({ awaited }) => awaited !== null)) this.checkSoon(now);
    else this.beginTurn(now);
  }

  private checkSoon(now: number): void {
    this.alarm.set(Math.min(now + this.firstCheckMs, this.timeLimitAt));
  }

  private beginTurn(now: number): void {
    const { game } = this;
    if (game.finished || game.timeAt(now - this.startedAt) >= 1) {
      this.end(game.conclude(game.timeAt(now - this.startedAt)));
      return;
    }
    game.beginTurn();
    const { seat, round, allowed, offer } = game.position;
    const party = this.parties[seat]!;
    const id = party.link.nextTurnId();
    const time = game.timeAt(now - this.startedAt);
    party.awaited = id;
    this.askedAt = now;
    this.checkSoon(now);
    const turn: Turn = { type: "turn", id, round, time, allowed, offer, events: party.takeUnsentEvents() };
    const standing = visibleStanding(game.protocol, game.position);
    if (standing) turn.standing = standing;
    party.link.send(turn);
  }

  private act(party: Party, action: Action): void {
    const { game } = this;
    const now = this.answered(party);
    const time = game.timeAt(now - this.startedAt);
    if (time >= 1) {
      this.end(game.conclude(1));
      return;
    }
    if (now >= this.timeLimitAt) {
      this.endAtTimeLimit(now);
      return;
    }
    const violation = game.violationOf(action);
    if (violation) {
      this.reportViolation(party, violation.kind, violation.message);
      return;
    }
    const event = { seat: party.seat, round: game.rounds, time, action };
    const bid = action.type === "offer" ? action.bid : action.type === "end" ? null : game.position.offer;
    game.apply(action);
    this.trace.add(event);
    this.options.observer?.(event, bid);
    for (const other of this.parties) if (hears(game.protocol, party.seat, other.seat)) other.hear(event);
    if (!this.conclusion) this.beginTurn(now);
  }

  /** Without chat the text is dropped, and the session's notes say so once for each seat. */
  private applyChatRule({ seat }: Party, action: Action): Action {
    if (this.game.spec.rules.chat) return withCleanText(action);
    const note = `seat ${seat} sent text with an action, which nobody heard: the run has no --chat`;
    if (action.text && !this.notes.includes(note)) this.notes.push(note);
    return withoutText(action);
  }

  private endAtTimeLimit(now: number): void {
    this.end({ ...this.game.conclude(this.game.timeAt(now - this.startedAt)), timeLimitReached: true });
  }

  private elicit(party: Party, bid: Bid): void {
    const problem = bidProblem(this.game.spec.scenario.domain, bid);
    party.spoke = true;
    if (!party.ranking) {
      this.reportViolation(party, "illegal-action", 'it sent "elicit", which needs an uncertain profile');
    } else if (problem !== null) {
      this.reportViolation(party, "invalid-bid", problem);
    } else if (++party.elicits > WELCOME.maxElicits) {
      this.reportViolation(party, "resource", `it sent "elicit" more than ${WELCOME.maxElicits} times in one session`);
    } else {
      const position = party.ranking.elicit(bid);
      this.elicitations.push({ seat: party.seat, after: this.game.turns, bid });
      party.link.send({ type: "ranked", position, bother: party.bother });
    }
  }

  /** When to look at the party's limit again; null once it has run out. */
  private nextCheck(party: Party, now: number): number | null {
    // In a shared process the answer to `finish` may be queued behind other sessions' turns. A stopped run need not wait.
    const mayBeQueued = party.link.isShared && !this.options.signal?.aborted;
    const finishLimit = Math.max(party.finishLimit, mayBeQueued ? party.turnLimit : 0);
    const [since, seconds] = this.conclusion ? [this.finishSentAt, finishLimit] : [this.askedAt, party.turnLimit];
    const { link } = party;
    party.timeLimit ??= new TimeLimit(since, seconds * 1000, now, link.meter?.watchCoreWait?.());
    return party.timeLimit.nextCheck(now);
  }

  private renewSharedLimits(): void {
    for (const party of this.parties) if (party.link.isShared) party.timeLimit = null;
    this.alarm.set(this.options.clock.now());
  }

  private checkLimits(): void {
    const now = this.options.clock.now();
    const awaited = this.parties.filter((party) => party.awaited !== null).sort((a, b) => a.turnLimit - b.turnLimit);
    const checks = awaited.map((party) => this.nextCheck(party, now));
    const next = Math.min(...checks.filter((check) => check !== null));
    const late = awaited[checks.indexOf(null)];
    if (this.conclusion) {
      if (Number.isFinite(next)) this.alarm.set(next);
      else this.giveUpOnFinish(awaited, now);
    } else if (late && this.askedAt + late.turnLimit * 1000 < this.timeLimitAt) {
      // A turn limit that runs out with the time limit, or after it, is no violation.
      this.timeOut(late);
    } else if (now >= this.timeLimitAt) {
      this.endAtTimeLimit(now);
    } else {
      this.alarm.set(Math.min(next, this.timeLimitAt));
    }
  }

  private timeOut(party: Party): void {
    const asked = party.awaited === "ready" ? '"start"' : `its turn in round ${this.game.rounds}`;
    if (party.link.pendingDisconnect) party.link.disconnect(party.link.pendingDisconnect);
    else this.reportViolation(party, "timeout", `it did not answer ${asked} within ${party.turnLimit} s`);
  }

  private giveUpOnFinish(unanswered: readonly Party[], now: number): void {
    // Poll the socket once more before timing out: the reply may be in its buffer.
    if (!this.polledOnceMore) {
      this.polledOnceMore = true;
      this.alarm.set(now);
      return;
    }
    for (const party of unanswered) {
      party.link.lateReplies.add("finished", party.session);
      this.note(party, `it did not answer "finish" within ${party.finishLimit} s`);
    }
    this.close();
  }

  private reportViolation(party: Party, kind: ViolationKind, message: string): void {
    party.link.fail({ kind, message });
  }

  /** Every failure comes here. It ends the session as a violation, or becomes a note if the session is already over. */
  private handleFault(party: Party, { kind, message, ofHost }: Fault): void {
    const time = this.game.timeAt(this.options.clock.now() - this.startedAt);
    if (this.conclusion) {
      if (party.awaited === null) return;
      // The party has lost its chance to save, yet an offender must not get a second try by that.
      if (ofHost && !this.conclusion.violation) this.hostFault ??= message;
      this.note(party, message);
      party.awaited = null;
      this.closeIfAllFinished();
    } else if (ofHost) {
      this.hostFault = message;
      this.abort();
    } else if (time >= 1 && party.awaited === null) {
      this.note(party, message);
    } else {
      const violation: Violation = { seat: party.seat, kind, message };
      this.end(this.game.conclude(time, violation));
    }
  }

  private note({ seat }: Party, message: string): void {
    const prefix = `seat ${seat}, after the end: `;
    if (seat === this.conclusion?.violation?.seat || this.notes.some((note) => note.startsWith(prefix))) return;
    this.notes.push(prefix + message);
  }

  private end(conclusion: Conclusion): void {
    if (this.conclusion) return;
    this.conclusion = conclusion;
    const now = this.options.clock.now();
    for (const party of this.parties) {
      const { awaited, link } = party;
      if (awaited !== null) party.thinking += now - this.askedAt;
      if (awaited === "ready") link.lateReplies.add("ready", party.session);
      else if (typeof awaited === "number") link.lateReplies.add("act", awaited);
      party.awaited = link.isClosed ? null : "finished";
      party.timeLimit = null;
    }
    this.askedAt = now;
    for (const party of this.parties) party.link.send(party.finishMessage(conclusion));
    this.finishSentAt = this.options.clock.now();
    this.closeIfAllFinished();
  }

  /** Otherwise waits until the limits of all that have not answered have run out. */
  private closeIfAllFinished(): void {
    if (this.parties.every(({ awaited }) => awaited === null)) this.close();
    else this.alarm.set(this.finishSentAt + FIRST_CHECK_MS);
  }

  private close(): void {
    const { resolvePlayed, parties, elicitations, notes } = this;
    if (!resolvePlayed) return;
    this.resolvePlayed = null;
    this.alarm.cancel();
    this.options.signal?.removeEventListener("abort", this.abort);
    for (const { link } of parties) link.listener = null;
    const seconds = (this.askedAt - this.startedAt) / 1000;
    resolvePlayed({ conclusion: this.conclusion!, parties, trace: this.trace.finish(), elicitations, notes, seconds });
  }
}

function describeUnexpected({ awaited, session }: Party, message: AgentMessage): string {
  if (message.type === "act" && typeof awaited === "number") {
    return `it answered turn id ${message.id}, but this turn's id is ${awaited}`;
  }
  if ("session" in message && message.type === awaited) {
    return `it sent "${message.type}" for session ${JSON.stringify(message.session)}, but this is "${session}"`;
  }
  if (awaited === null) return `it sent "${message.type}" out of turn`;
  return `it sent "${message.type}" where "${typeof awaited === "number" ? "act" : awaited}" was due`;
}
