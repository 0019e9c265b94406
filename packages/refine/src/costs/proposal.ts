import type { Floor } from '../floor/floor.js';
import { POSE_BYTES, Poses } from '../kernel/poses.js';

/** A move has one or two blocks, and the partners that they drag along. */
export const MOST_BLOCKS = 16;

/** The kernel's proposed move, as it can be made on the floor and changed there. */
export class Proposal {
  size = 0;
  readonly blocks = new Int32Array(MOST_BLOCKS);
  private readonly before = new Poses(new ArrayBuffer(MOST_BLOCKS * POSE_BYTES), 0, MOST_BLOCKS);

  constructor(
    private readonly floor: Floor,
    private readonly steps: Poses,
  ) {}

  read(size: number): void {
    this.size = size;
    for (let slot = 0; slot < size; slot++) this.blocks[slot] = this.steps.idOf(slot);
  }

  make(): void {
    const { floor, blocks } = this;
    for (let slot = 0; slot < this.size; slot++) {
      this.before.take(slot, floor, blocks[slot]);
      this.steps.give(slot, floor);
      floor.ties?.follow(blocks[slot]);
    }
  }

  /** While the move is made, lets one more block be changed on the floor, if there is room for it. */
  enlist(block: number): boolean {
    if (this.size === MOST_BLOCKS) return false;
    for (let slot = 0; slot < this.size; slot++) if (this.blocks[slot] === block) return false;
    this.before.take(this.size, this.floor, block);
    this.blocks[this.size++] = block;
    return true;
  }

  /** Takes the move off the floor. The kernel gets it as it was changed there. */
  undo(): void {
    const { floor, blocks } = this;
    for (let slot = 0; slot < this.size; slot++) {
      this.steps.take(slot, floor, blocks[slot]);
      this.before.give(slot, floor);
      floor.ties?.follow(blocks[slot]);
    }
  }
}
