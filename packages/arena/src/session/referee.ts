import { type Bid, bidProblem } from "@arena/domain";
import type { Action, ActionEvent, AgentMessage, Memory, ViolationKind } from "@arena/protocol-schema";
import { hears } from "../protocols/protocol.ts";
import { Alarm, type Clock } from "./clock.ts";
import { type Conclusion, Game } from "./game.ts";
import { WELCOME } from "./limits.ts";
import type { Fault, Link } from "./link.ts";
import { Party } from "./party.ts";
import type { Elicitation, Violation } from "./result.ts";
import type { SessionSpec } from "./spec.ts";
import { TraceWriter } from "./trace.ts";

/** A busy machine must not cost an agent its save, so `finish` waits for one that lacks only a core, a little at a time. */
const REPRIEVE_MS = 100;
const LONGEST_FINISH_MS = 10_000;

/** Told of each action that counts, with the bid that it made or was about. */
export type Observer = (event: ActionEvent, bid: Bid | null) => void;

export interface RefereeOptions {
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
  private readonly trace = new TraceWriter();
  private readonly elicitations: Elicitation[] = [];
  private readonly notes: string[] = [];
  private startedAt = 0;
  private askedAt = 0;
  private lastLook = false;
  private conclusion: Conclusion | null = null;
  private settle: ((played: Played) => void) | null = null;
  private readonly abort = (): void => this.end({ ...this.game.conclude(0), ending: "aborted", agreement: null });

  constructor(
    spec: SessionSpec,
    links: readonly Link[],
    private readonly options: RefereeOptions,
  ) {
    this.game = new Game(spec);
    this.parties = links.map((link, seat) => new Party(spec, seat, link));
    this.alarm = new Alarm(options.clock, () => this.expire());
  }

  play(memories: readonly (Memory | null)[]): Promise<Played> {
    return new Promise((resolve) => {
      this.settle = resolve;
      for (const party of this.parties) {
        party.awaited = "ready";
        party.link.sessions++;
        party.link.send(party.startMessage(memories[party.seat] ?? null));
      }
      for (const party of this.parties) {
        party.link.listener = {
          message: (message) => this.receive(party, message),
          fault: (fault) => this.blame(party, fault),
        };
      }
      this.startedAt = this.askedAt = this.options.clock.now();
      this.options.signal?.addEventListener("abort", this.abort);
      const broken = this.parties.find(({ link }) => link.fault);
      if (this.options.signal?.aborted) this.abort();
      else if (broken) this.blame(broken, broken.link.fault!);
      else this.awaitReady(this.startedAt);
    });
  }

  private receive(party: Party, message: AgentMessage): void {
    const { awaited, session } = party;
    if (message.type === "act" && message.id === awaited) {
      this.act(party, message.action);
    } else if (message.type === "ready" && awaited === "ready" && message.session === session) {
      this.awaitReady(this.answered(party));
    } else if (message.type === "finished" && awaited === "finished" && message.session === session) {
      party.farewell = message;
      party.awaited = null;
      this.awaitFarewells();
    } else if (message.type === "elicit" && (awaited === "ready" || typeof awaited === "number")) {
      this.elicit(party, message.bid);
    } else if (message.type !== "elicit" || !this.conclusion) {
      // An elicit that crossed the finish on its way is passed over.
      this.charge(party, "illegal-action", describeUnexpected(party, message));
    }
  }

  /** Stops waiting for the party, and returns the moment. */
  private answered(party: Party): number {
    const now = this.options.clock.now();
    party.thinking += now - this.askedAt;
    party.awaited = null;
    party.spoke = true;
    return now;
  }

  /** Of those who owe an answer, the one whose limit runs out first. */
  private mostUrgent(): Party | undefined {
    return this.parties.filter(({ awaited }) => awaited !== null).sort((a, b) => a.turnLimit - b.turnLimit)[0];
  }

  private awaitReady(now: number): void {
    const late = this.mostUrgent();
    if (late) this.alarm.set(this.startedAt + late.turnLimit * 1000);
    else this.ask(now);
  }

  private ask(now: number): void {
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
    this.alarm.set(now + party.turnLimit * 1000);
    party.link.send({ type: "turn", id, round, time, allowed, offer, events: party.takeUnheard() });
  }

  private act(party: Party, action: Action): void {
    const { game } = this;
    const now = this.answered(party);
    const time = game.timeAt(now - this.startedAt);
    if (time >= 1) {
      this.end(game.conclude(1));
      return;
    }
    const objection = game.objection(action);
    if (objection) {
      this.charge(party, objection.kind, objection.message);
      return;
    }
    const event = { seat: party.seat, round: game.rounds, time, action };
    const bid = action.type === "offer" ? action.bid : action.type === "end" ? null : game.position.offer;
    game.apply(action);
    this.trace.add(event);
    this.options.observer?.(event, bid);
    for (const other of this.parties) if (hears(game.protocol, party.seat, other.seat)) other.hear(event);
    if (!this.conclusion) this.ask(now);
  }

  private elicit(party: Party, bid: Bid): void {
    const problem = bidProblem(this.game.spec.scenario.domain, bid);
    party.spoke = true;
    if (!party.ranking) {
      this.charge(party, "illegal-action", 'it sent "elicit", which needs an uncertain profile');
    } else if (problem !== null) {
      this.charge(party, "invalid-bid", problem);
    } else if (++party.elicits > WELCOME.maxElicits) {
      this.charge(party, "resource", `it sent "elicit" more than ${WELCOME.maxElicits} times in one session`);
    } else {
      const position = party.ranking.elicit(bid);
      this.elicitations.push({ seat: party.seat, after: this.game.turns, bid });
      party.link.send({ type: "ranked", position, bother: party.bother });
    }
  }

  private expire(): void {
    const late = this.mostUrgent()!;
    if (!this.conclusion) {
      const asked = late.awaited === "ready" ? '"start"' : `its turn in round ${this.game.rounds}`;
      if (late.link.fading) late.link.lose(late.link.fading);
      else this.charge(late, "timeout", `it did not answer ${asked} within ${late.turnLimit} s`);
      return;
    }
    const owing = this.parties.filter(({ awaited }) => awaited !== null);
    const now = this.options.clock.now();
    const deprived = ({ link }: Party): boolean => link.sound && link.meter?.deprived?.(WELCOME.finishLimit) === true;
    const waits = now - this.askedAt < LONGEST_FINISH_MS && owing.some(deprived);
    // One that has just come to rest may have answered since its socket was read, so it is read once more.
    if (waits || !this.lastLook) {
      this.lastLook = !waits;
      this.alarm.set(waits ? now + REPRIEVE_MS : now);
      return;
    }
    for (const party of owing) {
      party.link.arrears.add("finished", party.session);
      this.note(party, `it did not answer "finish" within ${WELCOME.finishLimit} s`);
    }
    this.close();
  }

  private charge(party: Party, kind: ViolationKind, message: string): void {
    party.link.fail({ kind, message });
  }

  /** The one path of every failure. */
  private blame(party: Party, { kind, message }: Fault): void {
    const time = this.game.timeAt(this.options.clock.now() - this.startedAt);
    if (this.conclusion) {
      if (party.awaited === null) return;
      this.note(party, message);
      party.awaited = null;
      this.awaitFarewells();
    } else if (time >= 1 && party.awaited === null) {
      this.note(party, message);
    } else {
      const violation: Violation = { seat: party.seat, kind, message };
      this.end(this.game.conclude(time, violation));
    }
  }

  private note({ seat }: Party, message: string): void {
    const said = `seat ${seat}, after the end: `;
    if (seat === this.conclusion?.violation?.seat || this.notes.some((note) => note.startsWith(said))) return;
    this.notes.push(said + message);
  }

  private end(conclusion: Conclusion): void {
    if (this.conclusion) return;
    this.conclusion = conclusion;
    const now = this.options.clock.now();
    for (const party of this.parties) {
      const { awaited, link } = party;
      if (awaited !== null) party.thinking += now - this.askedAt;
      if (awaited === "ready") link.arrears.add("ready", party.session);
      else if (typeof awaited === "number") link.arrears.add("act", awaited);
      party.awaited = link.gone ? null : "finished";
    }
    this.askedAt = now;
    this.alarm.set(now + WELCOME.finishLimit * 1000);
    for (const party of this.parties) party.link.send(party.finishMessage(conclusion));
    this.awaitFarewells();
  }

  private awaitFarewells(): void {
    if (this.parties.every(({ awaited }) => awaited === null)) this.close();
  }

  private close(): void {
    const { settle, parties, elicitations, notes } = this;
    if (!settle) return;
    this.settle = null;
    this.alarm.cancel();
    this.options.signal?.removeEventListener("abort", this.abort);
    for (const { link } of parties) link.listener = null;
    const seconds = (this.askedAt - this.startedAt) / 1000;
    settle({ conclusion: this.conclusion!, parties, trace: this.trace.finish(), elicitations, notes, seconds });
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
