import type { Bid, NamedBid } from "@arena/domain";
import type { Ending, ViolationKind } from "@arena/protocol-schema";
import type { FileWrite } from "./stored-files.ts";

/** Every way in which a party can fail: a crash, a hang, a closed socket or an illegal move. */
export interface Violation {
  readonly seat: number;
  readonly kind: ViolationKind;
  readonly message: string;
}

/** What a party would have reached had it used another acceptance condition. All null where the trace cannot tell. */
export interface Alternative {
  readonly name: string;
  readonly ending: Ending | null;
  readonly agreement: NamedBid | null;
  readonly rounds: number | null;
  readonly time: number | null;
  readonly utility: number | null;
  readonly discounted: number | null;
}

/** How a party's model of the opponent in `seat` compares with the true profile, over a sample of bids. */
export interface ModelAccuracy {
  readonly seat: number;
  /** Both are null when the model or the profile rates all those bids alike. */
  readonly correlation: number | null;
  readonly rankCorrelation: number | null;
  readonly meanError: number;
}

export interface PartyResult {
  readonly seat: number;
  readonly agent: string;
  readonly profile: string;
  /** Undiscounted. */
  readonly utility: number;
  readonly discounted: number;
  /** What the party took `discounted` to be. Null when it was uncertain of an agreement and gave no estimate. */
  readonly perceived: number | null;
  /** What it paid for elicitation. */
  readonly bother: number;
  /** By the run's rule: `discounted` less `bother`, or `advantage`, or that and its share of the accuracies. */
  readonly score: number;
  /** Its gain over its reservation value, as a share of the most that it could have gained. */
  readonly advantage: number;
  /** Under the score "concealment": how well its model ranks the opponent's outcomes, from 0 to 1. */
  readonly accuracy?: number;
  readonly alternatives?: readonly Alternative[];
  readonly models?: readonly ModelAccuracy[];
}

/** The payoffs of the agreement or of no deal, against the frontier discounted at the end time. */
export interface Measures {
  /** Null only in an aborted session. */
  readonly paretoDistance: number | null;
  /** Null where there is no Nash point. */
  readonly nashDistance: number | null;
  readonly welfare: number;
  /** False when the frontier came from a bounded search. */
  readonly exact: boolean;
}

/** With a round deadline, the same settings and seed give the same result on any machine. */
export interface SessionResult {
  readonly index: number;
  readonly scenario: string;
  readonly protocol: string;
  readonly mediator: string | null;
  readonly ending: Ending;
  readonly agreement: NamedBid | null;
  /** Rounds played, the last one included even if it was cut short. */
  readonly rounds: number;
  readonly turns: number;
  /** Normalised: 0 is the start and 1 the deadline. */
  readonly time: number;
  readonly violation: Violation | null;
  /** A mediator is not listed. */
  readonly parties: readonly PartyResult[];
  readonly measures: Measures;
  /** The deadline in rounds, when it was drawn from a range. */
  readonly drawnRounds?: number;
  /** Present when the hidden time limit ended the session. */
  readonly timeLimitReached?: true;
  /** Present after a violation under the penalty "forfeit". The standings then impute the victims' seats. */
  readonly forfeit?: true;
  /** What went wrong on the host, in an aborted session. */
  readonly fault?: string;
}

interface SeatTiming {
  /** Seconds that the arena waited for this seat's answers. */
  readonly thinking: number;
  /** Seconds of CPU that its processes used, where the host can tell. */
  readonly cpu: number | null;
}

/** What differs from one playing of a session to the next. */
export interface Timing {
  /** Milliseconds since 1970. */
  readonly startedAt: number;
  readonly seconds: number;
  /** By seat, a mediator's included. */
  readonly seats: readonly SeatTiming[];
}

export interface Elicitation {
  readonly seat: number;
  /** How many turns had been taken. */
  readonly after: number;
  readonly bid: Bid;
}

/** What one seat adds to its persistent store, as JSON: its save, or its entry in the standard history. */
export interface PersistentWrite {
  readonly store: string;
  readonly seat: number;
  readonly kind: "custom" | "standard";
  readonly data: string;
}

/** All that a session leaves behind. Plain data, so that it can come from another thread or machine. */
export interface SessionRecord {
  readonly result: SessionResult;
  readonly timing: Timing;
  /** Read it with `readTrace`. */
  readonly trace: Uint8Array;
  readonly elicitations: readonly Elicitation[];
  /** By seat: its standard output and error, as it wrote them. */
  readonly output: readonly string[];
  /** Trouble that changed no score. */
  readonly notes: readonly string[];
  readonly persistentWrites: readonly PersistentWrite[];
  /** Under `--persistence files`, what each seat changed in its folder. */
  readonly fileWrites?: readonly FileWrite[];
}
