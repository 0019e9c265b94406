import { RELAXATION } from '../parameters.js';

/** The blocks that may be moving. Soon only a jam's are, and a step then costs nothing for the rest. */
export class Awake {
  /** The first `count` of these. */
  readonly blocks: Int32Array;
  count: number;
  /** By item, the steps until it falls asleep. Obstacles never wake. */
  readonly stepsLeft: Uint8Array;

  constructor(
    private readonly blockCount: number,
    itemCount: number,
  ) {
    this.blocks = new Int32Array(blockCount).map((_, block) => block);
    this.count = blockCount;
    this.stepsLeft = new Uint8Array(itemCount + 1).fill(RELAXATION.patience, 0, blockCount);
  }

  rouse(item: number): void {
    if (item >= this.blockCount) return;
    if (this.stepsLeft[item] === 0) this.blocks[this.count++] = item;
    this.stepsLeft[item] = RELAXATION.patience;
  }

  rouseAll(): void {
    for (let block = 0; block < this.blockCount; block++) this.rouse(block);
  }

  /** The share of its momentum that a block keeps where nothing pushes it. It is none in its last step awake. */
  drift(block: number): number {
    return (this.stepsLeft[block] - 1) / RELAXATION.patience;
  }

  /** Ends a step. */
  tire(): void {
    const { blocks, stepsLeft, count } = this;
    let kept = 0;
    for (let slot = 0; slot < count; slot++) {
      if (--stepsLeft[blocks[slot]] > 0) blocks[kept++] = blocks[slot];
    }
    this.count = kept;
  }
}
