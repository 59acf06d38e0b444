import type { Table } from "./own-preferences.ts";
import { TUNING } from "./tuning.ts";

interface OpposedIssue {
  /** The party's own scores from 0 to 1, dealt to the entries in the opposite order. */
  readonly scores: Float64Array;
  /** The log of how much likelier each entry is offered under this profile than under an unrelated one. */
  readonly logRatios: Float64Array;
  /** Weighted sums over the opponent's bids. */
  readonly seen: { weight: number; logRatio: number; conceded: number };
}

function oppose(own: Float64Array): OpposedIssue {
  const sorted = own.toSorted();
  const last = sorted.length - 1;
  const [low, range] = [sorted[0]!, sorted[last]! - sorted[0]! || 1];
  const [first, final] = [new Map<number, number>(), new Map<number, number>()];
  for (const [rank, utility] of sorted.entries()) {
    if (!first.has(utility)) first.set(utility, rank);
    final.set(utility, rank);
  }
  // Entries that the party values alike share their mean rank.
  const ranks = own.map((utility) => (first.get(utility)! + final.get(utility)!) / 2);
  const chances = ranks.map((rank) => Math.exp((-TUNING.opposedSlope * rank) / (last || 1)));
  const mean = chances.reduce((a, b) => a + b) / chances.length;
  return {
    scores: ranks.map((rank) => (sorted[Math.round(last - rank)]! - low) / range),
    logRatios: chances.map((chance) => Math.log(chance / mean)),
    seen: { weight: 0, logRatio: 0, conceded: 0 },
  };
}

/**
 * The hypothesis that an opponent ranks each issue's values in the opposite order to the party, as a buyer and a
 * seller do. Where it holds, it also ranks the values that the opponent never offers.
 */
export class OpposedProfile {
  private readonly issues: readonly OpposedIssue[];

  constructor(
    own: Table,
    private readonly priorOdds: number,
  ) {
    this.issues = own.map(oppose);
  }

  learn(issue: number, entry: number, weight: number): void {
    const { scores, logRatios, seen } = this.issues[issue]!;
    seen.weight += weight;
    seen.logRatio += weight * logRatios[entry]!;
    seen.conceded += weight * (1 - scores[entry]!);
  }

  /** Moves an estimate towards this profile, as far as the hypothesis is likely. An issue conceded less weighs more. */
  blendInto(worth: Table): void {
    const evidence = this.issues.reduce((sum, { seen }) => sum + seen.logRatio / (seen.weight || 1), 0);
    const share = TUNING.opposedShare / (1 + Math.exp(-this.priorOdds - TUNING.opposedEvidence * evidence));
    const weights = this.issues.map(({ seen }) => 1 / (TUNING.opposedShrinkage + seen.conceded / (seen.weight || 1)));
    const total = weights.reduce((a, b) => a + b, 0);
    for (const [issue, row] of worth.entries()) {
      const { scores } = this.issues[issue]!;
      for (let i = 0; i < row.length; i++) row[i]! += share * ((weights[issue]! / total) * scores[i]! - row[i]!);
    }
  }
}
