import { floor, Part, Pose, Shape } from './floor';
import { apart, minus, pair, plus, times, xOf, yOf } from './pairs';
import { Records } from '../../../tooling/kernel/records';

/** Stand in for the parts of two items that are rectangles. */
const BOXES = changetype<Records<Part>>(memory.data(2 * offsetof<Part>(), 16));

/**
 * The product of how far two rectangles must move to part along each axis. Unlike their common
 * area, it shows a small block the way out of a large one.
 */
export function overlapOfBoxes(centreA: v128, halfA: v128, centreB: v128, halfB: v128): f64 {
  const reach = plus(plus(halfA, halfB), f64x2.splat(floor.clearance));
  const depth = f64x2.pmax(pair(0, 0), minus(reach, apart(centreA, centreB)));
  return xOf(depth) * yOf(depth);
}

export function overlapOfParts(a: Pose, shapeA: Shape, b: Pose, shapeB: Shape): f64 {
  const partsOfA = partsOf(a, shapeA, shapeB, BOXES.at(0));
  const partsOfB = partsOf(b, shapeB, shapeA, BOXES.at(1));
  const countA = max(1, shapeA.facings.at(a.orientation).partCount);
  const countB = max(1, shapeB.facings.at(b.orientation).partCount);
  let sum: f64 = 0;
  for (let ofA = 0; ofA < countA; ofA++) {
    const p = partsOfA.at(ofA);
    for (let ofB = 0; ofB < countB; ofB++) {
      const q = partsOfB.at(ofB);
      sum += overlapOfBoxes(plus(a.centre, p.centre), p.half, plus(b.centre, q.centre), q.half);
    }
  }
  return sum;
}

/** The rectangles of an item that `other` must keep out of. A keep-out may lie under a halo. */
function partsOf(pose: Pose, shape: Shape, other: Shape, box: Part): Records<Part> {
  const facing = shape.facings.at(pose.orientation);
  if (facing.partCount > 0) return facing.parts;
  const share = other.isKeepout ? 0.5 : 0;
  box.centre = times(minus(facing.before, facing.behind), share);
  box.half = minus(pose.half, times(plus(facing.before, facing.behind), share));
  return changetype<Records<Part>>(box);
}
