import {
  MoveDeck,
  type Circuit,
  type MoveGuide,
  type MoveKind,
  type Objective,
  type Random,
  type Representation,
  type SearchState,
  type TreeNode,
} from '@floorplan/core';
import { TreeState } from '@floorplan/packing';
import { PaperMoves } from './paper-moves.js';
import { parseTree, printTree, toTreeNode } from './tree-text.js';

/** The B*-tree of Chang, Chang, Wu and Wu. */
export const bStarTree: Representation = {
  name: 'b-star-tree',
  description: 'B*-tree: a left child lies beside its parent, a right child above it',
  supports: ['soft-modules', 'fixed-modules'],
  create: (circuit, random, objective) => new BStarState(circuit, random, objective),
};

class BStarState extends TreeState implements SearchState {
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'];

  constructor(circuit: Circuit, random: Random, objective: Objective | undefined) {
    super(circuit, random, objective);
    this.deck = new MoveDeck(this.tunedMoves(objective), (maxArea) => this.repack(maxArea));
    this.moveKinds = this.deck.kinds;
    const paper = new PaperMoves(this.tree, this.shapes);
    this.namedMoves = {
      rotate: (random, maxArea) => paper.rotate(random) && this.repack(maxArea),
      move: (random, maxArea) => paper.move(random) && this.repack(maxArea),
      swap: (random, maxArea) => paper.swap(random) && this.repack(maxArea),
    };
  }

  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean {
    return this.deck.propose(random, maxArea, guide);
  }

  toText(): string {
    return printTree(this.tree, (block) => this.shapes.toText(block));
  }

  fromText(text: string): void {
    const { tree, tokens } = parseTree(text, this.circuit.blocks);
    this.shapes.read(tokens);
    this.load(tree);
  }

  toTree(): TreeNode {
    return toTreeNode(this.tree, this.circuit.blocks);
  }
}
