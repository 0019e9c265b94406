import type { Circuit, Layout, Random, Representation, SearchState } from '@floorplan/core';
import { ExpressionTree, SlicingFloorplan } from '@floorplan/polish-expression';
import {
  randomizeTree,
  readSlicingTree,
  SlicingMoves,
  slicingTreeToText,
} from '@floorplan/polish-expression/internal';

/** The moves and curves of `polish`, with every curve computed again after every move. */
export const fullEvaluation: Representation = {
  name: 'full-evaluation',
  description: 'The baseline for incremental evaluation',
  supports: [],
  create: (circuit, random) => new FullState(circuit, random),
};

class FullState implements SearchState {
  width = 0;
  height = 0;
  private readonly tree: ExpressionTree;
  private readonly accepted: ExpressionTree;
  private readonly saved: ExpressionTree;
  private readonly floorplan: SlicingFloorplan;
  private readonly moves: SlicingMoves;
  private acceptedWidth = 0;
  private acceptedHeight = 0;

  constructor(
    private readonly circuit: Circuit,
    random: Random,
  ) {
    const newTree = (): ExpressionTree => new ExpressionTree(circuit.blocks.length);
    [this.tree, this.accepted, this.saved] = [newTree(), newTree(), newTree()];
    randomizeTree(this.tree, random);
    this.floorplan = new SlicingFloorplan(circuit, this.tree);
    this.moves = new SlicingMoves(this.tree, circuit.blocks, false, this.floorplan.content);
    this.evaluate();
    this.commit();
  }

  propose(random: Random): boolean {
    if (!this.moves.propose(random)) return false;
    this.evaluate();
    return true;
  }

  commit(): void {
    this.accepted.copyFrom(this.tree);
    this.acceptedWidth = this.width;
    this.acceptedHeight = this.height;
  }

  /** The curves stay stale until they are next needed, so that a move costs one evaluation. */
  revert(): void {
    this.tree.copyFrom(this.accepted);
    this.width = this.acceptedWidth;
    this.height = this.acceptedHeight;
  }

  place(layout: Layout): void {
    this.evaluate();
    this.floorplan.place(layout);
  }

  save(): void {
    this.saved.copyFrom(this.tree);
  }

  restore(): void {
    this.tree.copyFrom(this.saved);
    this.evaluate();
    this.commit();
  }

  toText(): string {
    return slicingTreeToText(this.tree, this.circuit.blocks);
  }

  fromText(text: string): void {
    readSlicingTree(this.tree, text, this.circuit.blocks);
    this.evaluate();
    this.commit();
  }

  private evaluate(): void {
    this.floorplan.rebuild();
    this.width = this.floorplan.width;
    this.height = this.floorplan.height;
  }
}
