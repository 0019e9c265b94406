import { MoveDeck } from '@floorplan/core';
import type {
  Circuit,
  Layout,
  MoveGuide,
  MoveKind,
  Point,
  Random,
  SearchState,
  TreeNode,
} from '@floorplan/core';
import { ExpressionTree, SlicingFloorplan } from '@floorplan/polish-expression';
import {
  randomizeTree,
  readSlicingTree,
  sliceLayout,
  SlicingMoves,
  slicingTreeToText,
  toTreeNodes,
  WongLiuMoves,
} from '@floorplan/polish-expression/internal';
import { RIGHT, TOP } from './combinings.js';

/** A way to bring a tree's modules to their sides, by editing it. */
export interface Repair {
  run(): void;
  counters(): Record<string, number>;
}

export interface Method {
  readonly Repair: new (tree: ExpressionTree, leafSides: readonly number[]) => Repair;
  /** Whether the search goes on from the repaired expression, not from the one that it made. */
  readonly keepsRepairs: boolean;
  readonly wiresMatter: boolean;
  /** See `GridFit`. */
  readonly overhang: Point;
}

/** A search that moves one slicing tree, and is judged by the floorplan of its repair. */
export class RepairedState implements SearchState {
  /** What the moves change. */
  private readonly draft: ExpressionTree;
  /** A copy of the draft, for the repair to edit. */
  private readonly scratch: ExpressionTree;
  /** The repaired tree. It takes over only what differs, so most of its curves stay valid. */
  private readonly repaired: ExpressionTree;
  private readonly saved: ExpressionTree;
  private readonly repair: Repair;
  private readonly floorplan: SlicingFloorplan;
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'];

  constructor(
    private readonly circuit: Circuit,
    random: Random,
    private readonly method: Method,
  ) {
    const { blocks } = circuit;
    this.draft = new ExpressionTree(blocks.length);
    this.scratch = new ExpressionTree(blocks.length);
    this.repaired = new ExpressionTree(blocks.length);
    this.saved = new ExpressionTree(blocks.length);
    this.repair = new method.Repair(
      this.scratch,
      blocks.map((block) => block.sides),
    );
    this.floorplan = new SlicingFloorplan(circuit, this.repaired);
    randomizeTree(this.draft, random, circuit.outline);
    this.rebuild();

    const evaluate = this.evaluate.bind(this);
    const moves = new SlicingMoves(this.draft, blocks, method.wiresMatter, this.floorplan.content);
    this.deck = new MoveDeck([
      ...new MoveDeck(moves.kinds, evaluate).kinds,
      { name: 'catch-up', weight: 0.5, propose: () => this.catchUp() },
    ]);
    this.moveKinds = this.deck.kinds;
    this.namedMoves = new WongLiuMoves(this.draft).named(evaluate);
  }

  get width(): number {
    return this.floorplan.width + this.method.overhang.x;
  }

  get height(): number {
    return this.floorplan.height + this.method.overhang.y;
  }

  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean {
    return this.deck.propose(random, maxArea, guide);
  }

  commit(): void {
    this.floorplan.commit();
    if (this.method.keepsRepairs) this.draft.copyFrom(this.repaired);
    else this.draft.commit();
  }

  revert(): void {
    this.floorplan.revert();
    this.draft.revert();
  }

  place(layout: Layout): void {
    this.floorplan.place(layout);
    const { overhang } = this.method;
    if (overhang.x === 0 && overhang.y === 0) return;
    const { blocks } = this.circuit;
    for (let block = 0; block < blocks.length; block++) {
      if (blocks[block].sides & RIGHT) layout.x[block] += overhang.x;
      if (blocks[block].sides & TOP) layout.y[block] += overhang.y;
    }
  }

  save(): void {
    this.saved.copyFrom(this.draft);
  }

  restore(): void {
    this.draft.copyFrom(this.saved);
    this.rebuild();
  }

  /** The repaired expression, which a second repair leaves as it is. */
  toText(): string {
    return slicingTreeToText(this.repaired, this.circuit.blocks);
  }

  fromText(text: string): void {
    readSlicingTree(this.draft, text, this.circuit.blocks);
    this.rebuild();
  }

  startFrom(layout: Layout): void {
    sliceLayout(this.draft, layout);
    this.rebuild();
  }

  toTree(): TreeNode {
    return toTreeNodes(this.repaired, this.circuit.blocks, (node) => ({
      shapeCurve: this.floorplan.curveOf(node),
    }));
  }

  counters(): Record<string, number> {
    return this.repair.counters();
  }

  /**
   * Makes the draft its own repair, which changes no floorplan. A draft that is left alone drifts
   * so far from feasible that every small move reshuffles the repaired tree.
   */
  private catchUp(): boolean {
    followEdits(this.draft, this.repaired);
    return true;
  }

  private evaluate(maxArea: number, guide?: MoveGuide): boolean {
    this.repairDraft();
    const { floorplan } = this;
    if (floorplan.update(maxArea) && (!guide || guide.approvesWaste(floorplan))) return true;
    this.revert();
    return false;
  }

  private rebuild(): void {
    this.repairDraft();
    this.floorplan.rebuild();
    this.commit();
  }

  private repairDraft(): void {
    this.scratch.copyFrom(this.draft);
    this.repair.run();
    followEdits(this.repaired, this.scratch);
  }
}

/** Makes `tree` like `model` by editing only the nodes that differ, as one pending edit. */
function followEdits(tree: ExpressionTree, model: ExpressionTree): void {
  const { left, right, label, nodeCount } = model;
  const { left: ownLeft, right: ownRight, label: ownLabel } = tree;
  for (let node = model.leafCount; node < nodeCount; node++) {
    const difference =
      (left[node] ^ ownLeft[node]) |
      (right[node] ^ ownRight[node]) |
      (label[node] ^ ownLabel[node]);
    if (difference !== 0) tree.join(node, left[node], right[node], label[node]);
  }
  tree.setRoot(model.root);
}
