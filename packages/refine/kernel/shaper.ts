// Each of these gives a step another shape, if its block has one that fits in the box.

import { floor, Pose, Variant } from './floor';
import { apart, pair, xOf, yOf } from './pairs';
import { random } from './random';
import { blockOf } from './proposal';

/** The shape that is most like one of this half size. */
export function imitate(step: Pose, model: v128): void {
  const shape = blockOf(step).shape;
  if (shape.isSoft) return stretch(step, sqrt((shape.quarterArea * xOf(model)) / yOf(model)));
  let nearest = shape.variants.at(0);
  let least = Infinity;
  for (let at = 0; at < shape.variantCount; at++) {
    const variant = shape.variants.at(at);
    const own = misfit(variant.half, model);
    nearest = select(variant, nearest, own < least);
    least = select(own, least, own < least);
  }
  if (least < misfit(step.half, model)) take(step, nearest);
}

/** Any variant. */
export function vary(step: Pose): void {
  const shape = blockOf(step).shape;
  let at = random.below(shape.variantCount);
  // Keeping the shape would be no move at all, unless a flip follows.
  if (shape.flips === 0 && shape.variants.at(at).orientation === step.orientation) at++;
  take(step, shape.variants.at(at < shape.variantCount ? at : 0));
}

/** A soft block's shape that is nearest to this half width. */
export function stretch(step: Pose, wanted: f64): void {
  const shape = blockOf(step).shape;
  const across = min(shape.widest, max(shape.narrowest, wanted));
  const half = pair(across, shape.quarterArea / across);
  if (floor.holds(shape, half, step.orientation)) step.half = half;
}

/** Perhaps mirrors the shape, or rotates it so that only the pins move. */
export function flip(step: Pose): void {
  let choices = u32(blockOf(step).shape.flips >> (8 * step.orientation)) & 0xff;
  if (choices === 0) return;
  for (let skipped = random.below(popcnt(choices)); skipped > 0; skipped--) choices &= choices - 1;
  step.orientation = ctz(choices);
}

function misfit(half: v128, model: v128): f64 {
  const difference = apart(half, model);
  return xOf(difference) + yOf(difference);
}

function take(step: Pose, variant: Variant): void {
  if (!floor.holds(blockOf(step).shape, variant.half, variant.orientation)) return;
  step.half = variant.half;
  step.orientation = variant.orientation;
}
