import { Layout, type Circuit, type Size } from '@floorplan/core';
import { Fitter } from './fitter.js';
import { Packing, type Step } from './packing.js';
import type { Scoring } from './scoring.js';
import { Shortlist } from './shortlist.js';
import { hasRoomAtSides } from '../sides.js';
import type { Stock } from '../stock.js';
import { BEAM, LOOKS } from '../parameters.js';

/** Skylines that differ by less than a block's side over this may count as the same. */
const HASH_RESOLUTION = 4096;

/** One try at filling a box. */
export interface Attempt extends Scoring {
  readonly box: Size;
  /** Whether the box is so tall that the blocks are sure to fit. */
  readonly isOpen: boolean;
  /** How many packings to keep in the endgame. */
  readonly breadth: number;
}

/** Fills a box block by block, and keeps the most promising packings after each. */
export class Beam {
  blocksLeft = 0;
  /** Whether this attempt has followed every offer, so that more breadth would not help. */
  isExhaustive = true;
  private attempt!: Attempt;
  private fitter!: Fitter;
  private layer: Packing[] = [];
  private layerSize = 0;
  private nextLayer: Packing[] = [];
  private looks = 0;
  private readonly looksPerPiece: number;
  private readonly shortlist = new Shortlist(BEAM.mostPackings);
  private readonly seen = new Set<number>();

  constructor(
    private readonly circuit: Circuit,
    private readonly stock: Stock,
  ) {
    const columns = stock.profile.reduce((sum, own) => sum + (own?.columns.length ?? 0), 0);
    this.looksPerPiece = 1 + (LOOKS.perColumn * columns) / stock.pieceCount;
  }

  /** Whether there is a block to place and a packing to put it in. */
  get isRunning(): boolean {
    return this.blocksLeft > 0 && this.layerSize > 0;
  }

  begin(attempt: Attempt): void {
    const { circuit, stock } = this;
    this.attempt = attempt;
    this.fitter = new Fitter(circuit, stock, this.shortlist, attempt);
    this.blocksLeft = stock.blockCount;
    this.isExhaustive = true;
    const empty = (this.layer[0] ??= new Packing(circuit, stock));
    empty.reset(attempt.box, attempt.isOpen);
    this.layerSize = empty.settle() ? 1 : 0;
    this.looks += LOOKS.perMove + stock.pieceCount;
  }

  /** Places one more block in every packing, and returns the work done, in moves. */
  advance(): number {
    const { shortlist, attempt } = this;
    const left = BEAM.endgameBlocks / this.blocksLeft;
    const share = Math.min(1, left * Math.sqrt(left));
    const breadth = Math.min(BEAM.mostPackings, Math.ceil(attempt.breadth * share));
    // Only a packing shows whether the windows have room, so many offers will be turned down.
    shortlist.reset(
      Math.min(BEAM.mostPackings, attempt.windows ? BEAM.spareOffers * breadth : breadth),
    );
    for (let parent = 0; parent < this.layerSize; parent++) this.gatherOffers(parent);
    if (shortlist.bar < Infinity) this.isExhaustive = false;
    this.blocksLeft--;
    this.takeOffers(breadth);
    const moves = Math.floor(this.looks / LOOKS.perMove);
    this.looks %= LOOKS.perMove;
    return moves;
  }

  /** The complete packing that `rank` puts lowest or, where places matter, the most valuable. */
  bestLayout(rank: (width: number, height: number) => number): Layout | undefined {
    let best: Step | undefined;
    let leastRank = Infinity;
    for (const { lastStep, width, height, value } of this.layer.slice(0, this.layerSize)) {
      const own = this.attempt.guide || this.attempt.relations ? -value : rank(width, height);
      if (own < leastRank) [best, leastRank] = [lastStep, own];
    }
    return best && this.toLayout(best);
  }

  /** After a failed attempt, the blocks that its most promising packing had yet to place. */
  leftOver(): number[] {
    const [last = this.layer[0]] = this.nextLayer;
    return [...this.circuit.blocks.keys()].filter((block) => last.isLeft(block));
  }

  private gatherOffers(parent: number): void {
    const packing = this.layer[parent];
    for (;;) {
      const fitting = this.fitter.fill(packing, parent);
      this.looks += fitting * this.looksPerPiece;
      if (fitting > 0) return;
      packing.abandonGap(this.fitter.nextWindow);
      if (!this.isViable(packing)) return;
    }
  }

  private takeOffers(most: number): void {
    const { layer, nextLayer } = this;
    const { size } = this.shortlist;
    const offers = size > most ? this.shortlist.bestFirst() : this.shortlist.offers;
    if (size > most) this.isExhaustive = false;
    if (this.seen.size > 0) this.seen.clear();
    let kept = 0;
    for (let index = 0; index < size && kept < most; index++) {
      const offer = offers[index];
      const child = (nextLayer[kept] ??= new Packing(this.circuit, this.stock));
      child.extend(layer[offer.parent], offer);
      if (this.blocksLeft === 0 || (this.isViable(child) && (size === 1 || this.isNew(child)))) {
        kept++;
      }
    }
    this.layer = nextLayer;
    this.nextLayer = layer;
    this.layerSize = kept;
  }

  private isViable(packing: Packing): boolean {
    const { skyline, left } = packing;
    const { obstacles, tolerance } = this.circuit;
    const held = this.stock.heldBlocks.length;
    this.looks += LOOKS.perPacking + skyline.count + left.length / 4 + obstacles.length + 2 * held;
    if (!packing.settle() || packing.waste > this.attempt.slack) return false;
    const { windows } = this.attempt;
    if (windows) this.looks += windows.blocks.length * skyline.count;
    if (windows && !windows.haveRoom(packing)) return false;
    return held === 0 || hasRoomAtSides(packing, this.stock, tolerance);
  }

  /** Many orders lead to the same skyline and blocks left. Such twins would crowd out the rest. */
  private isNew({ skyline, left }: Packing): boolean {
    const scale = HASH_RESOLUTION / this.stock.meanSide;
    let hash = 0;
    for (let word = 0; word < left.length; word++) hash = mix(hash, left[word]);
    for (let segment = 1; segment < skyline.count; segment++) {
      hash = mix(mix(hash, skyline.x[segment] * scale), skyline.y[segment] * scale);
    }
    const { size } = this.seen;
    // Thirty bits, which every JavaScript engine stores without boxing.
    return this.seen.add(hash >> 2).size > size;
  }

  private toLayout(last: Step): Layout {
    const { blocks } = this.circuit;
    const layout = new Layout(blocks.length);
    for (let step: Step | undefined = last; step; step = step.previous) {
      const block = this.stock.block[step.piece];
      const { variants, soft, area } = blocks[block];
      layout.put(block, step.x, step.y, variants[this.stock.variant[step.piece]]);
      if (!soft) continue;
      layout.width[block] = step.width;
      layout.height[block] = area / step.width;
    }
    return layout;
  }
}

function mix(hash: number, value: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
}
