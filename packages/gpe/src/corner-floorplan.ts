import type { Block, Circuit, Layout, Point, Rect, Variant } from '@floorplan/core';
import type { ExpressionTree } from '@floorplan/polish-expression';
import { ABOVE, BESIDE } from '@floorplan/polish-expression/internal';
import { PLAIN_ARRAYS } from './arrays.js';
import { addressOf as at, kernelOf, type CornerKernel } from './kernel/kernel.js';
import { mostSteps, Offset, Staircases } from './staircases.js';

/** The labels from this one on are corner operators. */
export const CORNER = 2;
/** Areas that differ by less than this share are equal, so that no choice hangs on rounding. */
export const AREA_TOLERANCE = 1e-9;

/**
 * The floorplan of a tree whose sub-floorplans are described by staircases, and whose leaves are
 * labelled with their variants. Each node has two slots for what is computed about it: an edit
 * fills the spare slots along the changed paths, and a revert only switches back.
 */
export abstract class CornerFloorplan {
  readonly blocks: readonly Block[];
  readonly tolerance: number;
  readonly staircases: Staircases;

  /** Each node's current slot. */
  protected readonly slot: Int32Array;
  /** By slot: the bounding box, from the origin that a node shares with its left operand. */
  protected readonly lefts: Float64Array;
  protected readonly bottoms: Float64Array;
  protected readonly widths: Float64Array;
  protected readonly heights: Float64Array;
  /** By slot: the area within the staircases, which nothing else can use. */
  protected readonly hulls: Float64Array;
  /**
   * What `join` found: the right operand's origin, seen from the left operand's. `shape` may use it
   * too.
   */
  protected readonly offset = new Offset();

  private readonly offsetsX: Float64Array;
  private readonly offsetsY: Float64Array;
  /** By slot: the label of what an operator really did. */
  private readonly actions: Int32Array;
  /** By slot: how much larger a node's hull is than those of its operands. */
  private readonly growths: Float64Array;
  /** By slot: the area of the blocks. */
  private readonly contents: Float64Array;
  /** The root's hull before the pending edit, which is the sum of all growths. */
  private committedHull = 0;
  /** The pending edit has switched the nodes in this range of `tree.stale`. */
  private switchedFrom = 0;
  private switchedTo = 0;
  /** Scratch for `place`. */
  private readonly queue: Int32Array;
  private readonly originsX: Float64Array;
  private readonly originsY: Float64Array;
  /** A faster twin of the subclass's geometry, which holds the tree's arrays. */
  private readonly kernel?: CornerKernel;

  constructor(
    circuit: Circuit,
    readonly tree: ExpressionTree,
    /** How many corner operators a search may choose from. */
    readonly cornerOperators: number,
    staircaseCount: number,
  ) {
    const { nodeCount, leafCount } = tree;
    const kernel = (this.kernel = kernelOf(tree));
    const arrays = kernel ?? PLAIN_ARRAYS;
    const bySlot = (): Float64Array => arrays.doubles(2 * nodeCount);
    this.blocks = circuit.blocks;
    this.tolerance = circuit.tolerance;
    this.staircases = new Staircases(
      staircaseCount,
      mostSteps(leafCount),
      circuit.tolerance,
      arrays,
    );
    this.slot = arrays.integers(nodeCount);
    for (let node = 0; node < nodeCount; node++) this.slot[node] = 2 * node;
    this.lefts = bySlot();
    this.bottoms = bySlot();
    this.widths = bySlot();
    this.heights = bySlot();
    this.hulls = bySlot();
    this.contents = bySlot();
    this.growths = bySlot();
    this.offsetsX = bySlot();
    this.offsetsY = bySlot();
    this.actions = arrays.integers(2 * nodeCount);
    this.queue = new Int32Array(nodeCount);
    this.originsX = new Float64Array(nodeCount);
    this.originsY = new Float64Array(nodeCount);
    if (kernel) this.shareWith(kernel);
  }

  /** The staircase of `host` in which this corner operator looks for a notch. */
  abstract notchesOf(host: number, operator: number): number;
  /** Whether the guest is this corner operator's left operand. */
  abstract takesGuestFirst(operator: number): boolean;
  /** Edits a corner operator's node to suit operands that are mirrored in the diagonal. */
  abstract transposeCorner(node: number): void;

  /** Fills a leaf's slot with its box, staircases and hull. */
  protected abstract shape(slot: number, variant: Variant): void;
  /** Sets `offset` for two operands' slots, and returns the label of what the operator did. */
  protected abstract join(first: number, second: number, operator: number): number;
  /** Fills a slot with the box, staircases and hull around two operands that are `offset` apart. */
  protected abstract enclose(slot: number, first: number, second: number): void;

  widthOf(node: number): number {
    return this.widths[this.slot[node]];
  }

  heightOf(node: number): number {
    return this.heights[this.slot[node]];
  }

  /** The area within a node's staircases. */
  hullOf(node: number): number {
    return this.hulls[this.slot[node]];
  }

  /** A node's bounding box, from its origin: the lower-left corner of its first block. */
  boxOf(node: number): Rect {
    const slot = this.slot[node];
    const { lefts, bottoms, widths, heights } = this;
    return { x: lefts[slot], y: bottoms[slot], width: widths[slot], height: heights[slot] };
  }

  /** The label of what an operator did, which for one that found no notch is a cut. */
  actionOf(node: number): number {
    return this.actions[this.slot[node]];
  }

  offsetOf(node: number): Point {
    return { x: this.offsetsX[this.slot[node]], y: this.offsetsY[this.slot[node]] };
  }

  /** The tips of a node's upper-right staircase, from the corner of its bounding box. */
  staircaseOf(node: number): Point[] {
    const box = this.boxOf(node);
    return this.staircases
      .pointsOf(this.notchesOf(node, CORNER))
      .map(({ x, y }) => ({ x: x - box.x, y: y - box.y }));
  }

  /** Computes every node afresh. `prepare` may relabel an operator, whose operands are ready. */
  rebuild(prepare?: (node: number) => void): void {
    for (const node of this.tree.postorder(this.queue)) {
      if (!this.tree.isLeaf(node)) prepare?.(node);
      this.compute(node);
    }
  }

  /**
   * Follows the tree's pending edits, once, before `commit` or `revert`. The hulls of separate
   * subtrees never overlap, so it stops early, with false, once they add up to over `maxArea`,
   * or one subtree's box is larger than that.
   */
  update(maxArea: number): boolean {
    const { tree, kernel, committedHull } = this;
    const limit = maxArea * (1 + AREA_TOLERANCE);
    const first = kernel
      ? kernel.switchStale(tree.listEdited(kernel.edited), committedHull, limit)
      : this.switchStale(committedHull, limit);
    this.switchedFrom = first;
    this.switchedTo = first < 0 ? first : tree.nodeCount;
    return first >= 0;
  }

  /** After `update`, by how much the sub-floorplans' waste has risen, as `MoveGuide` counts it. */
  wasteRise(): number {
    const { tree, slot, widths, heights, contents } = this;
    let rise = 0;
    for (let index = this.switchedFrom; index < this.switchedTo; index++) {
      const now = slot[tree.stale[index]];
      const before = now ^ 1;
      rise += (widths[now] * heights[now]) / contents[now];
      rise -= (widths[before] * heights[before]) / contents[before];
    }
    return rise;
  }

  /** Keeps the edits, in the tree too. */
  commit(): void {
    this.tree.commit();
    this.switchedTo = this.switchedFrom;
    this.committedHull = this.hulls[this.slot[this.tree.root]];
  }

  /** Undoes the edits, in the tree too. */
  revert(): void {
    const { tree, slot } = this;
    tree.revert();
    while (this.switchedTo > this.switchedFrom) slot[tree.stale[--this.switchedTo]] ^= 1;
  }

  place(layout: Layout): void {
    const { tree, slot, queue, originsX, originsY, offsetsX, offsetsY, blocks } = this;
    const { root, left, right, label, leafCount } = tree;
    queue[0] = root;
    originsX[0] = -this.lefts[slot[root]];
    originsY[0] = -this.bottoms[slot[root]];
    for (let next = 0, end = 1; next < end; next++) {
      const x = originsX[next];
      const y = originsY[next];
      let node = queue[next];
      for (; node >= leafCount; node = left[node]) {
        originsX[end] = x + offsetsX[slot[node]];
        originsY[end] = y + offsetsY[slot[node]];
        queue[end++] = right[node];
      }
      // Offsets of both signs may cancel to a hair below zero.
      layout.put(node, x > 0 ? x : 0, y > 0 ? y : 0, blocks[node].variants[label[node]]);
    }
  }

  /** Sets `offset` for a cut. For any other operator it takes the cut with the smaller box. */
  protected cut(first: number, second: number, operator: number): number {
    const { widths, heights, offset } = this;
    if (operator >= CORNER) {
      const stacked = Math.max(widths[first], widths[second]) * (heights[first] + heights[second]);
      const abutted = (widths[first] + widths[second]) * Math.max(heights[first], heights[second]);
      operator = abutted < stacked * (1 - AREA_TOLERANCE) ? BESIDE : ABOVE;
    }
    offset.x = this.lefts[first] - this.lefts[second] + (operator === BESIDE ? widths[first] : 0);
    offset.y =
      this.bottoms[first] - this.bottoms[second] + (operator === ABOVE ? heights[first] : 0);
    return operator;
  }

  /** Computes one node from its operands, outside of any edit. */
  compute(node: number): void {
    const { tree, hulls } = this;
    const slot = this.slot[node];
    if (tree.isLeaf(node)) {
      this.shape(slot, this.blocks[node].variants[tree.label[node]]);
      this.contents[slot] = this.growths[slot] = hulls[slot];
      return;
    }
    const first = this.slot[tree.left[node]];
    const second = this.slot[tree.right[node]];
    this.actions[slot] = this.join(first, second, tree.label[node]);
    this.offsetsX[slot] = this.offset.x;
    this.offsetsY[slot] = this.offset.y;
    this.enclose(slot, first, second);
    this.contents[slot] = this.contents[first] + this.contents[second];
    this.growths[slot] = hulls[slot] - hulls[first] - hulls[second];
  }

  /**
   * Computes the stale nodes in their spare slots, and returns where they begin in `tree.stale`. If
   * the area must pass `limit`, it switches them back and returns −1.
   */
  private switchStale(hull: number, limit: number): number {
    const { tree, slot, growths, widths, heights } = this;
    const { stale, nodeCount } = tree;
    const first = tree.collectStale();
    let leastArea = hull;
    for (let index = first; index < nodeCount; index++) leastArea -= growths[slot[stale[index]]];

    for (let index = first; index < nodeCount; index++) {
      const node = stale[index];
      const now = (slot[node] ^= 1);
      this.compute(node);
      leastArea += growths[now];
      if (Math.max(leastArea, widths[now] * heights[now]) > limit) {
        for (; index >= first; index--) slot[stale[index]] ^= 1;
        return -1;
      }
    }
    return first;
  }

  private shareWith({ functions: kernel }: CornerKernel): void {
    const stairs = this.staircases;
    kernel.setSlots(at(this.slot));
    kernel.setBoxes(at(this.lefts), at(this.bottoms), at(this.widths), at(this.heights));
    kernel.setAreas(at(this.hulls), at(this.contents), at(this.growths));
    kernel.setJoins(at(this.offsetsX), at(this.offsetsY), at(this.actions));
    kernel.setSteps(at(stairs.xs), at(stairs.ys), stairs.stride, stairs.mostSteps, this.tolerance);
    kernel.setStaircases(at(stairs.length), at(stairs.right), at(stairs.top), at(stairs.notchArea));
  }
}
