import { Bites, OF_FIRST, OF_SECOND } from './bites.js';
import { Remainder } from './remainder.js';
import type { Site } from './site.js';
import { Stripes } from './stripes.js';

/** A box's four edges, and its claim. */
export const POSE = 5;

/**
 * The pieces' bounding boxes, which may overlap, and the area that each loses to the others. A
 * change is a transaction: `move` one or two pieces, and then `commit` or `revert`.
 */
export class Boxes {
  readonly edges: Float64Array;
  readonly claims: Float64Array;
  /** The sum of a piece's bites. Where they overlap each other, it loses less. */
  readonly lost: Float64Array;
  /** The pieces whose shapes the transaction may have changed. */
  readonly touched: Int32Array;
  touchedCount = 0;
  readonly stripes: Stripes;
  private readonly isTouched: Uint8Array;
  private readonly lostBefore: Float64Array;
  private readonly moved = new Int32Array(2);
  private readonly posesBefore = new Float64Array(2 * POSE);
  private movedCount = 0;
  private readonly bites: Bites;
  private readonly remainder = new Remainder();

  constructor(readonly site: Site) {
    const count = site.pieces.length;
    this.edges = Float64Array.from(site.edges);
    this.claims = new Float64Array(count);
    this.lost = new Float64Array(count);
    this.lostBefore = new Float64Array(count);
    this.touched = new Int32Array(count);
    this.isTouched = new Uint8Array(count);
    this.stripes = new Stripes(this.edges, site.frame, site.gap);
    this.bites = new Bites(site, this.edges, this.claims);
    for (let piece = 0; piece < count; piece++) this.tally(piece, 1, piece);
    this.commit();
  }

  length(box: number, axis: number): number {
    return this.edges[4 * box + axis + 2] - this.edges[4 * box + axis];
  }

  readPose(piece: number, poses: Float64Array, at: number): void {
    for (let edge = 0; edge < 4; edge++) poses[at + edge] = this.edges[4 * piece + edge];
    poses[at + 4] = this.claims[piece];
  }

  move(piece: number, poses: Float64Array, at: number): void {
    this.readPose(piece, this.posesBefore, POSE * this.movedCount);
    this.moved[this.movedCount++] = piece;
    this.tally(piece, -1, 0);
    this.writePose(piece, poses, at);
    this.tally(piece, 1, 0);
  }

  commit(): void {
    for (let at = 0; at < this.touchedCount; at++) this.isTouched[this.touched[at]] = 0;
    this.touchedCount = this.movedCount = 0;
  }

  revert(): void {
    for (let at = this.movedCount - 1; at >= 0; at--)
      this.writePose(this.moved[at], this.posesBefore, POSE * at);
    for (let at = 0; at < this.touchedCount; at++)
      this.lost[this.touched[at]] = this.lostBefore[at];
    this.commit();
  }

  /** A piece's true shape. The next call overwrites it. */
  shapeOf(piece: number): Remainder {
    const { bites, remainder, stripes } = this;
    remainder.begin(this.edges, 4 * piece);
    for (let at = stripes.near(piece) - 1; at >= 0; at--) {
      if (bites.divide(piece, stripes.found[at]) && bites.areaAt(OF_FIRST) > 0)
        remainder.bite(bites.rects, OF_FIRST);
    }
    remainder.measure(this.site.pieces[piece].arm);
    return remainder;
  }

  private writePose(piece: number, poses: Float64Array, at: number): void {
    for (let edge = 0; edge < 4; edge++) this.edges[4 * piece + edge] = poses[at + edge];
    this.claims[piece] = poses[at + 4];
    this.stripes.update(piece);
  }

  /** Adds or takes away the bites between a piece and the boxes from `first` on. */
  private tally(piece: number, sign: number, first: number): void {
    const { bites, stripes, lost } = this;
    this.touch(piece);
    for (let at = stripes.near(piece) - 1; at >= 0; at--) {
      const other = stripes.found[at];
      if (other < first || !bites.divide(piece, other)) continue;
      lost[piece] += sign * bites.areaAt(OF_FIRST);
      const area = other < lost.length ? bites.areaAt(OF_SECOND) : 0;
      if (area === 0) continue;
      this.touch(other);
      lost[other] += sign * area;
    }
  }

  private touch(piece: number): void {
    if (this.isTouched[piece]) return;
    this.isTouched[piece] = 1;
    this.lostBefore[this.touchedCount] = this.lost[piece];
    this.touched[this.touchedCount++] = piece;
  }
}
