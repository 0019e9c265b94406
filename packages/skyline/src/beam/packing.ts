import { SIDE_BITS, type Circuit, type Rect, type Size } from '@floorplan/core';
import type { Profile } from '../profile.js';
import { Skyline } from './skyline.js';
import type { Stock } from '../stock.js';

/** A piece that has been put down. Packings share the steps that they have in common. */
export interface Step {
  readonly previous: Step | undefined;
  /** The last before it that put down a block with relations. */
  readonly previousRelated: Step | undefined;
  readonly piece: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A piece, its size, and its place in the gap of the packing that has this index in its layer. */
export interface Offer {
  parent: number;
  piece: number;
  x: number;
  y: number;
  width: number;
  height: number;
  value: number;
}

/** A box that is partly filled. */
export class Packing {
  readonly skyline: Skyline;
  /** One bit for each piece of the blocks that are left. */
  readonly left: Int32Array;
  box: Size = { width: 0, height: 0 };
  lastStep: Step | undefined = undefined;
  lastRelated: Step | undefined = undefined;
  /** The size of the box from the origin to the placed blocks' farthest edges. */
  width = 0;
  height = 0;
  /** The area under the skyline that nothing covers. */
  waste = 0;
  /** The sum of the placed blocks' values. */
  value = 0;
  /** The segment to fill next. */
  gap = 0;
  /** The narrowest gap and the lowest headroom that any block that is left can use. */
  narrowest = 0;
  flattest = 0;
  private narrowestRank = 0;
  private flattestRank = 0;
  private isOpen = false;

  constructor(
    private readonly circuit: Circuit,
    readonly stock: Stock,
  ) {
    this.skyline = new Skyline(circuit.tolerance);
    this.left = new Int32Array(Math.ceil(stock.pieceCount / 32));
  }

  /** Empties the box. An open one has no ceiling within reach. */
  reset(box: Size, isOpen: boolean): void {
    this.skyline.reset(box);
    this.left.fill(0);
    for (let piece = 0; piece < this.stock.pieceCount; piece++) this.left[piece >> 5] |= 1 << piece;
    this.lastStep = this.lastRelated = undefined;
    this.width = this.height = this.waste = this.value = 0;
    this.narrowestRank = this.flattestRank = 0;
    this.box = box;
    this.isOpen = isOpen;
  }

  /** Becomes `parent` with one more piece in its gap. */
  extend(parent: Packing, { piece, x, y, width, height, value }: Offer): void {
    const { left, skyline, stock } = this;
    const block = stock.block[piece];
    const floor = parent.skyline.y[parent.gap];
    skyline.copyFrom(parent.skyline);
    const profile = stock.profile[piece];
    if (!profile) skyline.raisePart(parent.gap, x, x + width, y + height);
    const taken = profile ? this.lay(profile, x, y) : width * (height + (y - floor));
    for (let word = 0; word < left.length; word++) left[word] = parent.left[word];
    for (const used of stock.piecesOf[block]) left[used >> 5] &= ~(1 << used);
    const previousRelated = parent.lastRelated;
    this.lastStep = { previous: parent.lastStep, previousRelated, piece, x, y, width, height };
    this.lastRelated = stock.isRelated[block] ? this.lastStep : previousRelated;
    this.width = Math.max(parent.width, x + width);
    this.height = Math.max(parent.height, y + height);
    this.waste = parent.waste + taken - stock.leastArea[block];
    this.value = parent.value + value;
    this.narrowestRank = parent.narrowestRank;
    this.flattestRank = parent.flattestRank;
    this.box = parent.box;
    this.isOpen = parent.isOpen;
  }

  /** Takes the skyline and the waste that `parent` would have with a rectilinear piece. Returns what that buries. */
  imagine(parent: Packing, piece: number, x: number, y: number): number {
    const { stock } = this;
    const profile = stock.profile[piece] as Profile;
    this.skyline.copyFrom(parent.skyline);
    const taken = this.lay(profile, x, y);
    this.waste = parent.waste + taken - stock.leastArea[stock.block[piece]];
    this.box = parent.box;
    this.narrowest = parent.narrowest;
    this.flattest = parent.flattest;
    this.fillDeadEnds();
    return taken - profile.area;
  }

  /** Where a piece of this height begins in the gap. One held to the top hangs from the ceiling. */
  levelFor(piece: number, height: number): number {
    const hangs = this.stock.sides[this.stock.block[piece]] & SIDE_BITS.top;
    return hangs ? this.box.height - height : this.skyline.y[this.gap];
  }

  isLeft(block: number): boolean {
    const piece = this.stock.piecesOf[block][0];
    return (this.left[piece >> 5] & (1 << piece)) !== 0;
  }

  /** The first piece from `piece` on that is left; the stock's `pieceCount` if there is none. */
  nextLeft(piece: number): number {
    const { left } = this;
    let word = piece >> 5;
    if (word >= left.length) return this.stock.pieceCount;
    let bits = left[word] & (-1 << piece);
    while (bits === 0) {
      if (++word === left.length) return this.stock.pieceCount;
      bits = left[word];
    }
    return 32 * word + 31 - Math.clz32(bits & -bits);
  }

  /**
   * Writes off the room that no block can use, and chooses the next gap. Some block must be left.
   * False: the box is full.
   */
  settle(): boolean {
    const { blocksByWidth, blocksByHeight, leastFoot, leastThickness } = this.stock;
    while (!this.isLeft(blocksByWidth[this.narrowestRank])) this.narrowestRank++;
    while (!this.isLeft(blocksByHeight[this.flattestRank])) this.flattestRank++;
    this.narrowest = leastFoot[blocksByWidth[this.narrowestRank]] - this.circuit.tolerance;
    this.flattest = leastThickness[blocksByHeight[this.flattestRank]] - this.circuit.tolerance;
    do {
      this.fillDeadEnds();
      if (this.skyline.count < 3) return false;
      this.chooseGap();
    } while (this.absorbObstacle());
    return true;
  }

  /** Gives up the gap, as far as its lower neighbour, the first obstacle above it, or `limit`. */
  abandonGap(limit: number): void {
    const { skyline, gap } = this;
    const top = Math.min(skyline.brimOf(gap), this.roofOver(gap), limit);
    this.waste += (top - skyline.y[gap]) * skyline.widthOf(gap);
    skyline.raise(gap, top);
  }

  /** The obstacles that reach above a segment. */
  obstaclesOver(segment: number): readonly Rect[] {
    const { obstacles, tolerance } = this.circuit;
    if (obstacles.length === 0) return obstacles;
    const from = this.skyline.x[segment] + tolerance;
    const to = this.skyline.x[segment + 1] - tolerance;
    const floor = this.skyline.y[segment] + tolerance;
    return obstacles.filter(
      ({ x, y, width, height }) => x < to && from < x + width && y + height > floor,
    );
  }

  private lay({ columns }: Profile, x: number, y: number): number {
    let area = 0;
    for (const { start, end, top } of columns)
      area += this.skyline.raiseSpan(x + start, x + end, y + top);
    return area;
  }

  private roofOver(segment: number): number {
    let roof = this.box.height;
    for (const { y } of this.obstaclesOver(segment)) roof = Math.min(roof, y);
    return roof;
  }

  private fillDeadEnds(): void {
    const { skyline } = this;
    const ceiling = this.box.height;
    const { y } = skyline;
    for (let segment = 1; segment < skyline.count - 1; segment++) {
      const width = skyline.widthOf(segment);
      const isLow = ceiling - y[segment] < this.flattest;
      if (!isLow && width >= this.narrowest) continue;
      const top = isLow ? ceiling : skyline.brimOf(segment);
      if (top <= y[segment]) continue;
      this.waste += Math.max(0, Math.min(top, this.roofOver(segment)) - y[segment]) * width;
      skyline.raise(segment, top);
      // The segment before may have become a valley.
      segment = Math.max(0, segment - 2);
    }
  }

  /**
   * The narrowest valley is the hardest to fill, so it shows a bad packing soonest. Without a
   * ceiling to stop them, narrow valleys would grow into towers, so there the lowest comes first.
   */
  private chooseGap(): void {
    const { skyline } = this;
    const { y } = skyline;
    let least = Infinity;
    for (let segment = 1; segment < skyline.count - 1; segment++) {
      if (y[segment] > y[segment - 1] || y[segment] > y[segment + 1]) continue;
      const measure = this.isOpen ? y[segment] : skyline.widthOf(segment);
      if (measure >= least) continue;
      least = measure;
      this.gap = segment;
    }
  }

  /** Takes an obstacle into the skyline once no block fits between it and the gap. */
  private absorbObstacle(): boolean {
    const { skyline, gap } = this;
    const floor = skyline.y[gap];
    for (const { x, y, width, height } of this.obstaclesOver(gap)) {
      if (y - floor > Math.max(this.flattest, this.circuit.tolerance)) continue;
      const from = Math.max(x, skyline.x[gap]);
      const to = Math.min(x + width, skyline.x[gap + 1]);
      this.waste += Math.max(0, y - floor) * (to - from);
      skyline.raisePart(gap, from, to, Math.min(y + height, this.box.height));
      return true;
    }
    return false;
  }
}
