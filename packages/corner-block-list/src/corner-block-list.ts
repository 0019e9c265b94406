import {
  Layout,
  MoveDeck,
  type Circuit,
  type Diagram,
  type MoveGuide,
  type MoveKind,
  type Objective,
  type Random,
  type Representation,
  type SearchState,
} from '@floorplan/core';
import { PairState, type Pair } from '@floorplan/packing';
import { CornerLists } from './corner-lists.js';
import { everyList } from './every-list.js';
import { mosaicFromLayout, toSlicing, whyNoMosaic } from './from-layout.js';
import { parseLists, printLists } from './list-text.js';
import { roomDiagram } from './room-diagram.js';
import { RoomPacker } from './room-packer.js';
import { SpaceMoves } from './space-moves.js';

/** The corner block list of Hong, Huang, Cai, Gu, Dong, Cheng and Gu. */
export const cornerBlockList: Representation = {
  name: 'corner-block-list',
  description: 'Corner block list: a mosaic of rooms, each pushed in at the upper right corner',
  supports: ['soft-modules', 'fixed-modules'],
  create: (circuit, random, objective) => new CornerBlockState(circuit, random, objective),
  rulesOut: whyNoMosaic,
  exhaustive: { texts: everyList },
};

/**
 * The paper's S is the negative sequence. Its L and T are held as the positive one, the rooms from
 * the upper left: there one room can move alone, where an edit of L or T moves all later ones.
 */
class CornerBlockState extends PairState implements SearchState {
  private readonly lists = new CornerLists(this.positive.count);
  /** Not yet there when the base class commits its first floorplan. */
  private readonly spaceMoves: SpaceMoves | undefined;
  private readonly deck: MoveDeck;
  readonly moveKinds: readonly MoveKind[];
  readonly namedMoves: SearchState['namedMoves'] = {
    'swap in S': (random, maxArea) => this.moves.interchange(true, random) && this.repack(maxArea),
    'flip in L': (random, maxArea) => this.editLists('flipSide', random) && this.repack(maxArea),
    'flip in T': (random, maxArea) =>
      this.editLists('flipJunction', random) && this.repack(maxArea),
    rotate: (random, maxArea) => this.moves.rotate(random) && this.repack(maxArea),
  };

  constructor(circuit: Circuit, random: Random, objective: Objective | undefined) {
    super(circuit, random, objective, RoomPacker);
    const { positive, negative, shapes, moves } = this;
    this.spaceMoves = new SpaceMoves(circuit, { state: this, positive, negative, shapes, moves });
    const kinds = [...moves.kinds(), ...this.spaceMoves.kinds(objective?.objective !== 'area')];
    this.deck = new MoveDeck(kinds, (maxArea) => this.repack(maxArea));
    this.moveKinds = this.deck.kinds;
  }

  propose(random: Random, maxArea?: number, guide?: MoveGuide): boolean {
    return this.deck.propose(random, maxArea, guide);
  }

  override commit(): void {
    super.commit();
    this.spaceMoves?.forget();
  }

  toText(): string {
    this.lists.readFrom(this.positive, this.negative);
    return printLists(
      Array.from(this.negative.block, (block) => this.shapes.toText(block)),
      this.lists,
    );
  }

  fromText(text: string): void {
    const tokens = parseLists(text, this.circuit.blocks, this.lists);
    const negative = Int32Array.from(tokens, ({ block }) => block);
    this.shapes.read(tokens);
    this.load({ positive: this.lists.fromUpperLeft(negative), negative });
  }

  toDiagrams(): Diagram[] {
    const layout = new Layout(this.negative.count);
    this.place(layout);
    this.lists.readFrom(this.positive, this.negative);
    return [roomDiagram(this.lists, this.negative.block, layout, this.circuit.blocks)];
  }

  protected override *pairsNear(layout: Layout): Iterable<Pair> {
    const own = mosaicFromLayout(layout);
    if (own) yield own;
    const sliced = mosaicFromLayout(toSlicing(layout, this.circuit));
    if (sliced) yield sliced;
    yield* super.pairsNear(layout);
  }

  private editLists(edit: 'flipSide' | 'flipJunction', random: Random): boolean {
    const { lists, positive, negative } = this;
    if (negative.count === 1) return false;
    lists.readFrom(positive, negative);
    const block = negative.block[lists[edit](random)];
    this.moves.noteChange(block, block);
    positive.load(lists.fromUpperLeft(negative.block));
    return true;
  }
}
