// The kernel's form of core's relation.ts, for boxes that are their blocks' own.

import { Records } from '../../../tooling/kernel/records';
import { Pose } from './floor';

/** A module, or the frame. */
@unmanaged
export class Box {
  /** Where it is on the accepted floor. */
  rest: Pose;
  /** The same, or its step while a move is proposed. */
  pose: Pose;
  /** −1 if it cannot move. */
  block: i32;
}

/** Two boxes are equally long, or a place on `to` lies from `least` to `most` beyond one on `from`. */
@unmanaged
export class Relation {
  /** From −1 at a box's start to 1 at its end. */
  fromAnchor: f64;
  toAnchor: f64;
  least: f64;
  most: f64;
  from: Box;
  to: Box;
  axis: i32;
  isLength: bool;

  /** By how much `to` must move or grow for it to hold. */
  shortfall(): f64 {
    const axis = this.axis;
    const from = this.from.pose;
    const to = this.to.pose;
    if (this.isLength) return 2 * (halfOf(from, axis) - halfOf(to, axis));
    const start = centreOf(from, axis) + this.fromAnchor * halfOf(from, axis);
    const apart = centreOf(to, axis) + this.toAnchor * halfOf(to, axis) - start;
    return apart < this.least ? this.least - apart : apart > this.most ? this.most - apart : 0;
  }
}

/** Relations that are worth meeting only together. */
@unmanaged
export class Clause {
  relations: Records<Relation>;
  count: i32;
}

export function centreOf(pose: Pose, axis: i32): f64 {
  return load<f64>(changetype<usize>(pose) + 8 * axis, offsetof<Pose>('centre'));
}

export function halfOf(pose: Pose, axis: i32): f64 {
  return load<f64>(changetype<usize>(pose) + 8 * axis, offsetof<Pose>('half'));
}
