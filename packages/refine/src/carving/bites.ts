import type { Site } from './site.js';

/** Where the two bites begin in `Bites.rects`. */
export const [OF_FIRST, OF_SECOND] = [0, 4];

/**
 * Shares out the ground that two boxes have in common. What a box loses is its bite, a rectangle.
 * Between two flexible pieces, one straight cut runs along the way that they have pushed into each
 * other, so that both still reach their boxes' sides:
 *
 *     ┌──────────┐
 *     │      ┌───┴──────┐
 *     │  a   └───┐      │      The piece with the greater claim gets more.
 *     └──────┬───┘   b  │
 *            └──────────┘
 */
export class Bites {
  /** Left, bottom, right and top of the first box's bite, and of the second's. One may have no area. */
  readonly rects = new Float64Array(8);
  private readonly count: number;
  private readonly isFlexible: Uint8Array;
  private readonly arms: Float64Array;
  private readonly gap: Float64Array;

  constructor(
    { pieces, gap }: Site,
    private readonly edges: Float64Array,
    private readonly claims: Float64Array,
  ) {
    this.count = pieces.length;
    this.isFlexible = new Uint8Array(edges.length / 4).map((_, at) => +(pieces[at]?.fill > 0));
    this.arms = Float64Array.from(pieces.flatMap(({ arm }) => arm));
    this.gap = Float64Array.from(gap);
  }

  areaAt(at: number): number {
    const { rects } = this;
    return (rects[at + 2] - rects[at]) * (rects[at + 3] - rects[at + 1]);
  }

  /** Whether a piece and another box collide. If so, it sets `rects`, which do not depend on their order. */
  divide(a: number, b: number): boolean {
    const { edges, rects, isFlexible } = this;
    for (let axis = 0; axis < 2; axis++) {
      const gap = b < this.count ? this.gap[axis] : 0;
      const lowA = edges[4 * a + axis];
      const highA = edges[4 * a + axis + 2];
      const lowB = edges[4 * b + axis];
      const highB = edges[4 * b + axis + 2];
      if (highA + gap <= lowB || highB + gap <= lowA) return false;
      rects[axis] = lowA > lowB - gap ? lowA : lowB - gap;
      rects[axis + 2] = highA < highB + gap ? highA : highB + gap;
      rects[axis + 4] = lowB > lowA - gap ? lowB : lowA - gap;
      rects[axis + 6] = highB < highA + gap ? highB : highA + gap;
    }
    if (isFlexible[a] && isFlexible[b]) {
      const isInside = this.isWhole(OF_FIRST, a);
      if (isInside === this.isWhole(OF_SECOND, b)) this.cut(a, b);
      else if (isInside) this.give(OF_SECOND, b);
      else this.give(OF_FIRST, a);
    } else if (isFlexible[a]) this.give(OF_FIRST, a);
    else if (isFlexible[b]) this.give(OF_SECOND, b);
    return true;
  }

  private isWhole(at: number, box: number): boolean {
    const { rects, edges } = this;
    for (let edge = 0; edge < 4; edge++)
      if (rects[at + edge] !== edges[4 * box + edge]) return false;
    return true;
  }

  /** One piece loses it all. A bite in its midst would be a hole, and so runs on to its nearest side. */
  private give(at: number, loser: number): void {
    const { rects, edges } = this;
    rects[6 - at] = rects[4 - at];
    let nearest = 0;
    let leastSlot = Infinity;
    for (let edge = 0; edge < 4; edge++) {
      const across = at + 1 - (edge & 1);
      const depth = Math.abs(rects[at + edge] - edges[4 * loser + edge]);
      const slot = depth * (rects[across + 2] - rects[across]);
      if (slot >= leastSlot) continue;
      nearest = edge;
      leastSlot = slot;
    }
    rects[at + nearest] = edges[4 * loser + nearest];
  }

  private cut(a: number, b: number): void {
    const { rects, edges, arms } = this;
    const axis = this.cover(a, b, 0) > this.cover(a, b, 1) ? 0 : 1;
    const lead =
      edges[4 * b + axis] + edges[4 * b + axis + 2] - edges[4 * a + axis] - edges[4 * a + axis + 2];
    const isALow = lead > 0 || (lead === 0 && a < b);
    const low = isALow ? a : b;
    const high = isALow ? b : a;
    const ofLow = (isALow ? OF_FIRST : OF_SECOND) + axis;
    const ofHigh = (isALow ? OF_SECOND : OF_FIRST) + axis;

    // The high piece gives way up to the cut, and the low one from a gap before it.
    const gap = this.gap[axis];
    const first = rects[ofHigh];
    const last = rects[ofLow + 2] + gap;
    const share = 0.5 + (this.claims[low] - this.claims[high]);
    let cut = first + Math.floor(share * (last - first));
    cut = Math.min(cut, first + this.length(high, axis) - arms[2 * high + axis]);
    cut = Math.max(cut, last - this.length(low, axis) + arms[2 * low + axis]);
    cut = Math.max(first, Math.min(last, cut));
    rects[ofLow] = Math.max(rects[ofLow], cut - gap);
    rects[ofHigh + 2] = Math.min(rects[ofHigh + 2], cut);
  }

  /** How much of the shorter box the other spans along an axis. */
  private cover(a: number, b: number, axis: number): number {
    const { rects } = this;
    const ofA = (rects[axis + 2] - rects[axis]) / this.length(a, axis);
    return Math.max(ofA, (rects[axis + 6] - rects[axis + 4]) / this.length(b, axis));
  }

  private length(box: number, axis: number): number {
    return this.edges[4 * box + axis + 2] - this.edges[4 * box + axis];
  }
}
