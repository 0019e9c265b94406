import type { Block, Circuit, Frame, Layout, Point } from '@floorplan/core';

/**
 * The shape curve of every node: the sizes that its sub-floorplan can take, narrowest first.
 * A node has two slots in one pool, so an update writes to the spare and a revert flips back.
 */
export abstract class CurveStore {
  /** Two numbers a point: width, then height. */
  protected readonly points: Float64Array;
  /** Where each node's curve begins and ends in `points`. */
  protected readonly begin: Int32Array;
  protected readonly end: Int32Array;
  protected readonly tolerance: number;
  /** Where each node's current slot begins, and the sum of that and its spare's. */
  protected readonly slot: Int32Array;
  private readonly slotSum: Int32Array;
  private readonly spareBegin: Int32Array;
  private readonly spareEnd: Int32Array;

  /** The least area on the curve that `stack` or `abut` made last. */
  latestArea = NaN;
  /** The size that `chooseSize` picked. */
  width = 0;
  height = 0;

  constructor(
    { blocks, tolerance }: Circuit,
    leafCurve: (block: Block) => number[],
    private readonly mostPoints: number,
  ) {
    this.tolerance = tolerance;
    const nodeCount = 2 * blocks.length - 1;
    this.begin = new Int32Array(nodeCount);
    this.end = new Int32Array(nodeCount);
    this.spareBegin = new Int32Array(nodeCount);
    this.slot = new Int32Array(nodeCount);
    this.slotSum = new Int32Array(nodeCount);
    this.spareEnd = new Int32Array(nodeCount);

    const leaves = blocks.map(leafCurve);
    const leafLength = leaves.reduce((sum, curve) => sum + curve.length, 0);
    const longest = leaves.reduce((most, curve) => Math.max(most, curve.length), 2 * mostPoints);
    // A combination is at most as long as its two operands together.
    const slotLength = Math.min(leafLength, 2 * longest);
    this.points = new Float64Array(leafLength + 2 * slotLength * (blocks.length - 1));

    let free = 0;
    for (const [leaf, curve] of leaves.entries()) {
      this.points.set(curve, free);
      this.begin[leaf] = free;
      this.end[leaf] = free += curve.length;
    }
    for (let node = blocks.length; node < nodeCount; node++, free += 2 * slotLength) {
      this.slot[node] = free;
      this.slotSum[node] = 2 * free + slotLength;
    }
  }

  /** Gives `node` the curve of `upper` above `lower`. */
  abstract stack(node: number, lower: number, upper: number): void;
  /** Gives `node` the curve of `right` beside `left`. */
  abstract abut(node: number, left: number, right: number): void;
  /** The least height that a sub-floorplan needs at a width that it can take. */
  abstract heightAt(node: number, width: number): number;
  /** The least width that a sub-floorplan needs at a height that it can take. */
  abstract widthAt(node: number, height: number): number;
  /** Gives a block, in `layout`, a shape that fits a size on or above its curve. */
  abstract shapeLeaf(leaf: number, width: number, height: number, layout: Layout): void;

  /** Sets `width` and `height` to the size of `node` that the frame ranks first. */
  chooseSize(node: number, frame: Frame): void {
    const { points } = this;
    let best = this.begin[node];
    let bestRank = Infinity;
    for (let at = best, end = this.end[node]; at < end; at += 2) {
      const rank = frame.rank(points[at], points[at + 1]);
      if (rank < bestRank) {
        best = at;
        bestRank = rank;
      }
    }
    this.width = points[best];
    this.height = points[best + 1];
  }

  leastAreaOf(leaf: number): number {
    return this.leastAreaIn(this.begin[leaf], this.end[leaf]);
  }

  /** Exchanges a node's curve and its spare. */
  flip(node: number): void {
    const begin = this.begin[node];
    const end = this.end[node];
    this.begin[node] = this.spareBegin[node];
    this.end[node] = this.spareEnd[node];
    this.spareBegin[node] = begin;
    this.spareEnd[node] = end;
    this.slot[node] = this.slotSum[node] - this.slot[node];
  }

  curveOf(node: number): Point[] {
    const curve: Point[] = [];
    for (let at = this.begin[node]; at < this.end[node]; at += 2) {
      curve.push({ x: this.points[at], y: this.points[at + 1] });
    }
    return curve;
  }

  protected leastAreaIn(begin: number, end: number): number {
    const { points } = this;
    let least = Infinity;
    for (let at = begin; at < end; at += 2) {
      const area = points[at] * points[at + 1];
      if (area < least) least = area;
    }
    return least;
  }

  /** Ends a curve that has just been written. An overlong one loses its more wasteful ends. */
  protected finish(node: number, begin: number, end: number, leastArea: number): void {
    const { points } = this;
    while (end - begin > 2 * this.mostPoints) {
      if (points[begin] * points[begin + 1] > points[end - 2] * points[end - 1]) begin += 2;
      else end -= 2;
    }
    this.begin[node] = begin;
    this.end[node] = end;
    this.latestArea = leastArea;
  }
}
