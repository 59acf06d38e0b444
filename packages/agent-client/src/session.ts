// What an author's code is handed: the session in `setup`, a turn in `act`, the result in `finish`.
import type { Bid, Domain, Outcomes, Profile, Random } from "@arena/domain";
import type { ActionEvent, ActionType, Deadline, Ending, Params, Role, ViolationKind } from "@arena/protocol-schema";
import type { History, Offer, RatedOffer } from "./history.ts";
import type { Memory } from "./memory.ts";
import type { Preferences, Uncertainty } from "./preferences.ts";

interface SessionBase<P> {
  readonly seat: number;
  /** Everybody at the table, by seat. A mediator is seat 0. Another seat's `agent` may be an alias, or empty. */
  readonly seats: readonly { readonly agent: string; readonly role: Role }[];
  /** The seats of the parties other than this one. A mediator is not among them. */
  readonly opponents: readonly number[];
  readonly protocol: string;
  /** What the protocol is like. An agent that tests these, and not its name, can play protocols that it does not know. */
  readonly traits: {
    /** Every party offers, and then all vote on each offer in the order of the seats. */
    readonly ballot: boolean;
  };
  readonly deadline: Deadline;
  /** Seconds in which to finish `setup`, and to answer each turn. */
  readonly turnLimit: number;
  readonly domain: Domain;
  readonly params: P;
  /** Seeded by the arena. An agent that draws only from this plays the same way whenever the run is repeated. */
  readonly random: Random;
  readonly memory: Memory;
  /** Under `--persistence files`, the path of a private folder that lasts between sessions. Otherwise null. */
  readonly storage: string | null;
  /** Null unless actions may carry text. A longer text is cut to `maxLength` code points. */
  readonly chat: { readonly maxLength: number } | null;
  /** Writes a line to standard error, with the seat and the round in front. */
  log(...values: unknown[]): void;
}

/** What a party knows in one session. Every field may be destructured once and kept until the end. */
export interface Session<P = Readonly<Params>> extends SessionBase<P> {
  /** This party's preferences; under uncertainty, the current estimate of them. */
  readonly profile: Preferences;
  /** Searches the bids by `profile.utility`. It costs nothing until it is first used. */
  readonly outcomes: Outcomes;
  readonly history: History<RatedOffer>;
  /** Null unless the profile is uncertain. */
  readonly uncertainty: Uncertainty | null;
  /** What the score is: "utility", "advantage" or "concealment". */
  readonly scoring: string;
  /** By seat, the opponents' utility functions for `utilityOf`, without their reservation values. Usually empty. */
  readonly revealed: ReadonlyMap<number, Profile>;
}

/** What a mediator knows in one session. It has no preferences. */
export interface MediatorSession<P = Readonly<Params>> extends SessionBase<P> {
  readonly history: History<Offer>;
}

export interface Turn {
  /** Rounds count from 1. */
  readonly round: number;
  /** 0 is the start and 1 the deadline. */
  readonly time: number;
  /** How many rounds follow this one. Under a deadline in seconds, an estimate from the recent pace. */
  readonly roundsLeft: number;
  /** Until the deadline, when the turn was sent. Null under a deadline in rounds. */
  readonly secondsLeft: number | null;
  readonly allowed: readonly ActionType[];
  /** The bid that an accept, a vote or feedback would be about. */
  readonly offer: Bid | null;
  /** The bid that becomes the agreement if nothing replaces it, where the protocol has one and this seat can tell. */
  readonly standing: Bid | null;
  /** What others did since this seat's previous turn. */
  readonly events: readonly ActionEvent[];
}

export interface TurnWithOffer extends Turn {
  readonly offer: Bid;
}

/** How the session ended for this seat. The utilities are null for a mediator and under uncertainty. */
export interface Result {
  readonly ending: Ending;
  readonly agreement: Bid | null;
  readonly rounds: number;
  readonly time: number;
  /** Only the offender gets the message. */
  readonly violation: { readonly seat: number; readonly kind: ViolationKind; readonly message: string | null } | null;
  readonly utility: number | null;
  readonly discounted: number | null;
  readonly score: number | null;
  readonly bother: number;
}
