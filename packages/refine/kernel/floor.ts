import { clamp, isAtMost, minus, narrow, pair, plus, times } from './pairs';
import { Records, records } from '../../../tooling/kernel/records';

export const ORIENTATIONS = 8;
/** Just under a half, so that blocks that touch halfway between grid lines all round the same way. */
const ROUNDING = 0.4999;

/** Where an item is. `Poses` in ../src/kernel reads and writes these. */
@unmanaged
export class Pose {
  centre: v128;
  half: v128;
  /** How dear its overlaps are. */
  weight: f64;
  orientation: i32;
  /** The item's number. */
  id: i32;

  moveTo(other: Pose): void {
    this.centre = other.centre;
    this.half = other.half;
    this.weight = other.weight;
    this.orientation = other.orientation;
  }
}

@unmanaged
export class Variant {
  half: v128;
  orientation: i32;
}

/** One of a polygon's rectangles. Its centre is measured from the polygon's. */
@unmanaged
export class Part {
  centre: v128;
  half: v128;
}

/** What an item is like in one orientation. */
@unmanaged
export class Facing {
  /** The halo, which may reach past the walls and over keep-outs. */
  before: v128;
  behind: v128;
  /** A rectangle has none. */
  parts: Records<Part>;
  partCount: i32;
}

/** What does not change about a block or an obstacle. */
@unmanaged
export class Shape {
  /** Infinite towards the walls that it must touch. */
  pull: v128;
  /** A soft block's half width lies between these, and times its half height is `quarterArea`. */
  narrowest: f64;
  widest: f64;
  quarterArea: f64;
  /** A byte for each orientation, with a bit for each that moves only the pins. */
  flips: u64;
  variants: Records<Variant>;
  variantCount: i32;
  facings: Records<Facing>;
  /** Whether its box does not tell what it overlaps. */
  hasParts: bool;
  isKeepout: bool;
  isLarge: bool;
  isTied: bool;

  get isSoft(): bool {
    return this.widest > 0;
  }
}

/** The blocks, and after them the obstacles, as they were when the phase began. */
@unmanaged
class Floor {
  /** Where the far walls are. */
  length: v128;
  /** The grid's steps, or zeros. */
  step: v128;
  /** The side of a typical block. */
  unit: f64;
  /** Brings lengths near 1, as floats have a narrow range. A power of two, so it rounds nothing. */
  scale: f64;
  tolerance: f64;
  /** Items that are nearer than this count as overlapping. It is at least −`tolerance`. */
  clearance: f64;
  blockCount: i32;
  itemCount: i32;
  shapes: Records<Shape>;
  poses: Records<Pose>;
  /** Without a grid and halos, a block may lie anywhere between the walls. */
  isPlain: bool;

  setUp(blockCount: i32, itemCount: i32): void {
    this.blockCount = blockCount;
    this.itemCount = itemCount;
    this.shapes = records<Shape>(itemCount);
    this.poses = records<Pose>(itemCount);
    const bare = records<Facing>(ORIENTATIONS);
    for (let id = 0; id < itemCount; id++) this.shapes.at(id).facings = bare;
  }

  /** Whether a block of this size and orientation fits in the box. */
  holds(shape: Shape, half: v128, orientation: i32): bool {
    let room = plus(this.length, f64x2.splat(this.tolerance));
    if (!this.isPlain) {
      const facing = shape.facings.at(orientation);
      room = plus(room, plus(facing.before, facing.behind));
    }
    return isAtMost(times(half, 2), room);
  }

  /** The nearest centre at which a block is inside the box, on the grid and on its sides. */
  allowed(shape: Shape, centre: v128, half: v128, orientation: i32): v128 {
    if (this.isPlain) return clamp(plus(centre, shape.pull), half, minus(this.length, half));
    const facing = shape.facings.at(orientation);
    return clamp(
      plus(plus(this.round(minus(centre, half)), half), shape.pull),
      minus(half, facing.before),
      minus(plus(this.length, facing.behind), half),
    );
  }

  /** Two pairs of lengths as four floats, times `scale`. */
  toFloats(first: v128, second: v128): v128 {
    return narrow(times(first, this.scale), times(second, this.scale));
  }

  private round(position: v128): v128 {
    const step = this.step;
    const steps = f64x2.floor(plus(f64x2.div(position, step), f64x2.splat(ROUNDING)));
    return v128.bitselect(f64x2.mul(steps, step), position, f64x2.gt(step, pair(0, 0)));
  }
}

export const floor = changetype<Floor>(memory.data(offsetof<Floor>(), 16));
