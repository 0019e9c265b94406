import type { ExpressionTree } from '@floorplan/polish-expression';
import { NONE } from '@floorplan/polish-expression/internal';
import {
  ALL_SIDES,
  farSide,
  FREE,
  isCorner,
  KEEP,
  LEFT,
  LEFT_RIGHT,
  middleSide,
  nearSide,
  NO_OPERATION_HELPS,
  otherCut,
  TOP,
} from './combinings.js';
import { SidedTree } from './sided-tree.js';

export type CaseNumber = 1 | 2 | 3 | 4 | 5 | 6;

/** Hears of each case as it begins, and of each edit once it is made. */
export interface Observer {
  entered(caseNumber: CaseNumber, node: number): void;
  applied(operation: number, node: number): void;
  movedModule(leaf: number, host: number): void;
  movedSubtree(node: number, host: number): void;
}

/**
 * Liu, Lin, Lai and Wang's transformation, which makes every combining of a slicing tree
 * feasible, bottom-up. No module may have opposite sides, and no two the same corner.
 *
 * It rests on one invariant: a settled subtree with three sides holds every module of the middle
 * one. The only pairs that no basic operation can then combine are those of Cases 4 and 5.
 */
export class Transformation {
  readonly sided: SidedTree;
  observer?: Observer;
  private readonly isSettled: Uint8Array;
  private readonly counts = { transformations: 0, repairs: 0 };
  private hasEdited = false;

  constructor(
    private readonly tree: ExpressionTree,
    leafSides: readonly number[],
  ) {
    this.sided = new SidedTree(tree, leafSides);
    this.isSettled = new Uint8Array(tree.nodeCount).fill(1, 0, tree.leafCount);
  }

  run(): void {
    const { tree, isSettled } = this;
    const { sides } = this.sided;
    this.sided.deriveSides();
    isSettled.fill(0, tree.leafCount);
    this.hasEdited = false;

    // The cases rearrange what is still to come, so the walk follows the links as they are now.
    let node = isSettled[tree.root] || sides[tree.root] === FREE ? NONE : tree.root;
    while (node !== NONE) {
      const first = tree.left[node];
      const second = tree.right[node];
      if (!isSettled[first] && sides[first] !== FREE) node = first;
      else if (!isSettled[second] && sides[second] !== FREE) node = second;
      else node = tree.parent[this.settle(node)];
    }
    this.counts.transformations++;
    if (this.hasEdited) this.counts.repairs++;
  }

  /** `repairs` counts the expressions that were not feasible as they came. */
  counters(): Record<string, number> {
    return { ...this.counts };
  }

  /** Makes a node feasible, given that its operands are. Returns the node now in its place. */
  private settle(node: number): number {
    const { sided, tree } = this;
    const { sides } = sided;
    const operation = sided.properOperation(node);
    if (operation === NO_OPERATION_HELPS) {
      if (sides[node] === ALL_SIDES) this.uncross(node);
      else this.separateTwins(node);
    } else if (operation !== KEEP) {
      this.observer?.entered(6, node);
      this.arrange(node);
    }
    this.isSettled[node] = 1;

    if (node === tree.root) return node;
    if (sides[node] === ALL_SIDES) return this.splitAcrossRoot(node);
    if (middleSide(sides[node]) !== FREE) this.gatherMiddle(node);
    else if (operation === KEEP) this.observer?.entered(3, node);
    return node;
  }

  /** Case 1: a node with three sides covers the whole middle one, so it needs all its modules. */
  private gatherMiddle(node: number): void {
    const { tree } = this;
    const { sides } = this.sided;
    this.observer?.entered(1, node);
    const own = sides[node];
    const isGathered = sides[tree.left[node]] === own || sides[tree.right[node]] === own;
    if (!isGathered) this.gather(middleSide(own), tree.root, node);
  }

  /** Case 2: only the root can touch all four sides, so the operands part to its two halves. */
  private splitAcrossRoot(node: number): number {
    const { tree, sided } = this;
    const { left, right } = tree;
    this.observer?.entered(2, node);
    const cut = tree.label[node];
    this.gather(nearSide(cut), tree.root, left[node]);
    this.gather(farSide(cut), tree.root, right[node]);
    const major = middleSide(sided.sides[right[node]]) === FREE ? left : right;
    this.gather(nearSide(otherCut(cut)), tree.root, major[node], false);
    this.gather(farSide(otherCut(cut)), tree.root, major[node], false);
    if (node === tree.root) return node;

    const isInFirstHalf = tree.contains(left[tree.root], node);
    const leaving = isInFirstHalf ? right[node] : left[node];
    const staying = tree.sibling(leaving);
    const host = isInFirstHalf ? right[tree.root] : left[tree.root];
    sided.moveSubtree(leaving, host, cut);
    this.hasEdited = true;
    this.observer?.movedSubtree(leaving, host);
    this.arrange(node);
    return staying;
  }

  /** Case 4: LR and TB would cross, so the first operand takes over one side of the second. */
  private uncross(node: number): void {
    const { tree, sided } = this;
    this.observer?.entered(4, node);
    const first = tree.left[node];
    const side = sided.sides[first] === LEFT_RIGHT ? TOP : LEFT;
    this.gather(side, tree.root, first);
    this.arrange(node);
  }

  /** Case 5: both operands want the same corner, so one hands over all modules of one side. */
  private separateTwins(node: number): void {
    const { tree, sided } = this;
    this.observer?.entered(5, node);
    const cut = tree.label[node];
    const target = sided.sides[node] & (nearSide(cut) | farSide(cut));
    // A giver that held the corner's module might be left with nothing.
    const giver = this.holdsCorner(tree.right[node], target) ? tree.left[node] : tree.right[node];
    this.gather(target, giver, tree.sibling(giver));
    this.arrange(node);
  }

  private holdsCorner(node: number, side: number): boolean {
    const { sided } = this;
    for (let index = sided.findModules(side, node, NONE) - 1; index >= 0; index--) {
      if (isCorner(sided.sides[sided.found[index]])) return true;
    }
    return false;
  }

  /** Moves the modules of a side that lie below `from` into the feasible subtree `into`. */
  private gather(side: number, from: number, into: number, withCorners = true): void {
    const { tree, sided } = this;
    const count = sided.findModules(side, from, into);
    let lastInRow = NONE;
    for (let index = 0; index < count; index++) {
      const leaf = sided.found[index];
      const wanted = sided.sides[leaf];
      if (wanted !== side && !withCorners) continue;
      // Lining up behind the last one spares a descent for each module.
      const host = wanted === side && lastInRow !== NONE ? lastInRow : sided.findHost(into, wanted);
      sided.moveModule(leaf, host);
      this.isSettled[tree.parent[leaf]] = 1;
      this.hasEdited = true;
      this.observer?.movedModule(leaf, host);
      if (host === into) into = tree.parent[leaf];
      if (wanted === side) lastInRow = leaf;
    }
  }

  /** Applies the proper basic operation, if one is needed. */
  private arrange(node: number): void {
    const operation = this.sided.properOperation(node);
    if (operation === KEEP) return;
    this.sided.apply(node, operation);
    this.hasEdited = true;
    this.observer?.applied(operation, node);
  }
}
