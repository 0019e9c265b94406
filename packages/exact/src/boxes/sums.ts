import type { Size } from '@floorplan/core';
import { BOXES } from '../parameters.js';
import type { Stock } from './lattice.js';

/** The greatest whole number from `low` to `high` that holds, where all below it do. `low - 1` if none does. */
export function lastThat(low: number, high: number, holds: (value: number) => boolean): number {
  while (low <= high) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) low = middle + 1;
    else high = middle - 1;
  }
  return low - 1;
}

/** The widths or the heights that a packing can have, once it is pushed left and down. */
export class Sums {
  readonly least: number;
  readonly most: number;
  /** Absent where there are too many. */
  private readonly sorted?: Float64Array;

  constructor({ pieces, obstacles }: Stock, length: keyof Size) {
    const axis = length === 'width' ? 'x' : 'y';
    const starts = [0, ...obstacles.map((rect) => rect[axis] + rect[length])];
    const choices = pieces.map(({ poses }) => poses.map((pose) => pose[length]));
    this.least = choices.reduce((most, own) => Math.max(most, Math.min(...own)), 0);
    this.most = choices.reduce((sum, own) => sum + Math.max(...own), Math.max(...starts));
    const sums = new Set(starts);
    let work = 0;
    for (const own of choices) {
      for (const sum of [...sums]) for (const choice of own) sums.add(sum + choice);
      if ((work += sums.size) > BOXES.mostSums) return;
    }
    this.sorted = Float64Array.from(sums).sort();
  }

  atMost(value: number): number {
    const { sorted } = this;
    return sorted ? (sorted[this.indexAtMost(sorted, value)] ?? 0) : Math.floor(value);
  }

  /** Infinite after the last. */
  after(value: number): number {
    const { sorted } = this;
    if (sorted) return sorted[this.indexAtMost(sorted, value) + 1] ?? Infinity;
    return value < this.most ? value + 1 : Infinity;
  }

  private indexAtMost(sorted: Float64Array, value: number): number {
    return lastThat(0, sorted.length - 1, (index) => sorted[index] <= value);
  }
}
