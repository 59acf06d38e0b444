import type { Ending, ViolationKind } from "@arena/protocol-schema";
import type { RunSetup } from "../plan/facts.ts";
import type { BoaSummary } from "./boa.ts";

export type Ranking = "score" | "advantage" | "welfare" | "nash";

/** Another way to look at a stored run. */
export interface StandingsView {
  /** The score by default. */
  readonly rankBy?: Ranking;
  /** Agents whose sessions are left out, as if they had not entered. */
  readonly without?: readonly string[];
}

/** How an agent did over some of its seats. */
export interface ScoreSummary {
  /** How many seats it held: a session against itself counts twice. */
  readonly sessions: number;
  /** The mean. */
  readonly score: number;
  /** The mean of what the agents are ranked by: `score`, unless `rankBy` differs. Null if no seat has that figure. */
  readonly value: number | null;
  /** The 95% interval of `value`. Null with fewer than two independent units. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly agreementRate: number;
  /** How many of the seats were a victim's under the penalty "forfeit", and count as the agent's own mean. */
  readonly imputed: number;
}

/** Means over an agent's seats, but for the counts. */
export interface Standing extends ScoreSummary {
  readonly agent: string;
  /** From 1. Equal values share a rank. */
  readonly rank: number;
  /** The ranks that the paired tests against all the others leave open. */
  readonly rankRange: readonly [best: number, worst: number];
  readonly advantage: number;
  /** Undiscounted. */
  readonly utility: number;
  readonly welfare: number;
  readonly paretoDistance: number | null;
  /** Over the sessions that have a Nash point. */
  readonly nashDistance: number | null;
  /** False when a distance rests on a bounded search. */
  readonly exact: boolean;
  /** Those that it committed, by kind. A kind that it never committed is absent. */
  readonly violations: Readonly<Partial<Record<ViolationKind, number>>>;
  /** In the order of the standings. A session counts once for each different opponent in it. */
  readonly byOpponent: readonly (ScoreSummary & { readonly opponent: string })[];
  readonly byScenario: readonly (ScoreSummary & { readonly scenario: string })[];
  /** Seconds for each seat. Only on request, since they differ from one playing to the next. */
  readonly timing?: { readonly thinking: number; readonly cpu: number | null };
}

/** A paired test of two neighbours in the standings. */
export interface NeighbourTest {
  readonly higher: string;
  readonly lower: string;
  /** The mean lead of `higher` where the two took the same place. Null if they never did. */
  readonly difference: number | null;
  /** How many independent units the test rests on. */
  readonly units: number;
  /** Two-sided, and corrected for all pairs of agents. Null with fewer than two units. */
  readonly p: number | null;
  /** Whether `higher` is ahead with `p` below 0.05. */
  readonly differs: boolean;
}

/** Means over one scenario's sessions. */
export interface ScenarioMeans {
  readonly scenario: string;
  readonly sessions: number;
  readonly agreementRate: number;
  readonly welfare: number;
  readonly paretoDistance: number | null;
  readonly nashDistance: number | null;
  readonly exact: boolean;
}

/** The agents of a table that sets each against its opponents. */
export interface HeadToHead {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
}

/** Trouble of one kind that changed no score. */
export interface NoteCount {
  readonly agent: string;
  readonly kind:
    | "missed-finish"
    | "failed-after-end"
    | "save-too-large"
    | "files-not-kept"
    | "text-without-chat"
    | "other";
  /** In how many of its seats. */
  readonly sessions: number;
  /** The index of the first such session. */
  readonly first: number;
  /** The same in a sentence. */
  readonly message: string;
}

/** What is known from the sessions played so far. Aborted sessions enter no figure. */
export interface RunResults extends BoaSummary, Required<StandingsView> {
  readonly folder: string;
  readonly seed: string;
  /** The weakest level under which any part of the run was played. */
  readonly sandbox: "os" | "basic" | "off";
  readonly sessions: { readonly total: number; readonly played: number; readonly aborted: number };
  readonly endings: Readonly<Record<Exclude<Ending, "aborted">, number>>;
  /** All of them by kind, a mediator's included. */
  readonly violations: Readonly<Partial<Record<ViolationKind, number>>>;
  /** False when any distance rests on a bounded search. */
  readonly exact: boolean;
  /** What intervals and tests take as independent: whole scenarios, or pairings within the scenarios played. */
  readonly unit: "scenario" | "pairing";
  /** Best first. */
  readonly standings: readonly Standing[];
  /** The n-th compares the n-th standing with the next. */
  readonly neighbours: readonly NeighbourTest[];
  readonly scenarios: readonly ScenarioMeans[];
  /** One table, or one for each of two sides. */
  readonly headToHead: readonly HeadToHead[];
  readonly notes: readonly NoteCount[];
  readonly setup: RunSetup;
}
