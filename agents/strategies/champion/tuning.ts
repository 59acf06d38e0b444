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
  /** The priority that a bid loses by having been refused. */
  refusalPenalty: 0.07,

  /** The share of the surplus that the party may give up before the endgame, unasked. */
  concessionLimit: 0.3,
  /** The share of that which it gives at once. */
  openingConcession: 0.1,
  /** The power of time by which it gives the rest. */
  concessionExponent: 12,
  /** How far it goes to keep a reciprocating opponent moving, as a share of its utility at the Nash point. */
  reciprocalLimit: 0.7,

  /** The share of the surplus that waiting for the deadline should win from an opponent that repeats one bid. */
  waitingShare: 0.6,
  /** What is added to that for an opponent that keeps making new ones. */
  waitingShareFromVariety: 0.7,
  /** For how many more trend windows the gain of the latest one is expected to go on. */
  trend: 1.9,
  /** How much faster than the discount its offers fall. */
  discountSpeedup: 1.3,
  /** The logarithm of how much more that is for an opponent that has come all the way. */
  speedupFromMovement: 3.5,
  /** How readily, under a discount, it accepts less than it asks. */
  slack: 1.5,
  /** The rate at which an opponent that has offered nothing of use is expected to accept, at the start. */
  breakthroughRate: 0.5,

  /** The number of its last offers over which it comes down to the very last. */
  closingOffers: 4,
  /** The log odds that an opponent takes any last offer that beats its reservation value. */
  yieldingOdds: -1,
  /** What one earlier session with that opponent adds to them or takes from them. */
  experienceOdds: 1,
  /** The chance that a yielding opponent's reservation value is no obstacle even to its worst bid. */
  noReservation: 0.3,
  /** The loss of estimated utility that makes a firm opponent e times less likely to accept. */
  firmness: 0.3,
  /** The same, as a rate, for the party's own gain over the best that the opponent has backed. */
  gainPenalty: 3,
  /** What is left of that chance for a bid that was refused before. */
  secondTry: 0.6,
  /** The chance that an opponent accepts a bid that it has backed itself. */
  consistency: 0.95,
  /** The same for the agreement of an earlier session. */
  precedent: 0.8,
};
