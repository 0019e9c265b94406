import { Frame, type Circuit, type Layout, type Point } from '@floorplan/core';
import type { CurveStore } from './curves/curve-store.js';
import { ABOVE, type ExpressionTree } from './expression-tree.js';
import { FlexibleCurves } from './curves/flexible-curves.js';
import { RigidCurves } from './curves/rigid-curves.js';
import { Rooms } from './rooms.js';

const ROUNDING_ALLOWANCE = 1 + 1e-12;

/** Curves are cut to this many points, which keeps large floorplans quick and small. */
function mostCurvePoints(blockCount: number): number {
  return blockCount <= 1000 ? 128 : 32;
}

/**
 * The floorplan of a slicing tree: shape curves choose every block's shape, for the size that
 * the chip's frame ranks first. It follows the tree's edits, along the changed paths only.
 */
export class SlicingFloorplan {
  width = 0;
  height = 0;
  /** The area of the blocks below each node. */
  readonly content: Float64Array;

  private readonly curves: CurveStore;
  private readonly frame: Frame;
  private readonly rooms: Rooms;
  /** The least area of each node's sub-floorplan, less its content. */
  private readonly waste: Float64Array;
  /** By how much a node's waste exceeds that of its operands. */
  private readonly growth: Float64Array;
  private readonly previousGrowth: Float64Array;
  private readonly previousContent: Float64Array;
  private readonly previousWaste: Float64Array;
  /** The root's least area before the pending edit: the content, plus the sum of all growths. */
  private committedArea = NaN;
  private readonly updated: Int32Array;
  private updatedCount = 0;
  private previousWidth = 0;
  private previousHeight = 0;

  constructor(
    circuit: Circuit,
    private readonly tree: ExpressionTree,
  ) {
    const { blocks } = circuit;
    const Curves = blocks.some((block) => block.soft) ? FlexibleCurves : RigidCurves;
    this.curves = new Curves(circuit, mostCurvePoints(blocks.length));
    this.rooms = new Rooms(blocks, tree, this.curves);
    this.frame = new Frame(circuit);
    this.content = new Float64Array(tree.nodeCount);
    for (const leaf of blocks.keys()) this.content[leaf] = this.curves.leastAreaOf(leaf);
    this.growth = new Float64Array(tree.nodeCount);
    this.previousGrowth = new Float64Array(tree.nodeCount);
    this.waste = new Float64Array(tree.nodeCount);
    this.previousWaste = new Float64Array(tree.nodeCount);
    this.previousContent = new Float64Array(tree.nodeCount);
    this.updated = new Int32Array(tree.nodeCount);
    this.rebuild();
  }

  /** Computes every curve afresh, and commits the tree. */
  rebuild(): void {
    const { tree } = this;
    for (const node of tree.postorder(this.updated)) if (!tree.isLeaf(node)) this.combine(node);
    this.chooseSize();
    this.commit();
  }

  /**
   * Follows the tree's pending edits, once, before `commit` or `revert`. Waste never shrinks on
   * the way up, so it stops early, with false, when the area is sure to exceed `maxArea`.
   */
  update(maxArea = Infinity): boolean {
    const { tree, curves, content, waste, growth } = this;
    const { stale, nodeCount } = tree;
    const first = tree.collectStale();
    let leastArea = this.committedArea;
    for (let index = first; index < nodeCount; index++) leastArea -= growth[stale[index]];
    for (let index = first; index < nodeCount; index++) {
      const node = stale[index];
      if (tree.isLeaf(node)) continue;
      this.updated[this.updatedCount++] = node;
      this.previousContent[node] = content[node];
      this.previousWaste[node] = waste[node];
      this.previousGrowth[node] = growth[node];
      curves.flip(node);
      this.combine(node);
      leastArea += growth[node];
      if (leastArea > maxArea * ROUNDING_ALLOWANCE) return false;
    }
    this.chooseSize();
    return true;
  }

  /** After `update`, by how much the sub-floorplans' waste has risen, as `MoveGuide` counts it. */
  wasteRise(): number {
    const { updated, waste, content, previousWaste, previousContent } = this;
    let rise = 0;
    for (let index = 0; index < this.updatedCount; index++) {
      const node = updated[index];
      rise += waste[node] / content[node] - previousWaste[node] / previousContent[node];
    }
    return rise;
  }

  /** Keeps the edits, in the tree too. */
  commit(): void {
    this.tree.commit();
    this.updatedCount = 0;
    this.committedArea = this.content[this.tree.root] + this.waste[this.tree.root];
    this.previousWidth = this.width;
    this.previousHeight = this.height;
  }

  /** Undoes the edits, in the tree too. */
  revert(): void {
    this.tree.revert();
    while (this.updatedCount > 0) {
      const node = this.updated[--this.updatedCount];
      this.curves.flip(node);
      this.rooms.forget(node);
      this.content[node] = this.previousContent[node];
      this.waste[node] = this.previousWaste[node];
      this.growth[node] = this.previousGrowth[node];
    }
    this.width = this.previousWidth;
    this.height = this.previousHeight;
  }

  curveOf(node: number): Point[] {
    return this.curves.curveOf(node);
  }

  place(layout: Layout): void {
    this.rooms.place(layout, this.width, this.height);
  }

  private combine(node: number): void {
    const { tree, curves, content, waste } = this;
    const first = tree.left[node];
    const second = tree.right[node];
    this.rooms.forget(node);
    content[node] = content[first] + content[second];
    if (tree.label[node] === ABOVE) curves.stack(node, first, second);
    else curves.abut(node, first, second);
    waste[node] = curves.latestArea - content[node];
    this.growth[node] = waste[node] - waste[first] - waste[second];
  }

  private chooseSize(): void {
    this.curves.chooseSize(this.tree.root, this.frame);
    this.width = this.curves.width;
    this.height = this.curves.height;
  }
}
