import { LEFTOVERS } from './parameters.js';

/** Learns which blocks failed attempts leave over, so that later attempts place those sooner. */
export class Leftovers {
  /** By block, a share of its usual value. */
  readonly bonus: Float64Array;

  constructor(blockCount: number) {
    this.bonus = new Float64Array(blockCount);
  }

  add(leftOver: readonly number[]): void {
    const { bonus } = this;
    bonus.set(bonus.map((old) => LEFTOVERS.memory * old));
    for (const block of leftOver) bonus[block] += (1 - LEFTOVERS.memory) * LEFTOVERS.mostBonus;
  }
}
