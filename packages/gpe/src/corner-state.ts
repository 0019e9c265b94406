import {
  blockToText,
  EncodingError,
  MoveDeck,
  type Circuit,
  type Layout,
  type MoveGuide,
  type MoveKind,
  type Objective,
  type Random,
  type SearchState,
  type TreeNode,
} from '@floorplan/core';
import { costWeights } from '@floorplan/core/internal';
import { ExpressionTree, type Grammar, type TreeTokens } from '@floorplan/polish-expression';
import {
  randomizeTree,
  readTree,
  sliceLayout,
  toTreeNodes,
} from '@floorplan/polish-expression/internal';
import type { CornerFloorplan } from './corner-floorplan.js';
import { CornerMoves } from './corner-moves.js';
import { PaperMoves } from './paper-moves.js';

/** All of a search state that GPE and its extensions share. They add their geometry and text. */
export abstract class CornerState<Floorplan extends CornerFloorplan> implements SearchState {
  readonly namedMoves: Record<string, MoveKind['propose']> = {};
  readonly moveKinds: readonly MoveKind[];
  protected readonly tree: ExpressionTree;
  private readonly saved: ExpressionTree;
  private readonly deck: MoveDeck;

  constructor(
    protected readonly circuit: Circuit,
    protected readonly floorplan: Floorplan,
    random: Random,
    objective?: Objective,
  ) {
    this.tree = floorplan.tree;
    this.saved = new ExpressionTree(this.tree.leafCount);
    randomizeTree(this.tree, random, circuit.outline);
    this.rebuild();

    const paper = new PaperMoves(floorplan);
    const wiresMatter = !objective || costWeights(objective).wire > 0;
    const { kinds } = new CornerMoves(floorplan, paper, wiresMatter);
    this.deck = new MoveDeck(kinds, (maxArea, guide) => this.evaluate(maxArea, guide));
    this.moveKinds = this.deck.kinds;
    this.nameMove('Complement', (random) => paper.complement(random));
    this.nameMove('Rotate', (random) => paper.rotate(random));
    this.nameMove('Swap two modules', (random) => paper.swap(random, 'leaf', 'leaf'));
    this.nameMove('Swap a module and a subtree', (random) => paper.swap(random, 'leaf', 'subtree'));
    this.nameMove('Swap two subtrees', (random) => paper.swap(random, 'subtree', 'subtree'));
  }

  abstract fromText(text: string): void;
  /** What the operator at this node really did, as text. */
  protected abstract operatorToText(node: number): string;

  get width(): number {
    return this.floorplan.widthOf(this.tree.root);
  }

  get height(): number {
    return this.floorplan.heightOf(this.tree.root);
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
    this.rebuild();
  }

  toText(): string {
    return Array.from(this.tree.postorder(), (node) => this.nodeToText(node)).join(' ');
  }

  startFrom(layout: Layout): void {
    sliceLayout(this.tree, layout);
    for (const [leaf, { variants }] of this.circuit.blocks.entries()) {
      this.tree.setLabel(leaf, layout.nearestVariant(leaf, variants));
    }
    this.rebuild();
  }

  toTree(): TreeNode {
    return toTreeNodes(this.tree, this.circuit.blocks, (node) => ({
      staircase: this.floorplan.staircaseOf(node),
      ...(!this.tree.isLeaf(node) && { label: this.operatorToText(node) }),
    }));
  }

  protected nodeToText(node: number): string {
    const { tree, circuit } = this;
    return tree.isLeaf(node)
      ? blockToText(circuit.blocks[node], tree.label[node])
      : this.operatorToText(node);
  }

  protected nameMove(name: string, edit: (random: Random) => boolean): void {
    this.namedMoves[name] = (random, maxArea = Infinity) => edit(random) && this.evaluate(maxArea);
  }

  protected rebuild(prepare?: (node: number) => void): void {
    this.floorplan.rebuild(prepare);
    this.floorplan.commit();
  }

  /**
   * Reads an expression's tree and variants. `build` labels the operators and rebuilds the
   * floorplan. If anything throws, the state is what it was before.
   */
  protected read<Operator>(
    text: string,
    grammar: Grammar<Operator>,
    build: (tokens: TreeTokens<Operator>) => void,
  ): void {
    try {
      const tokens = readTree(this.tree, text, grammar, this.circuit.blocks);
      for (const { block, variant, softWidth, start, end } of tokens.leaves) {
        if (softWidth !== undefined) {
          const last = this.circuit.blocks[block].variants.length - 1;
          const reason = `here a soft module takes a numbered shape, from :0 to :${last}, not a width`;
          throw new EncodingError(reason, start, end);
        }
        this.tree.setLabel(block, variant);
      }
      build(tokens);
      this.floorplan.commit();
    } catch (error) {
      this.tree.revert();
      this.rebuild();
      throw error;
    }
  }

  private evaluate(maxArea: number, guide?: MoveGuide): boolean {
    const { floorplan } = this;
    if (floorplan.update(maxArea) && (!guide || guide.approvesWaste(floorplan))) return true;
    floorplan.revert();
    return false;
  }
}
