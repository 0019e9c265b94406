import { Frame, type Random } from '@floorplan/core';
import { pow, type Cost } from '@floorplan/core/internal';
import type { Axis } from '../floor/axis.js';
import type { Floor } from '../floor/floor.js';

/** The far walls of a box whose size is free. They move as a piston does, with all behind them. */
export class Walls {
  private readonly frame: Frame;
  private readonly blockArea: number;

  constructor(
    private readonly floor: Floor,
    private readonly random: Random,
  ) {
    this.frame = new Frame(floor.circuit);
    this.blockArea = floor.blocks.reduce((sum, { area }) => sum + area, 0);
  }

  /** What the chip would cost if it ended at the walls. */
  price(cost: Cost): number {
    const { frame, floor } = this;
    return cost.ofChip(frame.chipWidth(floor.x.length), frame.chipHeight(floor.y.length));
  }

  get canMove(): boolean {
    return this.floor.x.isElastic || this.floor.y.isElastic;
  }

  /**
   * Moves each wall at random while blocks shift by up to `stride`. Returns whether the new box has room for the
   * blocks and is no farther from the aspect range.
   */
  shift(stride: number): boolean {
    const { floor, frame } = this;
    const { x, y } = floor;
    const excess = frame.excess(x.length, y.length);
    const leastArea = Math.min(this.blockArea, x.length * y.length);
    for (const axis of [x, y]) {
      const change = pow(2 * this.random.next() - 1, 3) * Math.max(2 * axis.step, stride);
      this.moveWall(axis, axis.round(axis.length + change));
    }
    floor.refile();
    return (
      frame.excess(x.length, y.length) <= excess &&
      x.length * y.length >= leastArea &&
      floor.blocks.every((_, block) => floor.holds(block, 2 * x.half[block], 2 * y.half[block]))
    );
  }

  private moveWall(axis: Axis, wanted: number): void {
    const { centre, half, length } = axis;
    axis.length = Math.min(axis.longest, Math.max(axis.shortest, wanted));
    for (let block = 0; block < this.floor.blockCount; block++) {
      centre[block] = axis.allowed(block, (centre[block] * axis.length) / length, half[block]);
    }
  }
}
