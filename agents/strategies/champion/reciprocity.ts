/** Measures whether the opponents make a new bid in return for a new one, and repeat themselves otherwise. */
export class Reciprocity {
  private readonly afterNew = { turns: 0, moves: 0 };
  private readonly afterRepeat = { turns: 0, moves: 0 };
  private pending: { turns: number; moves: number } | undefined;
  private newBids = 0;

  /** Is called before each offer of the party, with the count of the opponents' new bids so far. */
  observe(newBids: number): void {
    if (this.pending) {
      this.pending.turns++;
      if (newBids > this.newBids) this.pending.moves++;
    }
    this.pending = undefined;
    this.newBids = newBids;
  }

  offered(isNew: boolean): void {
    this.pending = isNew ? this.afterNew : this.afterRepeat;
  }

  /** Both rates start at a half, so it takes a few turns of each kind. */
  get shown(): boolean {
    const [moved, unasked] = [this.afterNew, this.afterRepeat].map(({ turns, moves }) => (moves + 0.5) / (turns + 1));
    return moved! - unasked! > 0.6;
  }
}
