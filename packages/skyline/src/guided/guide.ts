import type { Circuit, Layout, Size } from '@floorplan/core';
import { takenArea } from '@floorplan/core/internal';
import { GUIDE } from '../parameters.js';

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
      Math.abs(x - this.scale * this.x[block]) +
      rise * (rise > 0 ? GUIDE.earliness : GUIDE.lateness);
    return this.pull * this.weight[block] * distance;
  }
}

/** A box of the layout's shape, in which the circuit has this whitespace. */
export function boxAround(circuit: Circuit, layout: Layout, whitespace: number): Size {
  const { width, height } = layout.extent();
  const scale = Math.sqrt((takenArea(circuit) * (1 + whitespace)) / (width * height));
  return { width: scale * width, height: scale * height };
}
