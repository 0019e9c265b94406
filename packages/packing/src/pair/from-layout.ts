import type { Layout } from '@floorplan/core';

export interface Pair {
  readonly positive: Int32Array;
  readonly negative: Int32Array;
}

/**
 * The pair that says of any two blocks something that is true in the layout, once each is shrunk
 * about its centre to `scale` of its size. Where they still overlap, their centres decide.
 */
export function pairFromLayout(layout: Layout, scale: number, tolerance: number): Pair {
  const { x, y, width, height } = layout;
  const centreX = x.map((left, block) => left + width[block] / 2);
  const centreY = y.map((bottom, block) => bottom + height[block] / 2);
  const halve = (length: number): number => (length * scale) / 2 - tolerance;
  const across = { centre: centreX, half: width.map(halve) };
  const half = height.map(halve);
  return {
    positive: orderFromCorner(across, { centre: centreY.map((centre) => -centre), half }),
    negative: orderFromCorner(across, { centre: centreY, half }),
  };
}

interface Axis {
  readonly centre: Float64Array;
  readonly half: Float64Array;
}

/** Orders blocks so that each follows all that reach left of and below its upper right corner. */
function orderFromCorner(across: Axis, upward: Axis): Int32Array {
  const count = across.centre.length;
  const unvisited = new CornerSet(across, upward);
  const diagonal = (block: number): number => across.centre[block] + upward.centre[block];
  const order: number[] = [];
  for (const root of sortedBlocks(count, diagonal)) {
    const path = unvisited.remove(root) ? [root] : [];
    while (path.length > 0) {
      const block = path[path.length - 1];
      const earlier = unvisited.lowestBefore(
        across.centre[block] + across.half[block],
        upward.centre[block] + upward.half[block],
      );
      if (earlier === undefined) {
        order.push(block);
        path.pop();
      } else {
        unvisited.remove(earlier);
        path.push(earlier);
      }
    }
  }
  return Int32Array.from(order);
}

function sortedBlocks(count: number, key: (block: number) => number): Int32Array {
  const keys = new Float64Array(count).map((_, block) => key(block));
  return new Int32Array([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
}

/** The blocks' lower left corners, as a tournament for the lowest over leaves that are sorted by x. */
class CornerSet {
  private readonly x: Float64Array;
  /** Infinite once a block is removed. */
  private readonly y: Float64Array;
  private readonly winner: Int32Array;
  private readonly leafOf: Int32Array;

  constructor(across: Axis, upward: Axis) {
    const count = across.centre.length;
    this.x = across.centre.map((centre, block) => centre - across.half[block]);
    this.y = upward.centre.map((centre, block) => centre - upward.half[block]);
    this.winner = new Int32Array(2 * count);
    this.winner.set(
      sortedBlocks(count, (block) => this.x[block]),
      count,
    );
    this.leafOf = new Int32Array(count);
    for (let leaf = count; leaf < 2 * count; leaf++) this.leafOf[this.winner[leaf]] = leaf;
    for (let node = count - 1; node > 0; node--) this.replay(node);
  }

  /** False: it was removed before. */
  remove(block: number): boolean {
    if (this.y[block] === Infinity) return false;
    this.y[block] = Infinity;
    for (let node = this.leafOf[block] >> 1; node > 0; node >>= 1) this.replay(node);
    return true;
  }

  /** The block with the lowest corner among those left of `x` and below `y`. */
  lowestBefore(x: number, y: number): number | undefined {
    const { winner } = this;
    let start = this.x.length;
    let end = this.firstLeafFrom(x);
    if (end === start) return undefined;
    let lowest = winner[start];
    for (; start < end; start >>= 1, end >>= 1) {
      if (start & 1) lowest = this.lower(lowest, winner[start++]);
      if (end & 1) lowest = this.lower(lowest, winner[--end]);
    }
    return this.y[lowest] < y ? lowest : undefined;
  }

  private firstLeafFrom(x: number): number {
    let low = this.x.length;
    let high = 2 * low;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.x[this.winner[middle]] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private replay(node: number): void {
    this.winner[node] = this.lower(this.winner[2 * node], this.winner[2 * node + 1]);
  }

  private lower(a: number, b: number): number {
    return this.y[b] < this.y[a] ? b : a;
  }
}
