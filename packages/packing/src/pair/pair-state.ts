import {
  BlockShapes,
  Frame,
  Layout,
  type Circuit,
  type MoveKind,
  type Objective,
  type Random,
} from '@floorplan/core';
import { isSmallPacking } from '@floorplan/core/internal';
import { refitMove } from '../refit.js';
import { pairFromLayout, type Pair } from './from-layout.js';
import { GapFinder } from './gap-finder.js';
import { PairMoves } from './pair-moves.js';
import { PairPacker, type Packer, type PackerClass } from './pair-packer.js';
import { Sequence } from './sequence.js';

/** Blocks that overlap are told apart by their cores, of whichever of these sizes packs best. */
const CORE_SCALES = [1, 0.85, 0.7, 0.5, 0];

/** A `SearchState` over two orders of the blocks, but for its mix of moves and its text. */
export abstract class PairState {
  protected readonly positive: Sequence;
  protected readonly negative: Sequence;
  protected readonly shapes: BlockShapes;
  protected readonly moves: PairMoves;
  private readonly packer: Packer;
  private readonly saved: Pair;

  constructor(
    protected readonly circuit: Circuit,
    random: Random,
    objective?: Objective,
    Packing: PackerClass = PairPacker,
  ) {
    const count = circuit.blocks.length;
    this.positive = new Sequence(count);
    this.negative = new Sequence(count);
    this.shapes = new BlockShapes(circuit.blocks);
    this.packer = new Packing(circuit, this.positive, this.negative, this.shapes);
    this.moves = new PairMoves(
      this.positive,
      this.negative,
      this.shapes,
      circuit.blocks,
      objective?.objective !== 'area',
    );
    this.saved = { positive: random.permutation(count), negative: random.permutation(count) };
    this.load(this.saved);
  }

  get width(): number {
    return this.packer.width;
  }

  get height(): number {
    return this.packer.height;
  }

  commit(): void {
    this.positive.commit();
    this.negative.commit();
    this.shapes.commit();
  }

  revert(): void {
    this.positive.revert();
    this.negative.revert();
    this.shapes.revert();
    this.packer.revert();
  }

  place(layout: Layout): void {
    this.packer.place(layout);
    this.shapes.place(layout);
  }

  save(): void {
    this.saved.positive.set(this.positive.block);
    this.saved.negative.set(this.negative.block);
    this.shapes.save();
  }

  restore(): void {
    this.shapes.restore();
    this.load(this.saved);
  }

  startFrom(layout: Layout): void {
    const { tolerance } = this.circuit;
    const frame = new Frame(this.circuit);
    const packed = new Layout(layout.count);
    const isWithin = (own: Float64Array, given: Float64Array): boolean =>
      own.every((start, block) => start <= given[block] + 4 * tolerance);
    this.shapes.takeFrom(layout);
    let best: { pair: Pair; rank: number } | undefined;
    for (const pair of this.pairsNear(layout)) {
      this.load(pair);
      this.place(packed);
      if (isWithin(packed.x, layout.x) && isWithin(packed.y, layout.y)) return;
      const rank = frame.rank(this.width, this.height);
      if (!best || rank < best.rank) best = { pair, rank };
    }
    if (best) this.load(best.pair);
  }

  /** The tuned mix, for a state that any two orders suit. */
  protected tunedMoves(objective: Objective | undefined): MoveKind[] {
    const { circuit, positive, negative, shapes, moves } = this;
    const edits = moves.kinds();
    if (!isSmallPacking(circuit, objective)) return edits;
    const finder = new GapFinder(circuit, positive, negative, shapes);
    const fit = (block: number, maxArea: number, random: Random): boolean => {
      moves.firstChanged = 0;
      return finder.fit(block, this, maxArea, random);
    };
    const canLift = finder.lift.bind(finder);
    const withdraw = (): void => [positive, negative, shapes].forEach((part) => part.revert());
    return [...edits, refitMove({ edits, shapes, canLift, fit, withdraw })];
  }

  /** The pairs that `startFrom` tries, the most promising first. */
  protected *pairsNear(layout: Layout): Iterable<Pair> {
    for (const scale of CORE_SCALES) yield pairFromLayout(layout, scale, this.circuit.tolerance);
  }

  protected load({ positive, negative }: Pair): void {
    this.positive.load(positive);
    this.negative.load(negative);
    this.packer.pack(0, Infinity);
    this.commit();
  }

  /** Packs an edit that `moves` has noted, or withdraws it if its area would exceed `maxArea`. */
  protected repack(maxArea = Infinity): boolean {
    if (this.packer.pack(this.moves.firstChanged, maxArea)) return true;
    this.revert();
    return false;
  }
}
