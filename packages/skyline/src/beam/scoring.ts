import type { Circuit, Rect } from '@floorplan/core';
import type { Guide } from '../guided/guide.js';
import type { Skyline } from './skyline.js';
import { SCORE } from '../parameters.js';
import type { RelationScore } from './relation-score.js';
import type { Windows } from './windows.js';
import type { Packing } from './packing.js';

/** How one attempt judges packings. All of it is in units of wasted area. */
export interface Scoring {
  /** The waste beyond which the blocks cannot fit. */
  readonly slack: number;
  /** What it is worth to have placed each block. */
  readonly values: Float64Array;
  readonly roughness: Roughness;
  readonly guide?: Guide;
  readonly relations?: RelationScore;
  readonly windows?: Windows;
}

/** What it is worth to put a piece there. Its figures come one by one, so that none is allocated. */
export function valueOf(
  { values, guide, relations }: Scoring,
  packing: Packing,
  piece: number,
  x: number,
  y: number,
  width: number,
  height: number,
): number {
  const block = packing.stock.block[piece];
  const floor = packing.skyline.y[packing.gap];
  const value = values[block] - (guide?.costAt(block, x + width / 2, floor + height / 2) ?? 0);
  return relations && packing.stock.isRelated[block]
    ? value + relations.valueAt(packing, piece, x, y, width, height)
    : value;
}

/** The waste that is to be expected from a skyline's steps and from cramped headroom. */
export class Roughness {
  private readonly obstacles: readonly Rect[];
  private readonly tolerance: number;
  private readonly stepSlope: number;
  private readonly crampedRoom: number;
  private readonly crampCost: number;

  constructor(
    private readonly stepCost: number,
    meanSide: number,
    { obstacles, tolerance }: Circuit,
  ) {
    this.obstacles = obstacles;
    this.tolerance = tolerance;
    this.stepSlope = stepCost / (SCORE.lowStep * meanSide);
    this.crampedRoom = SCORE.crampedRoom * meanSide;
    this.crampCost = stepCost / meanSide;
  }

  of(skyline: Skyline): number {
    const { y, count } = skyline;
    let waste = 0;
    for (let segment = 0; segment < count - 1; segment++) {
      waste += this.step(y[segment + 1] - y[segment]);
      waste += this.cramp(y[0] - y[segment]) * skyline.widthOf(segment);
    }
    for (const obstacle of this.obstacles) waste += this.below(obstacle, skyline);
    return waste;
  }

  /** The room under an obstacle is as cramped as that under the ceiling. */
  private below({ x: start, y: roof, width }: Rect, { x, y, count }: Skyline): number {
    let waste = 0;
    for (let segment = 1; segment < count - 1; segment++) {
      const span = Math.min(x[segment + 1], start + width) - Math.max(x[segment], start);
      if (span > 0) waste += span * this.cramp(roof - y[segment]);
    }
    return waste;
  }

  step(height: number): number {
    const cost = Math.abs(height) * this.stepSlope;
    return cost < this.stepCost ? cost : this.stepCost;
  }

  /** For each unit of width, under this much headroom. */
  cramp(room: number): number {
    const isCramped = room < this.crampedRoom && room > this.tolerance;
    return isCramped ? this.crampCost * (1 - room / this.crampedRoom) : 0;
  }
}
