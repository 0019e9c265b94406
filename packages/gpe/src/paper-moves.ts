import type { Random } from '@floorplan/core';
import type { ExpressionTree } from '@floorplan/polish-expression';
import { NONE, trySwap } from '@floorplan/polish-expression/internal';
import { CORNER, type CornerFloorplan } from './corner-floorplan.js';

type NodeKind = 'leaf' | 'subtree';

/** Lin, Chen and Wang's Complement, Rotate and Swap, as edits of the tree. */
export class PaperMoves {
  private readonly tree: ExpressionTree;
  private readonly operatorCount: number;
  /** The blocks that have more than one variant. */
  private readonly turnable: Int32Array;

  constructor(private readonly floorplan: CornerFloorplan) {
    const { tree, blocks } = floorplan;
    this.tree = tree;
    this.operatorCount = CORNER + floorplan.cornerOperators;
    this.turnable = Int32Array.from(blocks.keys()).filter(
      (leaf) => blocks[leaf].variants.length > 1,
    );
  }

  /** Changes every operator of one chain: a run of operators in the expression. */
  complement(random: Random): boolean {
    const { tree } = this;
    if (tree.leafCount === 1) return false;
    let node = this.anyOperator(random);
    while (!tree.isLeaf(tree.right[node])) node = tree.right[node];
    for (let previous = tree.right[node]; node !== NONE && tree.right[node] === previous;) {
      this.relabel(node, random);
      previous = node;
      node = tree.parent[node];
    }
    return true;
  }

  /** Gives one block another orientation or shape. */
  rotate(random: Random): boolean {
    const { tree, turnable } = this;
    if (turnable.length === 0) return false;
    const leaf = turnable[random.below(turnable.length)];
    const count = this.floorplan.blocks[leaf].variants.length;
    tree.setLabel(leaf, (tree.label[leaf] + 1 + random.below(count - 1)) % count);
    return true;
  }

  swap(random: Random, first: NodeKind, second: NodeKind): boolean {
    if (this.tree.leafCount === 1) return false;
    return trySwap(this.tree, this.pick(first, random), this.pick(second, random));
  }

  /** Changes one operator to another. */
  relabel(node: number, random: Random): boolean {
    const { tree, operatorCount } = this;
    const operator = Math.min(tree.label[node], operatorCount - 1);
    tree.setLabel(node, (operator + 1 + random.below(operatorCount - 1)) % operatorCount);
    return true;
  }

  anyOperator(random: Random): number {
    return this.tree.leafCount + random.below(this.tree.leafCount - 1);
  }

  private pick(kind: NodeKind, random: Random): number {
    return kind === 'leaf' ? random.below(this.tree.leafCount) : this.anyOperator(random);
  }
}
