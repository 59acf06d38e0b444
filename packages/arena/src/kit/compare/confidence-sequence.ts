/** A value that was sure to lie from `low` to `high`, and whose expectation, given all earlier ones, is the mean. */
export interface Observation {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The shares of its wealth that a gambler can stake. Bold ones win soonest on steady values, cautious ones on noisy. */
const STAKES = [0.95, 0.6, 0.3, 0.15, 0.06, 0.02];
const BISECTIONS = 40;

/**
 * Bets that the mean lies above a level (side 1) or below it (side -1). If it does not, the wealth is a non-negative
 * supermartingale, so by Ville's inequality it ever reaches 1/risk with a probability of at most `risk`.
 */
class Gambler {
  won = false;
  private readonly purses = STAKES.map(() => 1 / STAKES.length);

  constructor(
    private readonly level: number,
    private readonly side: 1 | -1,
    private readonly risk: number,
  ) {}

  bet({ value, low, high }: Observation): void {
    const worstLoss = this.side === 1 ? this.level - low : high - this.level;
    if (worstLoss < 0) this.won = true;
    if (this.won || worstLoss === 0) return;
    const odds = (this.side * (value - this.level)) / worstLoss;
    let wealth = 0;
    for (let i = 0; i < STAKES.length; i++) {
      this.purses[i]! *= 1 + STAKES[i]! * odds;
      wealth += this.purses[i]!;
    }
    this.won = wealth >= 1 / this.risk;
  }
}

/**
 * A confidence sequence by betting (after Waudby-Smith and Ramdas) for a mean from `-bound` to `bound`. With a
 * probability of at least `confidence`, nothing that it ever says is false, however often it is asked.
 */
export class ConfidenceSequence {
  private readonly observations: Observation[] = [];
  private readonly gamblers = new Map<string, Gambler>();

  constructor(
    private readonly bound: number,
    private readonly confidence: number,
  ) {}

  add(observation: Observation): void {
    this.observations.push(observation);
    for (const gambler of this.gamblers.values()) gambler.bet(observation);
  }

  /** Whether the mean has been shown to lie above the level, or for side -1 below it. */
  shows(level: number, side: 1 | -1): boolean {
    const key = `${level}/${side}`;
    if (!this.gamblers.has(key)) this.gamblers.set(key, this.replay(level, side));
    return this.gamblers.get(key)!.won;
  }

  interval(): [low: number, high: number] {
    // A gambler's wealth falls as its level moves its way, so the levels that it refutes form a half-line.
    const edge = (side: 1 | -1): number => {
      let [refuted, open] = [-side * this.bound, side * this.bound];
      for (let i = 0; i < BISECTIONS; i++) {
        const middle = (refuted + open) / 2;
        if (this.replay(middle, side).won) refuted = middle;
        else open = middle;
      }
      return refuted;
    };
    return [edge(1), edge(-1)];
  }

  private replay(level: number, side: 1 | -1): Gambler {
    const gambler = new Gambler(level, side, (1 - this.confidence) / 2);
    for (const observation of this.observations) gambler.bet(observation);
    return gambler;
  }
}
