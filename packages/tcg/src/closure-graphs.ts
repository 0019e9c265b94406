import type { Point } from '@floorplan/core';
import type { Sequence } from '@floorplan/packing/internal';

export const DIRECTIONS = ['horizontal', 'vertical'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/**
 * The two graphs, held as the two topological orders that determine them. Both graphs run along
 * the negative order. The horizontal one runs along the positive order too, and the vertical one
 * against it. So every two blocks have exactly one edge, and both graphs are transitively closed,
 * whatever the orders are.
 */
export class ClosureGraphs {
  private readonly reordered: Int32Array;

  constructor(
    private readonly positive: Sequence,
    private readonly negative: Sequence,
  ) {
    this.reordered = new Int32Array(positive.count);
  }

  /** The blocks, in an order that every edge follows. */
  get nodes(): Int32Array {
    return this.negative.block;
  }

  hasEdge(from: number, to: number, direction: Direction): boolean {
    const { positive, negative } = this;
    const isAlong = positive.indexOf[from] < positive.indexOf[to];
    return (
      negative.indexOf[from] < negative.indexOf[to] && isAlong === (direction === 'horizontal')
    );
  }

  /** Where to draw a block, so that horizontal edges point right and vertical ones up. */
  pointOf(block: number): Point {
    const [p, n] = [this.positive.indexOf[block], this.negative.indexOf[block]];
    return { x: n + p, y: n - p };
  }

  /** Writes the ends of a block's edges that no longer path implies, and returns how many. */
  findReductionEdges(from: number, direction: Direction, ends: Int32Array): number {
    const { positive, negative } = this;
    const sign = direction === 'horizontal' ? 1 : -1;
    const rank = positive.indexOf[from];
    // A successor is implied by an earlier one that is nearer in the positive order.
    let nearest = sign > 0 ? positive.count - rank : rank + 1;
    let count = 0;
    for (let index = negative.indexOf[from] + 1; index < negative.count && nearest > 1; index++) {
      const to = negative.block[index];
      const distance = sign * (positive.indexOf[to] - rank);
      if (distance < 0 || distance > nearest) continue;
      nearest = distance;
      ends[count++] = to;
    }
    return count;
  }

  /** Moves a reduction edge to the other graph, with the edges that its closure there needs. */
  move(from: number, to: number): void {
    this.cross(this.positive, this.negative, from, to, true);
  }

  /** Turns a reduction edge round, and takes over the edges that its graph's closure then needs. */
  reverse(from: number, to: number): void {
    this.cross(this.positive, this.negative, from, to, false);
    // The ends have just changed sides in the positive order, and so have their flanks.
    this.cross(this.negative, this.positive, from, to, true);
  }

  /**
   * Takes the ends of a reduction edge past each other in one order. No block lies between them in
   * both orders, so each that does in this one flanks one of the ends in the other. The two flanks
   * step aside, each in its own order:
   *
   * ```text
   *   first … last    →    one flank, last, first, the other flank
   * ```
   */
  private cross(
    order: Sequence,
    other: Sequence,
    a: number,
    b: number,
    lastsFlankLeads: boolean,
  ): void {
    const { reordered } = this;
    const start = Math.min(order.indexOf[a], order.indexOf[b]);
    const end = Math.max(order.indexOf[a], order.indexOf[b]);
    const first = order.block[start];
    const last = order.block[end];
    const pivot = other.indexOf[first];
    const laterLead = other.indexOf[last] > pivot === lastsFlankLeads;
    let next = start;
    for (let index = start + 1; index < end; index++) {
      const block = order.block[index];
      if (other.indexOf[block] > pivot === laterLead) reordered[next++] = block;
    }
    reordered[next++] = last;
    reordered[next++] = first;
    for (let index = start + 1; index < end; index++) {
      const block = order.block[index];
      if (other.indexOf[block] > pivot !== laterLead) reordered[next++] = block;
    }
    order.load(reordered, start, end + 1);
  }
}
