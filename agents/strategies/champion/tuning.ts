import type { Session } from "negotiation-arena/client";

/** The numbers that were fitted by simulation. docs/competitors/champion.md gives the method and the formulas that use them. */
export const TUNING = {
  /** The count with which each value of an opponent's model starts. */
  priorCount: 1,
  /** How many bids its first one counts for. */
  firstBidWeight: 2,
  /** After this many distinct bids, a new one counts half. */
  halfWeightAfter: 10,
  /** How strongly it is assumed, before any evidence, to dislike what the party likes. */
  assumedConflict: 0.5,
  /** The most that the model takes from the opposed profile, however likely that is. */
  opposedShare: 0.9,
  /** Under the opposed profile, the log of how much likelier the party's worst value is offered than its best. */
  opposedSlope: 3,
  /** How many independent bids the opponent's offers count for as evidence of that profile. */
  opposedEvidence: 1.5,
  /** Added to the score that it has conceded on an issue, before the weight is taken as the inverse. */
  opposedShrinkage: 0.25,

  /** By the deadline it accepts any offer within this share of its range from its best. */
  nearlyBest: 0.06,
  /** The share of its concession limit that it gives at once. */
  openingConcession: 0.1,
  /** The power of time by which it gives the rest. */
  concessionExponent: 12,
  /** How far it goes to keep a reciprocating opponent moving, as a share of its utility at the Nash point. */
  reciprocalLimit: 0.7,

  /** The share of the surplus that waiting for the deadline should win from an opponent that repeats one bid. */
  waitingShare: 0.1,
  /** What is added to that for an opponent that keeps making new ones. */
  waitingShareFromVariety: 0.2,
  /** For how many more trend windows the gain of the latest one is expected to go on. */
  trend: 1,
  /** How much faster than the discount its offers fall. */
  discountSpeedup: 2,
  /** The logarithm of how much more that is for an opponent that has come all the way. */
  speedupFromMovement: 3.5,
  /** The share of the surplus that it lets the discount take from a secured bid while the opponents stand still. */
  stallBudget: 0.3,
  /** How readily, under a discount, it accepts less than it asks. */
  slack: 1.5,
  /** The rate at which an opponent that has offered nothing of use is expected to accept, at the start. */
  breakthroughRate: 0.5,

  /** With this many offers left, waiting is valued halfway between its last offer and its target. */
  waitingOffers: 1.5,
  /** The share of the value of their recent offers that their very last one is expected to keep. */
  lastOfferKept: 0.85,
  /** What one earlier session, of which only the outcome is known, adds to the log odds of yielding or takes away. */
  experienceOdds: 1,
  /** The chance that an opponent's reservation value is no obstacle even to its worst bid. */
  noReservation: 0.3,
  /** The same when the party has no reservation value itself. */
  noReservationLikeOwn: 0.9,
  /** The chance that it then accepts that worst bid, which gains it nothing. */
  indifference: 0.6,
  /** A revealed opponent's reservation value is taken to be below this multiple of its utility at the Nash point. */
  nashBound: 1,
  /** Once it has conceded past that, the chance of beating its reservation value grows with this power of utility. */
  concededPower: 1.5,
  /** How much the party's own gain counts in a bid's stretch, against 1 for the opponent's estimated loss. */
  gainStretch: 0.8,
  /** What is left of a firm opponent's chance of accepting a bid that it has refused before. */
  secondTry: 0.6,
  /** The chance that an opponent accepts a bid that it has backed itself. */
  consistency: 0.88,
  /** The same for the agreement of an earlier session. */
  precedent: 0.8,

  /** With lasting storage it holds out against a new opponent until this many sessions have failed. */
  testFailures: 2,
  /** Or until they have met this often. */
  testSessions: 10,
  /** While it holds out, it refuses less than this share of its range. */
  testShare: 0.6,

  /** Under concealment, it offers decoys until this time. */
  decoysUntil: 0.85,
  /** The most that a decoy may be worth to the opponent, at the start and at that time. */
  firstDecoyWorth: 0.6,
  lastDecoyWorth: 0.4,
  /** The least that a decoy may be worth to the party, as a share of its range, in case it is taken up. */
  leastDecoyShare: 0.8,
};

/** The numbers that depend on what the party is told and on how it is scored. */
export interface Style {
  /** The log odds, before any evidence, that an opponent ranks each issue's values in the opposite order. */
  readonly opposedOdds: number;
  /** The priority that a bid loses by having been refused. */
  readonly refusalPenalty: number;
  /** The share of the surplus that the party may give up before the endgame, unasked. */
  readonly concessionLimit: number;
  /** The number of its last offers over which it comes down. */
  readonly closingOffers: number;
  /** How far those offers go towards the best one for a firm opponent, when the very last is meant for a yielding one. */
  readonly closingDepth: number;
  /** The log odds that an opponent takes any offer above its reservation value, when it cannot make another. */
  readonly yieldingOdds: number;
  /** The same when it can still make one. */
  readonly earlyYieldingOdds: number;
  /** The mean stretch that a firm opponent accepts in a last offer. */
  readonly tolerance: number;
  /** With one opponent, it prefers no deal to less than this share of its range. */
  readonly leastShare: number;
}

const HIDDEN: Style = {
  opposedOdds: -3,
  refusalPenalty: 0.07,
  concessionLimit: 0.3,
  closingOffers: 6,
  closingDepth: 0.5,
  yieldingOdds: -1.2,
  earlyYieldingOdds: -1.5,
  tolerance: 0.15,
  leastShare: 0.1,
};

export const STYLES = {
  hidden: HIDDEN,
  revealed: {
    ...HIDDEN,
    refusalPenalty: 0,
    concessionLimit: 0,
    closingOffers: 2,
    yieldingOdds: 0.7,
    earlyYieldingOdds: -0.3,
    leastShare: 0.12,
  },
  concealment: {
    ...HIDDEN,
    opposedOdds: 2,
    concessionLimit: 0.05,
    closingOffers: 2,
    closingDepth: 0,
    leastShare: 0.15,
  },
} satisfies Record<string, Style>;

export function styleFor({ revealed, scoring }: Session<unknown>): Style {
  if (revealed.size > 0) return STYLES.revealed;
  return scoring === "concealment" ? STYLES.concealment : STYLES.hidden;
}
