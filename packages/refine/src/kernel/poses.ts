import type { Floor } from '../floor/floor.js';

/** The kernel's `Pose`: five doubles, and then two integers in the room of a sixth. */
const [CENTRE_X, CENTRE_Y, HALF_X, HALF_Y, WEIGHT, DOUBLES] = [0, 1, 2, 3, 4, 6];
const [ORIENTATION, ID, INTEGERS] = [10, 11, 12];
export const POSE_BYTES = 8 * DOUBLES;

/** Poses in the kernel's form, in its memory or in any other. */
export class Poses {
  private readonly doubles: Float64Array;
  private readonly integers: Int32Array;

  constructor(buffer: ArrayBufferLike, address: number, count: number) {
    this.doubles = new Float64Array(buffer, address, count * DOUBLES);
    this.integers = new Int32Array(buffer, address, count * INTEGERS);
  }

  idOf(slot: number): number {
    return this.integers[slot * INTEGERS + ID];
  }

  resetWeights(): void {
    for (let at = WEIGHT; at < this.doubles.length; at += DOUBLES) this.doubles[at] = 1;
  }

  /** Notes in a slot where an item is on the floor. */
  take(slot: number, { x, y, orientation, blockCount }: Floor, item: number): void {
    const { doubles, integers } = this;
    doubles[slot * DOUBLES + CENTRE_X] = x.centre[item];
    doubles[slot * DOUBLES + CENTRE_Y] = y.centre[item];
    doubles[slot * DOUBLES + HALF_X] = x.half[item];
    doubles[slot * DOUBLES + HALF_Y] = y.half[item];
    integers[slot * INTEGERS + ORIENTATION] = item < blockCount ? orientation[item] : 0;
    integers[slot * INTEGERS + ID] = item;
  }

  /** Puts a slot's block on the floor as the slot has it. */
  give(slot: number, { x, y, orientation }: Floor): void {
    const { doubles } = this;
    const block = this.idOf(slot);
    x.centre[block] = doubles[slot * DOUBLES + CENTRE_X];
    y.centre[block] = doubles[slot * DOUBLES + CENTRE_Y];
    x.half[block] = doubles[slot * DOUBLES + HALF_X];
    y.half[block] = doubles[slot * DOUBLES + HALF_Y];
    orientation[block] = this.integers[slot * INTEGERS + ORIENTATION];
  }

  copyFrom(other: Poses): void {
    this.integers.set(other.integers);
  }

  /** Takes the first `count` of other poses, each into the slot of its item. */
  file(other: Poses, count: number): void {
    for (let slot = 0; slot < count; slot++) {
      const to = other.idOf(slot) * INTEGERS;
      for (let at = 0; at < INTEGERS; at++)
        this.integers[to + at] = other.integers[slot * INTEGERS + at];
    }
  }
}
