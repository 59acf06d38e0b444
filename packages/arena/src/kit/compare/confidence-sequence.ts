/** A value that was sure to lie from `low` to `high`, and whose expectation, given all earlier ones, is the mean. */
interface Observation {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The fractions of its capital that a test bets. Large ones reject soonest at low variance, small ones at high. */
const BET_FRACTIONS = [0.95, 0.6, 0.3, 0.15, 0.06, 0.02];
const BISECTIONS = 40;

/**
 * A sequential test, by betting, that the mean lies above a level (side 1) or below it (side -1). If it does not, the
 * capital is a non-negative supermartingale, so by Ville's inequality it ever reaches 1/risk with a probability of at
 * most `risk`.
 */
class BettingTest {
  rejected = false;
  private readonly capitals = BET_FRACTIONS.map(() => 1 / BET_FRACTIONS.length);

  constructor(
    private readonly level: number,
    private readonly side: 1 | -1,
    private readonly risk: number,
  ) {}

  bet({ value, low, high }: Observation): void {
    const worstLoss = this.side === 1 ? this.level - low : high - this.level;
    if (worstLoss < 0) this.rejected = true;
    if (this.rejected || worstLoss === 0) return;
    const gain = (this.side * (value - this.level)) / worstLoss;
    let capital = 0;
    for (let i = 0; i < BET_FRACTIONS.length; i++) {
      this.capitals[i]! *= 1 + BET_FRACTIONS[i]! * gain;
      capital += this.capitals[i]!;
    }
    this.rejected = capital >= 1 / this.risk;
  }
}

/**
 * A confidence sequence by betting (after Waudby-Smith and Ramdas) for a mean from `-bound` to `bound`. With a
 * probability of at least `confidence`, all its intervals hold the mean, however often they are read.
 */
export class ConfidenceSequence {
  private readonly observations: Observation[] = [];
  private readonly tests = new Map<string, BettingTest>();

  constructor(
    private readonly bound: number,
    private readonly confidence: number,
  ) {}

  add(observation: Observation): void {
    this.observations.push(observation);
    for (const test of this.tests.values()) test.bet(observation);
  }

  /** Whether the mean has been shown to lie above the level, or for side -1 below it. */
  shows(level: number, side: 1 | -1): boolean {
    const key = `${level}/${side}`;
    if (!this.tests.has(key)) this.tests.set(key, this.replay(level, side));
    return this.tests.get(key)!.rejected;
  }

  interval(): [low: number, high: number] {
    // A test's capital is monotonic in its level, so the rejected levels form a half-line, whose end bisection finds.
    const edge = (side: 1 | -1): number => {
      let [refuted, open] = [-side * this.bound, side * this.bound];
      for (let i = 0; i < BISECTIONS; i++) {
        const middle = (refuted + open) / 2;
        if (this.replay(middle, side).rejected) refuted = middle;
        else open = middle;
      }
      return refuted;
    };
    return [edge(1), edge(-1)];
  }

  private replay(level: number, side: 1 | -1): BettingTest {
    const test = new BettingTest(level, side, (1 - this.confidence) / 2);
    for (const observation of this.observations) test.bet(observation);
    return test;
  }
}
