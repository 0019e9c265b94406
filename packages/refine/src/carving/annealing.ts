import type { Random } from '@floorplan/core';
import { log } from '@floorplan/core/internal';
import { POSE, type Boxes } from './boxes.js';
import { Moves } from './moves.js';
import { BATCH, LEAST_SHORTAGE, REACH, RESERVE_RATE, URGENCY } from './parameters.js';
import type { Wires } from './wires.js';

/** In units of wirelength. */
export interface Prices {
  readonly temperature: number;
  /** Of the square of the share of its area that a piece lacks, with its reserve. */
  readonly stiffness: number;
  /** Present where shapes count. `shortage` prices that share itself, without the reserve. */
  readonly shaping?: {
    readonly shortage: number;
    readonly fault: number;
    readonly corner: number;
    readonly mendsShortage: boolean;
  };
}

/** What is known of each piece's shape: the area that its bites share, its faults, and its corners beyond four. */
const [REGAINED, FAULTS, CORNERS, SHAPE] = [0, 1, 2, 3];

/** One move is not expected to save more corners than this. */
const MOST_CORNERS_SAVED = 4;

/** Anneals the boxes for their wires, with a price on each piece's lack of area. */
export class Annealing {
  private readonly moves: Moves;
  private readonly areas: Float64Array;
  private readonly fills: Float64Array;
  /** A piece's side over the typical one's, by which its prices are scaled. */
  private readonly weights: Float64Array;
  /** The multipliers of an augmented Lagrangian: they let a mild price keep the areas on average. */
  private readonly reserves: Float64Array;
  private readonly urgencies: Float64Array;
  private readonly penalties: Float64Array;
  private readonly shapes: Float64Array;
  private readonly newPenalties: Float64Array;
  private readonly shapesBefore: Float64Array;
  private stiffness = 0;
  private shortagePrice = 0;
  private faultPrice = 0;
  private cornerPrice = 0;
  private isShaping = false;

  constructor(
    private readonly boxes: Boxes,
    private readonly wires: Wires,
    private readonly random: Random,
  ) {
    const { pieces } = boxes.site;
    this.moves = new Moves(boxes, random);
    this.areas = Float64Array.from(pieces, ({ area }) => area);
    this.fills = Float64Array.from(pieces, ({ fill }) => fill);
    const meanArea = this.areas.reduce((sum, area) => sum + area) / pieces.length;
    this.weights = this.areas.map((area) => Math.sqrt(area / meanArea));
    this.reserves = new Float64Array(pieces.length);
    this.urgencies = new Float64Array(pieces.length).fill(1);
    this.penalties = new Float64Array(pieces.length);
    this.newPenalties = new Float64Array(pieces.length);
    this.shapes = new Float64Array(SHAPE * pieces.length);
    this.shapesBefore = new Float64Array(SHAPE * pieces.length);
  }

  /** Whether every piece has its area and a faultless shape. Only shaping can tell. */
  get isLegal(): boolean {
    const isSound = (_: number, piece: number): boolean =>
      this.shortage(piece) <= 0 && this.shapes[SHAPE * piece + FAULTS] === 0;
    return this.isShaping && this.areas.every(isSound);
  }

  /** Beyond those of rectangles. */
  get corners(): number {
    return this.areas.reduce((sum, _, piece) => sum + this.shapes[SHAPE * piece + CORNERS], 0);
  }

  /** About what the wirelength would be, were the shortages made good. */
  get estimate(): number {
    const price = (piece: number): number =>
      this.stiffness * this.weights[piece] * this.reserves[piece] * this.shortage(piece);
    return this.areas.reduce((sum, _, piece) => sum + price(piece), this.wires.total);
  }

  run(count: number, prices: Prices): void {
    const { moves, random, boxes, wires } = this;
    this.reprice(prices, count / (BATCH.movesPerBlock * this.areas.length));
    let [tried, taken] = [0, 0];
    for (let made = 0; made < count; made++) {
      const moved = moves.propose(this.isShaping);
      if (moved === 0) continue;
      const isTaken = this.attempt(moved, -prices.temperature * log(1 - random.next()));
      if (isTaken) {
        boxes.commit();
        wires.commit();
      } else {
        boxes.revert();
        wires.revert();
      }
      tried += +moves.isSmall;
      taken += +(moves.isSmall && isTaken);
    }
    const reach = moves.reach * (1 + (taken - REACH.acceptance * tried) / (tried + 1));
    moves.reach = Math.max(REACH.least, Math.min(REACH.most, reach));
  }

  /** `pace` is the share of a whole batch that follows, as many pieces get only a part of one at a time. */
  private reprice({ stiffness, shaping }: Prices, pace: number): void {
    const { reserves, urgencies } = this;
    const kept = this.stiffness / stiffness;
    const startsShaping = shaping && !this.isShaping;
    this.moves.faulty.length = 0;
    this.stiffness = stiffness;
    this.isShaping = shaping !== undefined;
    this.shortagePrice = shaping?.shortage ?? 0;
    this.faultPrice = shaping?.fault ?? 0;
    this.cornerPrice = shaping?.corner ?? 0;
    for (let piece = 0; piece < reserves.length; piece++) {
      if (startsShaping) this.measure(piece);
      const isFaulty = this.shapes[SHAPE * piece + FAULTS] > 0;
      const urgency = urgencies[piece] * (1 + pace * (isFaulty ? URGENCY.growth : -URGENCY.decay));
      urgencies[piece] = Math.max(1, Math.min(URGENCY.most, urgency));
      if (isFaulty || (shaping?.mendsShortage && this.shortage(piece) > 0))
        this.moves.faulty.push(piece);
      reserves[piece] = Math.max(
        0,
        kept * reserves[piece] + pace * RESERVE_RATE * this.shortage(piece),
      );
      this.penalties[piece] = this.penalty(piece);
    }
  }

  /** Whether the proposed move costs less than `allowance`. Shapes are slow to measure, and so come last. */
  private attempt(moved: number, allowance: number): boolean {
    const { boxes, wires, shapes, shapesBefore } = this;
    const { pieces, poses } = this.moves;
    let wire = 0;
    for (let at = 0; at < moved; at++) {
      wire = wires.move(pieces[at], poses, POSE * at);
      boxes.move(pieces[at], poses, POSE * at);
    }
    const { touched, touchedCount } = boxes;
    let change = wire + this.penaltyChange();
    if (this.isShaping) {
      let hope = MOST_CORNERS_SAVED * this.cornerPrice;
      for (let at = 0; at < touchedCount; at++) hope += this.faultPenalty(touched[at]);
      if (change - hope >= allowance) return false;
      for (let at = 0; at < touchedCount; at++) {
        copyShape(shapes, touched[at], shapesBefore, at);
        this.measure(touched[at]);
      }
      change = wire + this.penaltyChange();
      if (change >= allowance)
        for (let at = 0; at < touchedCount; at++) copyShape(shapesBefore, at, shapes, touched[at]);
    }
    if (change >= allowance) return false;
    for (let at = 0; at < touchedCount; at++) this.penalties[touched[at]] = this.newPenalties[at];
    return true;
  }

  private penaltyChange(): number {
    const { touched, touchedCount } = this.boxes;
    let change = 0;
    for (let at = 0; at < touchedCount; at++) {
      this.newPenalties[at] = this.penalty(touched[at]);
      change += this.newPenalties[at] - this.penalties[touched[at]];
    }
    return change;
  }

  private measure(piece: number): void {
    const { boxes, shapes } = this;
    if (this.fills[piece] === 0) return;
    const { area, faults, corners } = boxes.shapeOf(piece);
    const boxArea = boxes.length(piece, 0) * boxes.length(piece, 1);
    shapes[SHAPE * piece + REGAINED] = area - (boxArea - boxes.lost[piece]);
    shapes[SHAPE * piece + FAULTS] = faults;
    shapes[SHAPE * piece + CORNERS] = corners - 4;
  }

  /** The share of its area that a piece lacks, which is negative where it has more. */
  private shortage(piece: number): number {
    const { boxes } = this;
    const area = this.areas[piece];
    const boxArea = boxes.length(piece, 0) * boxes.length(piece, 1);
    const own = boxArea - boxes.lost[piece] + this.shapes[SHAPE * piece + REGAINED];
    return (Math.max(area, this.fills[piece] * boxArea) - own) / area;
  }

  private faultPenalty(piece: number): number {
    return this.faultPrice * this.urgencies[piece] * this.shapes[SHAPE * piece + FAULTS];
  }

  private penalty(piece: number): number {
    const shortage = this.shortage(piece);
    const strain = Math.max(0, shortage + this.reserves[piece]);
    const ofArea = 0.5 * this.stiffness * strain * strain;
    if (!this.isShaping) return this.weights[piece] * ofArea;
    return (
      this.weights[piece] *
        (ofArea + (shortage > 0 ? this.shortagePrice * (shortage + LEAST_SHORTAGE) : 0)) +
      this.faultPenalty(piece) +
      this.cornerPrice * this.shapes[SHAPE * piece + CORNERS]
    );
  }
}

function copyShape(from: Float64Array, source: number, to: Float64Array, target: number): void {
  for (let at = 0; at < SHAPE; at++) to[SHAPE * target + at] = from[SHAPE * source + at];
}
