import type { Random } from '@floorplan/core';
import { POSE, type Boxes } from './boxes.js';
import { fitBox } from './fit-box.js';
import { MIX, REACH } from './parameters.js';

/** Claims that differ by half already give one piece all. A wider range only lets them drift. */
const MOST_CLAIM = 1;

/** Proposes new poses for one or two pieces. */
export class Moves {
  readonly pieces = new Int32Array(2);
  readonly poses = new Float64Array(2 * POSE);
  /** How far a small move goes, in sides of its piece. */
  reach: number = REACH.first;
  /** Whether the latest move was a small one. */
  isSmall = true;
  /** The pieces that are not legal yet, which get more moves, of all lengths. */
  readonly faulty: number[] = [];

  constructor(
    private readonly boxes: Boxes,
    private readonly random: Random,
  ) {}

  /** Returns the number of pieces that move. While shaping, an edge may snap to another, in place of a leap. */
  propose(isShaping: boolean): number {
    const { boxes, random, poses } = this;
    const { pieces } = boxes.site;
    const isMending = this.faulty.length > 0 && random.chance(MIX.mending);
    const piece = isMending ? this.pickNearFault() : random.below(pieces.length);
    this.pieces[0] = piece;
    const isFlexible = pieces[piece].fill > 0;
    boxes.readPose(piece, poses, 0);
    const edge = random.below(4);
    const axis = edge & 1;
    let kind = random.next() - MIX.leap;
    this.isSmall = kind >= 0 && !isMending;
    if (kind < 0) return isShaping ? this.snap(piece, edge) : this.leap(piece, axis);

    // Mostly short, but with enough long ones to cross a kink.
    const spread = 2 * random.next() - 1;
    const stride = (isMending ? this.anyReach() : this.reach) * spread * Math.abs(spread) * 3;
    const steps = Math.sign(stride) * Math.ceil(Math.abs(stride) * pieces[piece].side[axis]);
    if (isFlexible && (kind -= MIX.claim) < 0) {
      poses[4] = Math.max(-MOST_CLAIM, Math.min(MOST_CLAIM, poses[4] + 4 * stride));
      return 1;
    }
    if (isFlexible && (kind -= MIX.edge) < 0) poses[edge] += steps;
    else if (isFlexible && kind < MIX.reshape) this.reshape(piece, edge, steps);
    else this.shift(0, axis, steps);
    return +this.fit(0, axis);
  }

  /** A fault may take a long move to mend, or a lack of area a very short one. */
  private anyReach(): number {
    return REACH.ofFaulty / (1 << this.random.below(REACH.halvings));
  }

  private pickNearFault(): number {
    const { random, faulty } = this;
    const { stripes, site } = this.boxes;
    const piece = faulty[random.below(faulty.length)];
    const count = random.chance(0.5) ? stripes.near(piece) : 0;
    const other = count > 0 ? stripes.found[random.below(count)] : piece;
    return other < site.pieces.length ? other : piece;
  }

  private shift(at: number, axis: number, steps: number): void {
    this.poses[at + axis] += steps;
    this.poses[at + axis + 2] += steps;
  }

  /** Moves one edge, and one or both of those across it, so that the box keeps its area. */
  private reshape(piece: number, edge: number, steps: number): void {
    const { boxes, poses } = this;
    const axis = edge & 1;
    const breadth = boxes.length(piece, 1 - axis);
    poses[edge] += steps;
    const length = Math.max(1, poses[axis + 2] - poses[axis]);
    const growth = Math.round((breadth * boxes.length(piece, axis)) / length) - breadth;
    const below = Math.floor((growth * this.random.below(3)) / 2);
    poses[1 - axis] -= below;
    poses[3 - axis] += growth - below;
  }

  /** Brings an edge in line with the nearer edge of a neighbour, which may save corners. */
  private snap(piece: number, edge: number): number {
    const { stripes, edges, site } = this.boxes;
    const count = stripes.near(piece);
    if (count === 0) return 0;
    const other = stripes.found[this.random.below(count)];
    const gap = other < site.pieces.length ? site.gap[edge & 1] : 0;
    const flush = edges[4 * other + edge] - this.poses[edge];
    const against = edges[4 * other + (edge ^ 2)] + (edge & 2 ? -gap : gap) - this.poses[edge];
    const steps = Math.abs(flush) < Math.abs(against) ? flush : against;
    if (steps === 0 || Math.abs(steps) > site.pieces[piece].arm[edge & 1]) return 0;
    const way = site.pieces[piece].fill > 0 ? this.random.below(3) : 0;
    if (way === 0) this.shift(0, edge & 1, steps);
    else if (way === 1) this.poses[edge] += steps;
    else this.reshape(piece, edge, steps);
    return +this.fit(0, edge & 1);
  }

  /** Changes the arrangement: a piece turns, jumps, or changes places with another. */
  private leap(piece: number, axis: number): number {
    const { boxes, random, poses } = this;
    const { pieces, frame } = boxes.site;
    const way = random.below(8);
    if (way === 0) {
      const { side } = pieces[piece];
      const aspect = side[1] / side[0];
      this.reform(0, piece, (aspect * aspect * boxes.length(piece, 0)) / boxes.length(piece, 1));
      return +this.fit(0, axis);
    }
    if (way === 1) {
      for (let along = 0; along < 2; along++) {
        const reach = Math.min(frame[along], 4 * pieces[piece].side[along]);
        this.shift(0, along, Math.round((random.next() - random.next()) * reach));
      }
      return +this.fit(0, axis);
    }
    const count = way < 5 ? boxes.stripes.near(piece) : 0;
    const other =
      count > 0 ? boxes.stripes.found[random.below(count)] : random.below(pieces.length);
    if (other === piece || other >= pieces.length) return 0;
    this.pieces[1] = other;
    boxes.readPose(other, poses, POSE);
    if (way === 2) this.pass(piece, other);
    else {
      this.replace(0, piece, other);
      this.replace(POSE, other, piece);
    }
    return this.fit(0, axis) && this.fit(POSE, axis) ? 2 : 0;
  }

  /** Two neighbours change sides within the ground that they cover. */
  private pass(a: number, b: number): void {
    const { edges } = this.boxes;
    for (let axis = 0; axis < 2; axis++) {
      const ends =
        Math.min(edges[4 * a + axis], edges[4 * b + axis]) +
        Math.max(edges[4 * a + axis + 2], edges[4 * b + axis + 2]);
      this.shift(0, axis, ends - this.middleTwice(a, axis));
      this.shift(POSE, axis, ends - this.middleTwice(b, axis));
    }
  }

  /** A piece takes another's centre, aspect and claim. */
  private replace(at: number, piece: number, other: number): void {
    const { boxes } = this;
    for (let axis = 0; axis < 2; axis++) {
      const apart = this.middleTwice(other, axis) - this.middleTwice(piece, axis);
      this.shift(at, axis, Math.round(apart / 2));
    }
    this.reform(at, piece, boxes.length(other, 1) / boxes.length(other, 0));
    this.poses[at + 4] = boxes.claims[other];
  }

  /** Gives a flexible piece's box this aspect, about its centre. */
  private reform(at: number, piece: number, wanted: number): void {
    const { boxes, poses } = this;
    const { fill, aspect } = boxes.site.pieces[piece];
    if (fill === 0) return;
    const area = boxes.length(piece, 0) * boxes.length(piece, 1);
    const width = Math.ceil(Math.sqrt(area / Math.max(aspect[0], Math.min(aspect[1], wanted))));
    for (let axis = 0; axis < 2; axis++) {
      const length = axis === 0 ? width : Math.round(area / width);
      poses[at + axis] += Math.floor((boxes.length(piece, axis) - length) / 2);
      poses[at + axis + 2] = poses[at + axis] + length;
    }
  }

  private middleTwice(box: number, axis: number): number {
    return this.boxes.edges[4 * box + axis] + this.boxes.edges[4 * box + axis + 2];
  }

  private fit(at: number, kept: number): boolean {
    const { pieces, frame } = this.boxes.site;
    return fitBox(pieces[this.pieces[at === 0 ? 0 : 1]], frame, this.poses, at, kept);
  }
}
