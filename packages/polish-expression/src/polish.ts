import { avoidingObstacles, MoveDeck } from '@floorplan/core';
import type {
  Circuit,
  Layout,
  MoveGuide,
  MoveKind,
  Random,
  Representation,
  SearchState,
  TreeNode,
} from '@floorplan/core';
import { costWeights } from '@floorplan/core/internal';
import { randomizeTree, sliceLayout } from './build-tree.js';
import { whyNotSlicing } from './cuts.js';
import { everySlicing } from './every-slicing.js';
import { ExpressionTree } from './expression-tree.js';
import {
  formatPolish,
  normalize,
  parsePolish,
  readSlicingTree,
  slicingTreeToText,
  toTreeNodes,
} from './polish-text.js';
import { SlicingFloorplan } from './slicing-floorplan.js';
import { SlicingMoves } from './moves/slicing-moves.js';
import { WongLiuMoves } from './moves/wong-liu-moves.js';

class PolishState implements SearchState {
  protected readonly tree: ExpressionTree;
  private readonly saved: ExpressionTree;
  private readonly floorplan: SlicingFloorplan;
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'];

  constructor(
    protected readonly circuit: Circuit,
    random: Random,
    /** Without any, it searches with Wong and Liu's. */
    tunedMoves?: (tree: ExpressionTree, floorplan: SlicingFloorplan) => readonly MoveKind[],
  ) {
    this.tree = new ExpressionTree(circuit.blocks.length);
    this.saved = new ExpressionTree(circuit.blocks.length);
    randomizeTree(this.tree, random, circuit.outline);
    this.floorplan = new SlicingFloorplan(circuit, this.tree);
    const evaluate = this.evaluate.bind(this);
    const published = new WongLiuMoves(this.tree);
    this.deck = tunedMoves
      ? new MoveDeck(tunedMoves(this.tree, this.floorplan), evaluate)
      : new MoveDeck(published.kinds, (maxArea) => evaluate(maxArea));
    this.moveKinds = this.deck.kinds;
    this.namedMoves = published.named(evaluate);
  }

  get width(): number {
    return this.floorplan.width;
  }

  get height(): number {
    return this.floorplan.height;
  }

  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean {
    return this.deck.propose(random, maxArea, guide);
  }

  commit(): void {
    this.floorplan.commit();
  }

  revert(): void {
    this.floorplan.revert();
  }

  place(layout: Layout): void {
    this.floorplan.place(layout);
  }

  save(): void {
    this.saved.copyFrom(this.tree);
  }

  restore(): void {
    this.tree.copyFrom(this.saved);
    this.floorplan.rebuild();
  }

  toText(): string {
    return slicingTreeToText(this.tree, this.circuit.blocks);
  }

  fromText(text: string): void {
    readSlicingTree(this.tree, text, this.circuit.blocks);
    this.floorplan.rebuild();
  }

  startFrom(layout: Layout): void {
    sliceLayout(this.tree, layout);
    this.floorplan.rebuild();
  }

  toTree(): TreeNode {
    return toTreeNodes(this.tree, this.circuit.blocks, (node) => ({
      shapeCurve: this.floorplan.curveOf(node),
    }));
  }

  private evaluate(maxArea: number, guide?: MoveGuide): boolean {
    const { floorplan } = this;
    if (floorplan.update(maxArea) && (!guide || guide.approvesWaste(floorplan))) return true;
    floorplan.revert();
    return false;
  }
}

class NormalizedState extends PolishState {
  override startFrom(layout: Layout): void {
    super.startFrom(layout);
    const names = this.circuit.blocks.map((block) => block.name);
    this.fromText(formatPolish(normalize(parsePolish(this.toText(), names))));
  }
}

/** Slicing floorplans, searched with moves on whole subtrees. */
export const polish: Representation = avoidingObstacles({
  name: 'polish',
  description: 'Polish expressions: slicing floorplans, with moves on whole subtrees',
  supports: ['soft-modules'],
  rulesOut: whyNotSlicing,
  exhaustive: everySlicing,
  create(circuit, random, objective) {
    const wiresMatter = !objective || costWeights(objective).wire > 0;
    return new PolishState(
      circuit,
      random,
      (tree, { content }) => new SlicingMoves(tree, circuit.blocks, wiresMatter, content).kinds,
    );
  },
});

/** Slicing floorplans, searched as published: normalized expressions, with M1, M2 and M3. */
export const wongLiu: Representation = avoidingObstacles({
  name: 'wong-liu',
  description: "Normalized Polish expressions with Wong and Liu's three moves, as published",
  supports: ['soft-modules'],
  rulesOut: whyNotSlicing,
  exhaustive: everySlicing,
  create: (circuit, random) => new NormalizedState(circuit, random),
});
