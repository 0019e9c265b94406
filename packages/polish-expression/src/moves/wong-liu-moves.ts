import { MoveDeck, type MoveKind, type Random, type SearchState } from '@floorplan/core';
import { NONE, type ExpressionTree } from '../expression-tree.js';

/** Some expressions allow no M3, so the search for one ends. It misses a lone one once in 3,000. */
const TRIES_PER_OPERAND = 16;

/**
 * Wong and Liu's three moves. Each keeps a normalized expression normalized, and is drawn evenly
 * from those of its kind. They work on the tree, without writing the expression out.
 */
export class WongLiuMoves {
  /** They only edit the tree. */
  readonly kinds: readonly MoveKind[] = [
    { name: 'swap-operands', weight: 1, propose: (random) => this.swapOperands(random) },
    { name: 'complement-chain', weight: 1, propose: (random) => this.complementChain(random) },
    {
      name: 'swap-with-operator',
      weight: 1,
      propose: (random) => this.swapOperandAndOperator(random),
    },
  ];
  private readonly deck = new MoveDeck(this.kinds);

  constructor(private readonly tree: ExpressionTree) {}

  /** One of the three, with equal chances. */
  propose(random: Random): boolean {
    return this.deck.propose(random);
  }

  /** The three under the paper's names, each finished by `evaluate`, which gets no guide. */
  named(evaluate: (maxArea: number) => boolean): SearchState['namedMoves'] {
    const [m1, m2, m3] = new MoveDeck(this.kinds, (maxArea) => evaluate(maxArea)).kinds;
    return {
      'M1: swap operands': m1.propose,
      'M2: complement a chain': m2.propose,
      'M3: swap operand and operator': m3.propose,
    };
  }

  /** M1: swaps two operands that follow each other, perhaps with operators in between. */
  swapOperands(random: Random): boolean {
    const { tree } = this;
    if (tree.leafCount < 2) return false;
    for (;;) {
      const leaf = random.below(tree.leafCount);
      let next = this.subtreeBeside(leaf, tree.right);
      if (next === NONE) continue;
      while (!tree.isLeaf(next)) next = tree.left[next];
      tree.swapSubtrees(leaf, next);
      return true;
    }
  }

  /** M2: exchanges + and * in one chain of operators, which rises from a leaf by right edges. */
  complementChain(random: Random): boolean {
    const { tree } = this;
    if (tree.leafCount < 2) return false;
    let node: number;
    do node = random.below(tree.leafCount);
    while (!this.isRightChild(node));
    while (this.isRightChild(node)) {
      node = tree.parent[node];
      tree.setLabel(node, 1 - tree.label[node]);
    }
    return true;
  }

  /** M3: swaps an operand and an operator that are neighbours, if the result is normalized. */
  swapOperandAndOperator(random: Random): boolean {
    const { leafCount } = this.tree;
    for (let tries = TRIES_PER_OPERAND * leafCount; tries > 0; tries--) {
      const leaf = random.below(leafCount);
      if (random.chance(0.5) ? this.advanceOperand(leaf) : this.retreatOperand(leaf)) return true;
    }
    return false;
  }

  /** Turns `x a leaf op` into `x a op leaf`, so that the operator joins x and a. */
  private advanceOperand(leaf: number): boolean {
    const { tree } = this;
    if (!this.isRightChild(leaf)) return false;
    const operator = tree.parent[leaf];
    const a = tree.left[operator];
    const x = this.subtreeBeside(operator, tree.left);
    if (x === NONE || this.areAlike(operator, a)) return false;
    tree.moveSubtree(a, x, tree.label[operator], false);
    return true;
  }

  /** Turns `x a op leaf` into `x a leaf op`, so that the operator joins a and the leaf. */
  private retreatOperand(leaf: number): boolean {
    const { tree } = this;
    const operator = this.subtreeBeside(leaf, tree.left);
    if (operator === NONE || tree.isLeaf(operator)) return false;
    if (this.isRightChild(leaf) && this.areAlike(operator, tree.parent[leaf])) return false;
    tree.moveSubtree(tree.right[operator], leaf, tree.label[operator], true);
    return true;
  }

  /** The largest subtree that is written next before (`left`) or after (`right`) a node's. */
  private subtreeBeside(node: number, side: Int32Array): number {
    const { parent } = this.tree;
    while (parent[node] !== NONE && side[parent[node]] === node) node = parent[node];
    return parent[node] === NONE ? NONE : side[parent[node]];
  }

  private isRightChild(node: number): boolean {
    const { parent, right } = this.tree;
    return parent[node] !== NONE && right[parent[node]] === node;
  }

  private areAlike(operator: number, other: number): boolean {
    return !this.tree.isLeaf(other) && this.tree.label[other] === this.tree.label[operator];
  }
}
