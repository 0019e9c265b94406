import { Frame, type BlockShapes, type Circuit, type Random, type Size } from '@floorplan/core';
import type { Sequence } from './sequence.js';

/**
 * Finds where a block fits, without packing it anywhere. With the block taken out, a place is a gap
 * in each sequence. The other blocks lie in four quadrants around it, and the longest chain in each
 * tells the size of the floorplan. It takes time n² for all n² places, and ignores obstacles.
 *
 *     negative │ above │ right
 *              ├───────?───────     width = left + the block + right
 *              │ left  │ below
 *              └──────── positive
 */
export class GapFinder {
  /** The other blocks in the order of the positive sequence, and their indices in the negative one. */
  private readonly others: Int32Array;
  private readonly ranks: Int32Array;
  /** For each place, by rows of the positive sequence: the longest chain in one quadrant. */
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly frame: Frame;

  constructor(
    circuit: Circuit,
    private readonly positive: Sequence,
    private readonly negative: Sequence,
    private readonly shapes: BlockShapes,
  ) {
    const { count } = positive;
    this.frame = new Frame(circuit);
    this.others = new Int32Array(count - 1);
    this.ranks = new Int32Array(count - 1);
    [this.left, this.right, this.below, this.above] = [0, 1, 2, 3].map(
      () => new Float64Array(count * count),
    );
  }

  /** Looks at the floorplan without a block, and tells whether that is within `maxArea`. */
  lift(block: number, maxArea: number): boolean {
    const { left, right, below, above, shapes } = this;
    this.takeOut(block);
    this.sweep(right, shapes.width, true, true);
    this.sweep(below, shapes.height, true, false);
    if (right[0] * below[this.others.length] > maxArea) return false;
    this.sweep(left, shapes.width, false, false);
    this.sweep(above, shapes.height, false, true);
    return true;
  }

  /** Moves the lifted block to one of its best places that give another box. False: none is within `maxArea`. */
  fit(block: number, box: Size, maxArea: number, random: Random): boolean {
    const { left, right, below, above, shapes, positive, negative, frame } = this;
    const { count } = positive;
    const [restWidth, restHeight] = [right[0], below[count - 1]];
    const [ownWidth, ownHeight] = [shapes.width[block], shapes.height[block]];
    let best = 0;
    let least = Infinity;
    let ties = 0;
    for (let place = 0; place < left.length; place++) {
      const width = Math.max(restWidth, left[place] + ownWidth + right[place]);
      const height = Math.max(restHeight, below[place] + ownHeight + above[place]);
      if (width * height > maxArea || (width === box.width && height === box.height)) continue;
      const rank = frame.rank(width, height);
      if (rank > least) continue;
      ties = rank < least ? 1 : ties + 1;
      least = rank;
      if (random.below(ties) === 0) best = place;
    }
    if (ties === 0) return false;
    positive.moveTo(block, Math.floor(best / count));
    negative.moveTo(block, best % count);
    return true;
  }

  private takeOut(block: number): void {
    const { positive, negative, others, ranks } = this;
    for (let at = 0, kept = 0; at < positive.count; at++) {
      const other = positive.block[at];
      if (other === block) continue;
      const rank = negative.indexOf[other];
      others[kept] = other;
      ranks[kept++] = rank > negative.indexOf[block] ? rank - 1 : rank;
    }
  }

  /** Fills a table with the longest chains among the blocks before or after each gap. */
  private sweep(
    table: Float64Array,
    lengths: Float64Array,
    isAfterInPositive: boolean,
    isAfterInNegative: boolean,
  ): void {
    const { others, ranks } = this;
    const last = others.length;
    const count = last + 1;
    for (let step = 0; step < last; step++) {
      const at = isAfterInPositive ? last - 1 - step : step;
      const from = count * (isAfterInPositive ? at + 1 : at);
      const to = count * (isAfterInPositive ? at : at + 1);
      const rank = ranks[at];
      const chain = table[from + (isAfterInNegative ? rank + 1 : rank)] + lengths[others[at]];
      for (let gap = 0; gap < count; gap++) {
        const isInside = gap <= rank === isAfterInNegative;
        table[to + gap] = isInside && chain > table[from + gap] ? chain : table[from + gap];
      }
    }
  }
}
