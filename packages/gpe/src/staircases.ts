import type { Point, Size } from '@floorplan/core';
import { PLAIN_ARRAYS } from './arrays.js';

/** A mutable pair for hot loops, where V8 would box numbers that are passed one by one. */
export class Offset {
  x = 0;
  y = 0;
}

/** The height after a staircase's last step, which spares a merge its tests for the end. */
const PAST_END = -Infinity;

/** Far more than a packing of this size needs, yet little enough to keep the memory linear. */
export function mostSteps(blockCount: number): number {
  return Math.min(2 * blockCount, blockCount <= 1000 ? 64 : 24);
}

/**
 * Numbered staircases in flat arrays. A staircase is the upper-right outline of some
 * rectangles, stored as the tips of its steps from left to right. Between two steps is a notch.
 *
 *     ────• step 0
 *         │
 *         └────• step 1
 *      notch 0 │
 *              └───• step 2
 *          notch 1 │
 */
export class Staircases {
  /** The tips of all steps. Those of one staircase begin at `first(stairs)`, and end in `PAST_END`. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** By staircase: its number of steps, its farthest edges, and the area of its notches. */
  readonly length: Int32Array;
  readonly right: Float64Array;
  readonly top: Float64Array;
  readonly notchArea: Float64Array;
  readonly stride: number;

  /** A staircase of more than `mostSteps` has its last notches filled, so nothing can overlap. */
  constructor(
    count: number,
    readonly mostSteps: number,
    private readonly tolerance: number,
    arrays = PLAIN_ARRAYS,
  ) {
    // A power of two would put every staircase into the same few cache lines.
    this.stride = (mostSteps + 1) | 1;
    this.xs = arrays.doubles(count * this.stride);
    this.ys = arrays.doubles(count * this.stride).fill(PAST_END);
    this.length = arrays.integers(count);
    this.right = arrays.doubles(count).fill(-Infinity);
    this.top = arrays.doubles(count);
    this.notchArea = arrays.doubles(count);
  }

  first(stairs: number): number {
    return stairs * this.stride;
  }

  /** Makes `target` the outline of one box that reaches to `tip`, perhaps with a notch there. */
  setBox(target: number, tip: Offset, notch?: Size): void {
    const { xs, ys } = this;
    const first = this.first(target);
    xs[first] = xs[first + 1] = this.right[target] = tip.x;
    ys[first] = ys[first + 1] = this.top[target] = tip.y;
    this.length[target] = notch ? 2 : 1;
    ys[first + this.length[target]] = PAST_END;
    this.notchArea[target] = notch ? notch.width * notch.height : 0;
    if (!notch) return;
    xs[first] -= notch.width;
    ys[first + 1] -= notch.height;
  }

  /** Makes `target` the outline around `fixed` and around `moved`, shifted by `shift`. */
  merge(target: number, fixed: number, moved: number, shift: Offset): void {
    const { xs, ys, length, stride, tolerance } = this;
    const { x: shiftX, y: shiftY } = shift;
    let inFixed = fixed * stride;
    let inMoved = moved * stride;
    const right = Math.max(this.right[fixed], this.right[moved] + shiftX);
    const first = target * stride;
    const full = first + this.mostSteps;
    const startsFixed = ys[inFixed] > ys[inMoved] + shiftY;
    let lastX = (xs[first] = startsFixed ? xs[inFixed] : xs[inMoved] + shiftX);
    const top = (ys[first] = startsFixed ? ys[inFixed++] : ys[inMoved++] + shiftY);
    let lastY = top;
    let end = first + 1;
    let notchArea = 0;

    // From the highest tip down, one shows if it reaches farther right than all before it.
    while (lastX < right) {
      const fixedIsHigher = ys[inFixed] > ys[inMoved] + shiftY;
      const x = fixedIsHigher ? xs[inFixed] : xs[inMoved] + shiftX;
      const y = fixedIsHigher ? ys[inFixed++] : ys[inMoved++] + shiftY;
      if (x <= lastX) continue;
      // Rounding errors make no notch: the last step grows instead.
      if (x > lastX + tolerance && y < lastY - tolerance && end < full) ys[end++] = lastY = y;
      notchArea += (x - lastX) * (top - lastY);
      xs[end - 1] = lastX = x;
    }
    ys[end] = PAST_END;
    length[target] = end - first;
    this.right[target] = lastX;
    this.top[target] = top;
    this.notchArea[target] = notchArea;
  }

  pointsOf(stairs: number): Point[] {
    const first = this.first(stairs);
    return Array.from({ length: this.length[stairs] }, (_, step) => ({
      x: this.xs[first + step],
      y: this.ys[first + step],
    }));
  }
}
