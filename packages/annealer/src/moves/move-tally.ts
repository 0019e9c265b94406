import type { MoveStats } from '@floorplan/core';

/** Reading the clock costs a good part of a move, so it times one in this many of each kind. */
const MOVES_PER_TIMING = 128;
/** A timing beyond the longer of these has met a pause of the thread, and is cut to that. */
const LONGEST_TIMING = { milliseconds: 0.1, means: 20 };

/** What became of the moves of one kind. */
export class MoveTally {
  proposed = 0;
  accepted = 0;
  improving = 0;
  private timings = 0;
  private meanMilliseconds = 0;

  constructor(readonly name: string) {}

  /** An estimate for all its moves. */
  get milliseconds(): number {
    return this.meanMilliseconds * this.proposed;
  }

  /** Counts a proposal, and says whether to time it. */
  countProposal(): boolean {
    return this.proposed++ >= this.timings * MOVES_PER_TIMING;
  }

  addTiming(milliseconds: number): void {
    const mean = this.meanMilliseconds;
    const longest = Math.max(LONGEST_TIMING.milliseconds, LONGEST_TIMING.means * mean);
    this.meanMilliseconds += (Math.min(milliseconds, longest) - mean) / ++this.timings;
  }
}

export function toMoveStats(tallies: readonly MoveTally[]): Record<string, MoveStats> {
  const total = tallies.reduce((sum, tally) => sum + tally.milliseconds, 0);
  return Object.fromEntries(
    tallies.map(({ name, proposed, accepted, improving, milliseconds }) => [
      name,
      { proposed, accepted, improving, timeShare: total > 0 ? milliseconds / total : 0 },
    ]),
  );
}
