import type { Budget } from '@floorplan/core/internal';

/** Counts the moves of all chains, so that a budget is charged once a batch and never overdrawn. */
export class MoveCounter {
  private left = 0;
  private tried = 0;

  /** Counts a move, unless the budget has none left. */
  take(): boolean {
    if (this.tried >= this.left) return false;
    this.tried++;
    return true;
  }

  /** Runs batches until they or the budget end, and yields the number of moves in each. */
  *charge<End>(batches: Iterator<void, End>, budget: Budget): Generator<number, End | undefined> {
    while (!budget.exhausted) {
      this.tried = 0;
      this.left = budget.movesLeft;
      const batch = batches.next();
      // An idle batch counts as a move, or a budget in moves might never end.
      budget.spend(batch.done ? this.tried : Math.max(1, this.tried));
      if (batch.done) return batch.value;
      yield this.tried;
    }
    return undefined;
  }
}
