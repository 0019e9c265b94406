import { SIDE_BITS, type Circuit } from '@floorplan/core';

/** The range of the blocks' centres along one axis. */
export class Range {
  private readonly least: number[] = [];
  private readonly most: number[] = [];

  constructor(
    circuit: Circuit | undefined,
    axis: 0 | 1,
    private readonly length: number,
    private readonly size: Float64Array,
  ) {
    const { left, right, bottom, top } = SIDE_BITS;
    const [low, high] = axis === 0 ? [left, right] : [bottom, top];
    circuit?.blocks.forEach(({ sides, variants: [{ halo }] }, block) => {
      const least = this.leastOf(block) - (halo ? Math.min(halo[axis], halo[axis + 2]) : 0);
      this.least.push(sides & high && !(sides & low) ? length - least : least);
      this.most.push(sides & low ? least : length - least);
    });
  }

  leastOf(block: number): number {
    const { least, length, size } = this;
    return block < least.length ? least[block] : Math.min(length, size[block]) / 2;
  }

  mostOf(block: number): number {
    return block < this.most.length ? this.most[block] : this.length - this.leastOf(block);
  }

  /** Where the block begins. The kernel's single precision may have put its centre just out of range. */
  startAt(block: number, centre: number): number {
    const allowed = Math.max(this.leastOf(block), Math.min(this.mostOf(block), centre));
    return allowed - this.size[block] / 2;
  }
}
