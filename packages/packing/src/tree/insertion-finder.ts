import { Frame, type BlockShapes, type Circuit, type Random, type Size } from '@floorplan/core';
import type { Tree } from './tree.js';

const NOWHERE = -1;

/**
 * Finds the best place for a leaf in linear time, without packing any. Between every two steps of
 * the walk around the tree is one such place. The blocks before it lie on the floor, and those
 * after it hang from the ceiling, so the two contours tell how high the floorplan would be.
 *
 * ```text
 *   ─┬─────┬───┬─  ceiling
 *    │  d  │ c │
 *    └─────┼───┤   height = floor + the leaf + ceiling
 *    ┌─────┤ ? │
 *    │  a  ├───┤
 *    │     │ b │
 *   ─┴─────┴───┴─  floor
 * ```
 */
export class InsertionFinder {
  /** What `find` has found, as `Tree.moveTo` takes it. */
  target = 0;
  depth = 0;

  /** The walk around the tree without the leaf: each block as it is entered, and as it is left. */
  private readonly walk: Int32Array;
  /** For each place: the leaf's x, and the heights of floor and ceiling there, added up. */
  private readonly start: Float64Array;
  private readonly taken: Float64Array;
  /** The size of the floorplan without the leaf. */
  private width = 0;
  private height = 0;

  // By block, then for the left wall and for the bare floor. `next` links the contour.
  private readonly parent: Int32Array;
  private readonly next: Int32Array;
  private readonly right: Float64Array;
  private readonly top: Float64Array;
  private readonly wall: number;
  /** The first segment of the contour that `levelBeside` has not passed over whole. */
  private uncovered = 0;
  private readonly frame: Frame;
  private readonly tolerance: number;

  constructor(
    circuit: Circuit,
    private readonly tree: Tree,
    private readonly shapes: BlockShapes,
  ) {
    const { count } = tree;
    this.walk = new Int32Array(2 * count - 2);
    this.start = new Float64Array(2 * count - 1);
    this.taken = new Float64Array(2 * count - 1);
    this.parent = new Int32Array(count);
    this.next = new Int32Array(count + 2);
    this.right = new Float64Array(count + 2);
    this.top = new Float64Array(count + 2);
    this.wall = count;
    this.right[count + 1] = Infinity;
    this.frame = new Frame(circuit);
    this.tolerance = circuit.tolerance;
  }

  /**
   * Draws one of the best places for a node's block, and returns the area that it would give. Its
   * own place counts only if it `mayStay`, and none counts that gives the `avoided` box.
   */
  find(node: number, mayStay: boolean, random: Random, avoided?: Size): number {
    const { tree, frame, start, taken, walk, parent } = this;
    const width = this.shapes.width[tree.block[node]];
    const height = this.shapes.height[tree.block[node]];
    const own = this.walkWithout(node);
    const barred = mayStay || tree.hasLeftChild(node) ? NOWHERE : own;
    taken.fill(0);
    this.sweep(width, false);
    this.sweep(width, true);

    let best = 0;
    let least = Infinity;
    let area = Infinity;
    let ties = 0;
    for (let place = 0; place < taken.length; place++) {
      const across = Math.max(this.width, start[place] + width);
      const up = Math.max(this.height, taken[place] + height);
      if (place === barred || (across === avoided?.width && up === avoided.height)) continue;
      const rank = frame.rank(across, up);
      if (rank > least) continue;
      ties = rank < least ? 1 : ties + 1;
      least = rank;
      if (random.below(ties) > 0) continue;
      best = place;
      area = across * up;
    }

    this.target = 0;
    for (let step = 0, host = this.wall; step < best; step++) {
      if (walk[step] !== host) this.target++;
      host = walk[step] === host ? parent[host] : walk[step];
    }
    this.depth = 2 * this.target - best;
    return area;
  }

  /** The area of the floorplan without a node. */
  areaWithout(node: number): number {
    this.walkWithout(node);
    this.sweep(0, false);
    return this.width * this.height;
  }

  /** Writes the walk, in which the node's children take its place. Returns where that was. */
  private walkWithout(node: number): number {
    const { walk, parent, wall } = this;
    const { block, depth, count } = this.tree;
    const endOfChildren = this.tree.endOfLeft(node);
    let own = 0;
    let steps = 0;
    let host = wall;
    let level = 0;
    for (let at = 0; at <= count; at++) {
      const wanted = at === count ? 0 : depth[at] - (at > node && at < endOfChildren ? 1 : 0);
      for (; level > wanted; level--, host = parent[host]) walk[steps++] = host;
      if (at === node) own = steps;
      else if (at < count) {
        parent[block[at]] = host;
        host = walk[steps++] = block[at];
        level++;
      }
    }
    return own;
  }

  /** Packs along the walk, or backwards from the ceiling, and tries a leaf at every place. */
  private sweep(leafWidth: number, isBackwards: boolean): void {
    const { walk, start, taken, parent, next, right, top, wall } = this;
    const { width: widths, height: heights } = this.shapes;
    let width = 0;
    let height = 0;
    let host = wall;
    next[wall] = wall + 1;
    for (let step = 0; ; step++) {
      const place = isBackwards ? walk.length - step : step;
      start[place] = right[host];
      taken[place] += this.levelBeside(host, leafWidth);
      if (step === walk.length) break;
      const block = walk[isBackwards ? place - 1 : place];
      if (block === host) {
        host = parent[block];
        continue;
      }
      top[block] = this.levelBeside(host, widths[block]) + heights[block];
      right[block] = right[host] + widths[block];
      if (right[block] > width) width = right[block];
      if (top[block] > height) height = top[block];
      next[block] = this.uncovered;
      host = next[host] = block;
    }
    this.width = width;
    this.height = height;
  }

  /** The highest level of the contour within `width` of a host's right edge. */
  private levelBeside(host: number, width: number): number {
    const { next, right, top, tolerance } = this;
    const end = right[host] + width;
    let segment = next[host];
    let level = top[segment];
    while (right[segment] < end - tolerance) {
      segment = next[segment];
      if (top[segment] > level) level = top[segment];
    }
    this.uncovered = right[segment] <= end + tolerance ? next[segment] : segment;
    return level;
  }
}
