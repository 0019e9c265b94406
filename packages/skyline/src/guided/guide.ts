import type { Layout } from '@floorplan/core';

/** Against a unit of distance sideways: the cost of lying too low, and the gain of being overdue. */
const EARLINESS = 0.8;
const URGENCY = 0.3;

/** Where the blocks would lie for short wires, and what it costs to put one elsewhere. */
export class Guide {
  /** The waste that it is worth to keep a typical block one unit of length nearer its place. */
  pull = 0;
  /** By how much the places are stretched, to suit the box. */
  scale = 1;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  /** The weight of each block's nets, with a mean of 1. */
  private readonly weight: Float64Array;

  constructor(layout: Layout, weights: Float64Array) {
    this.x = layout.x.map((x, block) => x + layout.width[block] / 2);
    this.y = layout.y.map((y, block) => y + layout.height[block] / 2);
    const mean = weights.reduce((sum, own) => sum + own, 0) / layout.count;
    this.weight = weights.map((own) => (mean > 0 ? own / mean : 1));
  }

  /**
   * The cost of a block's centre lying here. The skyline only rises, so a block whose place it has
   * passed gets worse by waiting, and is favoured.
   */
  costAt(block: number, x: number, y: number): number {
    const rise = this.scale * this.y[block] - y;
    const distance =
      Math.abs(x - this.scale * this.x[block]) + rise * (rise > 0 ? EARLINESS : URGENCY);
    return this.pull * this.weight[block] * distance;
  }
}
