import { type Bid, type Profile, utilityOf } from "negotiation-arena/client";
import type { Axis } from "./grid.ts";
import { OpposedProfile } from "./opposed-profile.ts";
import { marginalsAround, type OwnPreferences, type Table } from "./own-preferences.ts";
import { TUNING } from "./tuning.ts";

/** A numeric entry also counts for its neighbours, by a factor of e less for each such share of the range. */
const NEIGHBOURHOOD = 0.15;

/** One opponent's preferences, as far as the party knows them. */
export interface PreferenceModel {
  /** Whether `utility` is the truth and no estimate. */
  readonly exact: boolean;
  /** What each entry adds to the utility. */
  readonly worth: Table;
  /** Takes a bid that the opponent has backed for the first time. */
  learn(bid: Bid): void;
  /** Brings `worth` up to date with what was learned. */
  revise(): void;
  /** About 1 for the opponent's best bid, and never below 0. */
  utility(bid: Bid): number;
}

/** The model of an opponent whose utility function the arena has revealed. */
export function revealedModel(grid: readonly Axis[], own: OwnPreferences, profile: Profile): PreferenceModel {
  const worth = marginalsAround(own.best, grid, (bid) => utilityOf(profile, bid));
  const best = worth.map((row, issue) => grid[issue]!.entries[row.indexOf(extremes(row)[1])]!);
  const high = utilityOf(profile, best);
  const scale = high > 0 ? high : 1;
  return {
    exact: true,
    worth,
    learn() {},
    revise() {},
    utility: (bid) => Math.max(0, utilityOf(profile, bid) / scale),
  };
}

/**
 * Estimates one opponent's additive profile. If it picks bids with a chance that grows exponentially with their
 * utility, the logarithm of a value's frequency is proportional to weight × score, so no weights need guessing.
 */
export class FrequencyModel implements PreferenceModel {
  readonly exact = false;
  /** What each entry adds to the estimate. The best bid comes to 1 and the worst to 0. */
  readonly worth: Table;
  private readonly counts: Table;
  private readonly priors: Table;
  private readonly opposed: OpposedProfile;
  private learned = 0;

  constructor(
    private readonly grid: readonly Axis[],
    own: Table,
    opposedOdds: number,
  ) {
    this.opposed = new OpposedProfile(own, opposedOdds);
    this.worth = own.map((row) => new Float64Array(row.length));
    this.counts = own.map((row) => new Float64Array(row.length).fill(TUNING.priorCount));
    this.priors = own.map((row) => {
      const [low, high] = extremes(row);
      return row.map((utility) => (-TUNING.assumedConflict * (utility - low)) / (high - low || 1));
    });
    this.revise();
  }

  /** Early bids count most, since they are nearest to the opponent's ideal. */
  learn(bid: Bid): void {
    const weight = (this.learned === 0 ? TUNING.firstBidWeight : 1) / (1 + this.learned++ / TUNING.halfWeightAfter);
    for (const [issue, { ordered, indexOf }] of this.grid.entries()) {
      const row = this.counts[issue]!;
      const at = indexOf(bid[issue]!);
      this.opposed.learn(issue, at, weight);
      const reach = NEIGHBOURHOOD * row.length;
      if (ordered) for (let i = 0; i < row.length; i++) row[i]! += weight * Math.exp(-Math.abs(i - at) / reach);
      else row[at]! += weight;
    }
  }

  revise(): void {
    let total = 0;
    for (const [issue, row] of this.worth.entries()) {
      for (let i = 0; i < row.length; i++) row[i] = Math.log(this.counts[issue]![i]!) + this.priors[issue]![i]!;
      const [low, high] = extremes(row);
      for (let i = 0; i < row.length; i++) row[i]! -= low;
      total += high - low;
    }
    for (const row of this.worth) for (let i = 0; i < row.length; i++) row[i]! /= total || 1;
    this.opposed.blendInto(this.worth);
  }

  utility(bid: Bid): number {
    let sum = 0;
    for (let i = 0; i < this.grid.length; i++) sum += this.worth[i]![this.grid[i]!.indexOf(bid[i]!)]!;
    return sum;
  }
}

function extremes(row: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of row) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}
