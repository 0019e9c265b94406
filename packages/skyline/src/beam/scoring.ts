import type { Circuit, Rect } from '@floorplan/core';
import type { Guide } from '../guided/guide.js';
import type { Skyline } from './skyline.js';

/** A step in the skyline costs less while it is lower than this share of a block's side. */
const LOW_STEP = 1 / 30;
/** Headroom of less than this many block sides is hard to fill exactly. */
const CRAMPED_SIDES = 2;

/** How one attempt judges packings. All of it is in units of wasted area. */
export interface Scoring {
  /** The waste beyond which the blocks cannot fit. */
  readonly slack: number;
  /** What it is worth to have placed each block. */
  readonly values: Float64Array;
  readonly roughness: Roughness;
  readonly guide?: Guide;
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
    this.stepSlope = stepCost / (LOW_STEP * meanSide);
    this.crampedRoom = CRAMPED_SIDES * meanSide;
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
