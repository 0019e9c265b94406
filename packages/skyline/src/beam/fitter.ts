import { SIDE_BITS, type Circuit, type Rect } from '@floorplan/core';
import { Nester } from './nester.js';
import type { Packing } from './packing.js';
import { valueOf, type Roughness, type Scoring } from './scoring.js';
import type { Shortlist } from './shortlist.js';
import { sidesOf } from '../sides.js';
import { intrudes, type Claim } from './windows.js';
import type { Stock } from '../stock.js';
import { BEAM } from '../parameters.js';

/**
 * Scores the pieces that fit a packing's gap, and shortlists the best. A score is the waste so far,
 * plus the waste to be expected from steps and cramped headroom, less the placed blocks' values.
 *
 * ```text
 *   ──────────────────────── ceiling
 *   ▓▓▓│  above
 *   ▓▓▓├───────┐       ┌▓▓▓
 *  tall│ piece │beside │low
 *  wall└───────┴───────┘wall
 * ```
 */
export class Fitter {
  private readonly roughness: Roughness;
  private readonly nester: Nester;
  private readonly tolerance: number;

  // The gap under study. Its walls and headroom are measured from its floor.
  private packing!: Packing;
  private parent = 0;
  private overhead: readonly Rect[] = [];
  private claims: readonly Claim[] = [];
  private start = 0;
  private span = 0;
  private floor = 0;
  private headroom = 0;
  private tallWall = 0;
  private lowWall = 0;
  private isTallOnLeft = true;
  /** The packing's score, without the steps at the gap's walls. */
  private base = 0;

  constructor(
    circuit: Circuit,
    private readonly stock: Stock,
    private readonly shortlist: Shortlist,
    private readonly scoring: Scoring,
  ) {
    this.roughness = scoring.roughness;
    this.nester = new Nester(circuit, stock, shortlist, scoring);
    this.tolerance = circuit.tolerance;
  }

  /** Offers pieces for the gap of the packing at index `parent`, and returns how many fit. */
  fill(packing: Packing, parent: number): number {
    const { stock } = this;
    this.parent = parent;
    this.study(packing);
    const firstClosing = stock.firstWithin(this.span + this.tolerance);
    const firstRoomy = Math.max(firstClosing, stock.firstWithin(this.span - packing.narrowest));
    return (
      this.tryPieces(firstClosing, firstRoomy) +
      this.tryPieces(firstRoomy, stock.freePieceCount) +
      this.tryHeldPieces()
    );
  }

  /** Where the first window begins above the gap that was filled last. */
  get nextWindow(): number {
    let lowest = Infinity;
    for (const { window } of this.claims) {
      if (window.bottom > this.floor + this.tolerance) lowest = Math.min(lowest, window.bottom);
    }
    return lowest;
  }

  private study(packing: Packing): void {
    const { skyline, gap } = packing;
    const { x, y } = skyline;
    this.packing = packing;
    this.overhead = packing.obstaclesOver(gap);
    if (this.scoring.windows) this.claims = this.scoring.windows.overGap(packing);
    this.start = x[gap];
    this.span = skyline.widthOf(gap);
    this.floor = y[gap];
    this.headroom = y[0] - y[gap];
    this.tallWall = Math.max(y[gap - 1], y[gap + 1]) - y[gap];
    this.lowWall = skyline.brimOf(gap) - y[gap];
    this.isTallOnLeft = y[gap - 1] >= y[gap + 1];

    const { roughness } = this;
    const score = packing.waste - packing.value + roughness.of(skyline);
    this.base = score - roughness.step(this.tallWall) - roughness.step(this.lowWall);
  }

  private tryPieces(first: number, end: number): number {
    const { packing } = this;
    const { shapeClass } = this.stock;
    // A guide tells lookalikes apart, and may want any piece.
    const isGuided = this.scoring.guide !== undefined;
    let fitting = 0;
    let lastClass = -1;
    let piece = packing.nextLeft(first);
    for (
      ;
      piece < end && (isGuided || fitting < BEAM.mostTried);
      piece = packing.nextLeft(piece + 1)
    ) {
      if (shapeClass[piece] === lastClass && !isGuided) continue;
      lastClass = shapeClass[piece];
      fitting += this.tryPiece(piece);
    }
    return fitting;
  }

  private tryHeldPieces(): number {
    const { packing, stock, tolerance } = this;
    if (stock.heldBlocks.length === 0) return 0;
    const reached = sidesOf(packing, packing.gap, tolerance);
    let fitting = 0;
    let piece = packing.nextLeft(stock.freePieceCount);
    for (; piece < stock.pieceCount; piece = packing.nextLeft(piece + 1)) {
      // An arm may reach a side from a gap that does not.
      const missesSide = !stock.profile[piece] && stock.sides[stock.block[piece]] & ~reached;
      if (!missesSide && stock.width[piece] <= this.span + tolerance)
        fitting += this.tryPiece(piece);
    }
    return fitting;
  }

  private tryPiece(piece: number): number {
    const { width, height, maxWidth } = this.stock;
    const profile = this.stock.profile[piece];
    if (profile) return this.nester.tryPiece(this.packing, this.parent, piece, profile);
    return maxWidth[piece] > 0
      ? this.trySoft(piece)
      : this.tryShape(piece, width[piece], height[piece]);
  }

  /** Tries a soft piece at its widest and narrowest, and level with each wall and the ceiling. */
  private trySoft(piece: number): number {
    const { stock } = this;
    const area = stock.leastArea[stock.block[piece]];
    const windows = stock.isRelated[stock.block[piece]] ? this.scoring.windows : undefined;
    const room = windows?.roomFrom(this.packing, piece, this.start, this.floor);
    const span = Math.min(this.span, room?.width ?? Infinity);
    const widest = Math.max(stock.width[piece], Math.min(stock.maxWidth[piece], span));
    return (
      this.tryShape(piece, widest, area / widest) +
      this.tryNarrower(piece, area, stock.width[piece], widest) +
      this.tryNarrower(piece, area, area / this.lowWall, widest) +
      this.tryNarrower(piece, area, area / this.tallWall, widest) +
      this.tryNarrower(
        piece,
        area,
        area / Math.min(this.headroom, room?.height ?? Infinity),
        widest,
      )
    );
  }

  private tryNarrower(piece: number, area: number, width: number, widest: number): number {
    const isInRange = width >= this.stock.width[piece] && width < widest;
    return isInRange ? this.tryShape(piece, width, area / width) : 0;
  }

  /** A piece goes against the tall wall, unless it is level with the low one or held to that side. */
  private goesByLowWall(sides: number, height: number): boolean {
    if (sides & SIDE_BITS.left) return !this.isTallOnLeft;
    if (sides & SIDE_BITS.right) return this.isTallOnLeft;
    return Math.abs(height - this.lowWall) <= this.tolerance && this.tallWall > this.lowWall;
  }

  /** Scores a piece in one shape. 1 if it fits. */
  private tryShape(piece: number, width: number, height: number): number {
    const block = this.stock.block[piece];
    const sides = this.stock.sides[block];
    const isByLowWall = this.goesByLowWall(sides, height);
    const fits = this.tryByWall(piece, width, height, isByLowWall);
    // Under an obstacle or a window, or to a block with relations, the two ends of a gap are not alike.
    const areUnlike =
      this.overhead.length + this.claims.length > 0 || this.stock.isRelated[block] === 1;
    const hasChoice = areUnlike && sides === 0 && this.span - width > this.tolerance;
    return hasChoice ? fits | this.tryByWall(piece, width, height, !isByLowWall) : fits;
  }

  private tryByWall(piece: number, width: number, height: number, isByLowWall: boolean): number {
    const { tolerance, tallWall, lowWall, packing, roughness, shortlist } = this;
    let beside = this.span - width;
    const block = this.stock.block[piece];
    const sides = this.stock.sides[block];
    const isOnRight = this.isTallOnLeft === isByLowWall && beside > tolerance;
    let x = isOnRight ? this.start + beside : this.start;
    const hangs = (sides & SIDE_BITS.top) !== 0;
    let y = hangs ? packing.box.height - height : this.floor;
    let aside = 0;
    const { windows } = this.scoring;
    if (windows && this.stock.isRelated[block]) {
      if (!windows.snap(packing, piece, x, y, { width, height })) return 0;
      aside = isOnRight ? x - windows.x : windows.x - x;
      // What could hold another block is not given up for this one.
      const isLiftedFar = windows.y - y > (hangs ? tolerance : packing.flattest);
      if (isLiftedFar || aside < -tolerance || aside > beside + tolerance) return 0;
      [x, y] = [windows.x, windows.y];
      beside -= aside;
    } else if (windows && intrudes(this.claims, x, y, { width, height })) return 0;
    const lift = hangs ? 0 : y - this.floor;
    const room = this.overhead.length > 0 ? this.roomAt(x, width) : this.headroom;
    const above = room - height - lift;
    if (above < -tolerance || (hangs && room < this.headroom)) return 0;

    const value = valueOf(this.scoring, packing, piece, x, y, width, height);
    const nearWall = isByLowWall ? lowWall : tallWall;
    const farWall = isByLowWall ? tallWall : lowWall;
    const top = hangs || above < packing.flattest ? height + lift + above : height + lift;
    let waste = width * top - this.stock.leastArea[block];
    if (aside < packing.narrowest) waste += aside * Math.min(top, nearWall);
    let score = this.base - value + roughness.step(nearWall - top);
    if (beside < packing.narrowest) {
      waste += beside * Math.min(top, farWall);
      score += roughness.step(farWall - top);
    } else {
      if (this.overhead.length > 0) waste += this.sliversBeside(x, width, top);
      score += roughness.step(top) + roughness.step(farWall);
    }
    score += waste + (roughness.cramp(room - top) - roughness.cramp(room)) * width;

    if (score < shortlist.bar)
      shortlist.admit(score, this.parent, piece, x, y, width, height, value);
    // Hanging fits anywhere. Where it wastes much, giving up the gap must stay an option.
    const hangsEarly = hangs && above > height && packing.nextLeft(0) < this.stock.freePieceCount;
    return hangsEarly ? 0 : 1;
  }

  /** The area between a piece and the obstacles beside it that no block can use. */
  private sliversBeside(x: number, width: number, height: number): number {
    const { floor } = this;
    let area = 0;
    for (const obstacle of this.overhead) {
      const across = Math.max(obstacle.x - x - width, x - obstacle.x - obstacle.width);
      const up =
        Math.min(floor + height, obstacle.y + obstacle.height) - Math.max(floor, obstacle.y);
      if (up > 0 && across > 0 && across < this.packing.narrowest) area += across * up;
    }
    return area;
  }

  private roomAt(x: number, width: number): number {
    const { tolerance } = this;
    let room = this.headroom;
    for (const obstacle of this.overhead) {
      if (obstacle.x + tolerance < x + width && x + tolerance < obstacle.x + obstacle.width) {
        room = Math.min(room, obstacle.y - this.floor);
      }
    }
    return room;
  }
}
