import {
  Layout,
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
import { treeFromLayout } from '@floorplan/packing/internal';
import { LeafMoves } from './leaf-moves.js';
import { parseTree, printTree, toTreeNode } from './tree-text.js';

/** The ordered tree of Guo, Cheng and Yoshimura. */
export const oTree: Representation = {
  name: 'o-tree',
  description: "O-tree: an ordered tree, in which a child starts at its parent's right edge",
  supports: ['soft-modules', 'fixed-modules'],
  create: (circuit, random, objective) => new OTreeState(circuit, random, objective),
};

class OTreeState extends TreeState implements SearchState {
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'];

  constructor(circuit: Circuit, random: Random, objective: Objective | undefined) {
    super(circuit, random, objective);
    const leaves = new LeafMoves(circuit, this.tree, this.shapes);
    const own: MoveKind = {
      name: 'best-insertion',
      weight: 2,
      propose: (random) => leaves.insertBest(random),
    };
    this.deck = new MoveDeck([...this.tunedMoves(objective), own], (maxArea) =>
      this.repack(maxArea),
    );
    this.moveKinds = this.deck.kinds;
    this.namedMoves = {
      rotate: (random, maxArea) => leaves.rotate(random) && this.repack(maxArea),
      insertion: (random, maxArea) => leaves.insertAnywhere(random) && this.repack(maxArea),
      'best insertion': (random, maxArea) => leaves.insertBest(random) && this.repack(maxArea),
      compact: () => this.compact(),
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

  /** Makes the tree admissible: pushes the blocks left and down, by turns, until none gives way. */
  private compact(): boolean {
    const { tolerance } = this.circuit;
    const layout = new Layout(this.tree.count);
    const sumOfCorners = (): number => {
      this.place(layout);
      return layout.x.reduce((sum, x, block) => sum + x + layout.y[block], 0);
    };
    const atFirst = sumOfCorners();
    let sum = atFirst;
    for (let before = Infinity; sum < before - tolerance; sum = sumOfCorners()) {
      before = sum;
      this.tree.load(treeFromLayout(layout, tolerance));
      this.repack();
    }
    if (sum < atFirst - tolerance) return true;
    this.revert();
    return false;
  }
}
