import {
  Layout,
  moveMix,
  type BlockShapes,
  type Circuit,
  type MoveGuide,
  type MoveKind,
  type Random,
  type SearchState,
} from '@floorplan/core';
import type { PairMoves, Sequence } from '@floorplan/packing/internal';
import { CornerLists } from './corner-lists.js';
import { Spaces } from './spaces.js';

const NONE = -1;
/** A move draws up to so many blocks to find one without slack, and so many to find it a place. */
const DRAWS = { critical: 12, places: 100 };

/** The parts of a state that the moves read and edit. */
interface Mosaic {
  readonly state: Pick<SearchState, 'width' | 'height' | 'place'>;
  readonly positive: Sequence;
  readonly negative: Sequence;
  readonly shapes: BlockShapes;
  readonly moves: PairMoves;
}

/**
 * Moves that take a block off a longest chain, to the nearest place that has space for it. A wall
 * is as far out as any of its rooms needs, so in a large mosaic few random places have any.
 */
export class SpaceMoves {
  private readonly lists: CornerLists;
  private readonly spaces: Spaces;
  private readonly layout: Layout;
  private isMeasured = false;
  private isTooWide = false;
  private isTooHigh = false;

  constructor(
    private readonly circuit: Circuit,
    private readonly mosaic: Mosaic,
  ) {
    this.lists = new CornerLists(circuit.blocks.length);
    this.spaces = new Spaces(this.lists);
    this.layout = new Layout(circuit.blocks.length);
  }

  kinds(wiresMatter: boolean): MoveKind[] {
    const { blocks, outline } = this.circuit;
    return moveMix(blocks.length, wiresMatter, [
      ['share-room', [outline ? 10 : 3, 5, 60], (random, guide) => this.shareRoom(random, guide)],
      ['trade-rooms', [outline ? 5 : 3, 5, 20], (random, guide) => this.tradeRooms(random, guide)],
    ]);
  }

  /** To be called whenever the state takes another floorplan for good. */
  forget(): void {
    this.isMeasured = false;
  }

  /** Splits another block's room, and moves into the half beside or above that block. */
  private shareRoom(random: Random, guide?: MoveGuide): boolean {
    const { positive, negative, shapes, moves } = this.mosaic;
    const { width, height } = shapes;
    const block = this.pickCritical(random);
    if (random.chance(0.5)) shapes.change(block, random);
    const fitsBeside = (other: number): boolean =>
      this.holds(other, width[other] + width[block], height[block]);
    const fitsAbove = (other: number): boolean =>
      this.holds(other, width[block], height[other] + height[block]);
    const host = this.pickNearest(block, random, (other) => fitsBeside(other) || fitsAbove(other));
    const isBeside = host !== NONE && fitsBeside(host) && (!fitsAbove(host) || random.chance(0.5));
    const [across, up] = isBeside ? [1, 0] : [0, 1];
    if (host === NONE || this.heeded(guide)?.approvesBeside(block, host, across, up) === false) {
      shapes.revert();
      return false;
    }
    moves.noteChange(block, host);
    positive.moveBeside(block, host, isBeside);
    negative.moveBeside(block, host, true);
    return true;
  }

  /** Swaps two blocks of which each fits the other's space, if need be on its side. */
  private tradeRooms(random: Random, guide?: MoveGuide): boolean {
    const { positive, negative, shapes, moves } = this.mosaic;
    const { width, height } = shapes;
    const block = this.pickCritical(random);
    const fits = (own: number, place: number): boolean =>
      this.holds(place, width[own], height[own]) || this.holds(place, height[own], width[own]);
    const partner = this.pickNearest(
      block,
      random,
      (other) => fits(block, other) && fits(other, block),
    );
    if (partner === NONE || this.heeded(guide)?.approvesSwap(block, partner) === false)
      return false;
    moves.noteChange(block, partner);
    shapes.exchange(block, partner, random);
    if (!this.holds(partner, width[block], height[block])) shapes.change(block, random);
    if (!this.holds(block, width[partner], height[partner])) shapes.change(partner, random);
    positive.swap(block, partner);
    negative.swap(block, partner);
    return true;
  }

  /** A guide knows only wires, and these moves may pay for theirs by coming nearer to the outline. */
  private heeded(guide: MoveGuide | undefined): MoveGuide | undefined {
    return this.isTooWide || this.isTooHigh ? undefined : guide;
  }

  private holds(block: number, width: number, height: number): boolean {
    return width <= this.spaces.width[block] && height <= this.spaces.height[block];
  }

  /** Most often a block without slack, in the direction in which the floorplan is too large. */
  private pickCritical(random: Random): number {
    if (!this.isMeasured) this.measure();
    const { spaces, layout } = this;
    const { tolerance } = this.circuit;
    const isAcross = this.isTooWide === this.isTooHigh ? random.chance(0.5) : this.isTooWide;
    const space = isAcross ? spaces.width : spaces.height;
    const length = isAcross ? layout.width : layout.height;
    let block = random.below(layout.count);
    for (let draw = 1; draw < DRAWS.critical && space[block] - length[block] > tolerance; draw++) {
      block = random.below(layout.count);
    }
    return block;
  }

  private pickNearest(block: number, random: Random, suits: (other: number) => boolean): number {
    const { x, y, count } = this.layout;
    let nearest = NONE;
    let least = Infinity;
    // Few draws now and then give far places a chance, where the near ones only seem to suit.
    for (let draws = 1 + random.below(Math.min(DRAWS.places, count)); draws > 0; draws--) {
      const other = random.below(count);
      const distance = Math.abs(x[other] - x[block]) + Math.abs(y[other] - y[block]);
      if (distance >= least || other === block || !suits(other)) continue;
      nearest = other;
      least = distance;
    }
    return nearest;
  }

  private measure(): void {
    const { lists, layout } = this;
    const { state, positive, negative } = this.mosaic;
    // Many pairs pack to one mosaic. In the mosaic's own, an edit disturbs the fewest other rooms.
    lists.readFrom(positive, negative);
    positive.load(lists.fromUpperLeft(negative.block));
    positive.commit();

    const { width, height } = state;
    const outline = this.circuit.outline ?? state;
    this.isTooWide = width > outline.width;
    this.isTooHigh = height > outline.height;
    state.place(layout);
    const most = {
      width: Math.max(width, outline.width),
      height: Math.max(height, outline.height),
    };
    this.spaces.measure(negative.block, layout, most);
    this.isMeasured = true;
  }
}
