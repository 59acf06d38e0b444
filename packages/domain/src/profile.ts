import type { Domain } from "./domain.ts";

/** A score for each value of a discrete issue. */
export interface TableEvaluator {
  readonly weight: number;
  readonly scores: readonly number[];
}

/** Straight lines through `[number, score]` points in ascending order, level beyond the first and the last. */
export interface CurveEvaluator {
  readonly weight: number;
  readonly points: readonly (readonly [number, number])[];
}

export type Evaluator = TableEvaluator | CurveEvaluator;

interface ReservationAndDiscount {
  /** The utility of having no agreement. */
  readonly reservation: number;
  /** A utility u received at time t is worth u × discount^t. Above 0, at most 1. */
  readonly discount: number;
}

/** Utility is `offset` plus each issue's weight × score, and at most `cap`. */
export interface AdditiveProfile extends ReservationAndDiscount {
  readonly kind: "additive";
  readonly evaluators: readonly Evaluator[];
  readonly offset: number;
  readonly cap: number | null;
}

/** Holds when a bid's entry for the issue with this index is from `min` to `max`, both included. */
export interface Bound {
  readonly issue: number;
  readonly min: number;
  readonly max: number;
}

/** Pays `utility` when every bound holds (`inside`), or when at least one does not (`outside`); else 0. */
export interface Box {
  readonly kind: "inside" | "outside";
  readonly utility: number;
  readonly bounds: readonly Bound[];
}

/** Pays `weight` × the sum, least or greatest of what its terms pay; 0 when it has none. */
export interface Aggregate {
  readonly kind: "sum" | "min" | "max";
  readonly weight: number;
  readonly terms: readonly (Box | Aggregate)[];
}

/** Utility is what `formula` pays, divided by `divisor`, and at most `cap`. */
export interface NonlinearProfile extends ReservationAndDiscount {
  readonly kind: "nonlinear";
  readonly formula: Aggregate;
  readonly divisor: number;
  readonly cap: number | null;
}

/** Holds when the bid's entry for the issue is one of `entries`. */
interface OneOfCondition {
  readonly kind: "oneOf";
  readonly issue: number;
  readonly entries: readonly number[];
}

/** Holds when the terms add up to within the limits (null: none). A term is `numbers[entry]`, or else the entry. */
export interface SumCondition {
  readonly kind: "sum";
  readonly terms: readonly { readonly issue: number; readonly numbers: readonly number[] | null }[];
  readonly min: number | null;
  readonly max: number | null;
}

export type Condition = OneOfCondition | SumCondition;

/** When all its conditions hold, the issue with this index scores 0; with a null `issue`, the whole bid does. */
export interface Constraint {
  readonly issue: number | null;
  readonly conditions: readonly Condition[];
}

/** Utility is the sum of each issue's weight × score, except where a constraint makes it 0. */
export interface ConstraintProfile extends ReservationAndDiscount {
  readonly kind: "constraint";
  readonly evaluators: readonly Evaluator[];
  readonly constraints: readonly Constraint[];
}

/** A party's preferences over the bids of one domain. */
export type Profile = AdditiveProfile | NonlinearProfile | ConstraintProfile;

/** The party is given a ranking of bids in place of its utility function. */
export interface Uncertainty {
  /** How many bids the ranking holds, at least 2. */
  readonly rankingSize: number;
  /** Whether every session draws the same ranking. */
  readonly fixedSeed: boolean;
  readonly elicitationCost: number;
  /** Whether the party also gets the true function, for testing. */
  readonly revealUtility: boolean;
}

/** An evaluator in a Genius file's own numbers: a discrete issue's items, or a numeric issue's function. */
export type SourceEvaluator =
  | { readonly items: readonly { readonly value: string; readonly evaluation: number }[] }
  | {
      readonly kind: "linear" | "constant" | "triangular";
      readonly min: number;
      readonly max: number;
      readonly parameters: readonly number[];
    };

/** What Genius's files say beyond the utility function, one entry for each issue. No score depends on it. */
export interface ProfileSource {
  readonly issueNumbers: readonly number[];
  /** Of an additive profile only. */
  readonly evaluators?: readonly SourceEvaluator[];
}

/** A profile as a scenario holds it. Only `profile` and `source`, or what `uncertainty` leaves of them, reach a party. */
export interface ScenarioProfile {
  readonly name: string;
  /** What a person who holds this profile is told that they are, such as "the buyer". The default is the name. */
  readonly role?: string;
  /** This party's own story, which a person who holds the profile is told. */
  readonly description?: string;
  /** The file that it was read from, as the user named it. */
  readonly file?: string;
  readonly profile: Profile;
  readonly uncertainty?: Uncertainty;
  readonly source?: ProfileSource;
}

/** A domain with its profiles, whose names are unique. Plain data: it survives JSON unchanged. */
export interface Scenario {
  readonly name: string;
  /** The story that every person at the table is told. */
  readonly description?: string;
  /** The file that the domain was read from, as the user named it. */
  readonly file?: string;
  readonly domain: Domain;
  readonly profiles: readonly ScenarioProfile[];
}
