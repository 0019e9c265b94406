import type { ExpressionTree } from '@floorplan/polish-expression';
import { ABOVE, BESIDE, NONE } from '@floorplan/polish-expression/internal';
import {
  farSide,
  nearSide,
  otherCut,
  properOperation,
  SWAP_OPERANDS,
  TOP_BOTTOM,
  TURN_CUT,
} from './combinings.js';

/** A slicing tree that knows each node's constraint, with the paper's operations on it. */
export class SidedTree {
  /** By node: the sides that the modules below it must touch. */
  readonly sides: Uint8Array;
  /** Written by `findModules`. */
  readonly found: Int32Array;
  /** The leaves that have a constraint. */
  readonly constrained: Int32Array;
  private readonly stack: Int32Array;

  constructor(
    readonly tree: ExpressionTree,
    leafSides: readonly number[],
  ) {
    this.sides = new Uint8Array(tree.nodeCount);
    this.sides.set(leafSides);
    this.constrained = Int32Array.from(leafSides.keys()).filter((leaf) => leafSides[leaf] !== 0);
    this.found = new Int32Array(this.constrained.length);
    this.stack = new Int32Array(tree.leafCount);
  }

  /** Derives the operators' constraints, after the tree was edited from outside. */
  deriveSides(): void {
    const { sides, constrained } = this;
    const { parent, leafCount } = this.tree;
    sides.fill(0, leafCount);
    for (let index = 0; index < constrained.length; index++) {
      const leaf = constrained[index];
      const own = sides[leaf];
      for (let node = parent[leaf]; node !== NONE && own & ~sides[node]; node = parent[node]) {
        sides[node] |= own;
      }
    }
  }

  /** The basic operation that would make a node feasible. */
  properOperation(node: number): number {
    const { sides, tree } = this;
    return properOperation(tree.label[node], sides[tree.left[node]], sides[tree.right[node]]);
  }

  apply(node: number, operation: number): void {
    if (operation & TURN_CUT) this.tree.setLabel(node, otherCut(this.tree.label[node]));
    if (operation & SWAP_OPERANDS) this.tree.swapChildren(node);
  }

  /** Lists in `found` the modules of a side that are below `from` but not below `except`. */
  findModules(side: number, from: number, except: number): number {
    const { sides, stack, found, tree } = this;
    let count = 0;
    let height = 0;
    stack[height++] = from;
    while (height > 0) {
      const node = stack[--height];
      if (node === except || (sides[node] & side) === 0) continue;
      if (tree.isLeaf(node)) {
        found[count++] = node;
      } else {
        stack[height++] = tree.right[node];
        stack[height++] = tree.left[node];
      }
    }
    return count;
  }

  /** A leaf whose room touches these sides of `node`: if possible, one that belongs there too. */
  findHost(node: number, wanted: number): number {
    const { sides, tree } = this;
    while (!tree.isLeaf(node)) {
      const cut = tree.label[node];
      const second = tree.right[node];
      const takesSecond =
        (wanted & nearSide(cut)) === 0 && (wanted & (farSide(cut) | sides[second])) !== 0;
      node = takesSecond ? second : tree.left[node];
    }
    return node;
  }

  /** The paper's delete, insert and basic operation: the module joins `host` along its side. */
  moveModule(leaf: number, host: number): void {
    this.moveSubtree(leaf, host, this.sides[leaf] & TOP_BOTTOM ? BESIDE : ABOVE);
    const joint = this.tree.parent[leaf];
    this.apply(joint, this.properOperation(joint));
  }

  /** The paper's subtree delete and insert: `node` takes its parent along to join `host`. */
  moveSubtree(node: number, host: number, cut: number): void {
    const { tree, sides } = this;
    const joint = tree.parent[node];
    const leftBehind = tree.sibling(node);
    tree.moveSubtree(node, host, cut, false);
    sides[joint] = sides[host] | sides[node];
    this.updateAbove(joint);
    this.updateAbove(leftBehind);
  }

  /** Stops at the first constraint that stays, so a batch of moves takes linear time in all. */
  private updateAbove(changed: number): void {
    const { sides } = this;
    const { left, right, parent } = this.tree;
    for (let node = parent[changed]; node !== NONE; node = parent[node]) {
      const union = sides[left[node]] | sides[right[node]];
      if (union === sides[node]) return;
      sides[node] = union;
    }
  }
}
