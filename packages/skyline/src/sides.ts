import { SIDE_BITS, type Random, type Side } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import type { Packing } from './beam/packing.js';
import type { Stock } from './stock.js';
import { URGENCY } from './parameters.js';

const { left: LEFT, right: RIGHT, top: TOP, bottom: BOTTOM } = SIDE_BITS;

/** What it is worth to place a block that has few chances. Each attempt draws its own. */
export function drawUrgency({ blockCount, meanSide }: Stock, random: Random): number {
  const typical = Math.min(URGENCY.most, URGENCY.perRootBlock * Math.sqrt(blockCount));
  return typical * pow(2, 2 * random.next() - 1) * meanSide ** 2;
}

/** Adds to the values of held blocks, which have few chances and so must not wait for a perfect fit. */
export function favourHeldBlocks(values: Float64Array, stock: Stock, random: Random): void {
  if (stock.heldBlocks.length === 0) return;
  const urgency = drawUrgency(stock, random);
  for (const block of stock.heldBlocks) {
    const sides = stock.sides[block];
    const isCorner = sides & (LEFT | RIGHT) && sides & (TOP | BOTTOM);
    const noise = 0.75 + 0.5 * random.next();
    values[block] += urgency * (isCorner ? URGENCY.inCorner : 1) * noise;
  }
}

/** The least length that the blocks held to a side take up along it. */
export function lengthAlong(side: Side, stock: Stock): number {
  const lengths = side === 'left' || side === 'right' ? stock.leastThickness : stock.leastFoot;
  return stock.heldBlocks
    .filter((block) => stock.sides[block] & SIDE_BITS[side])
    .reduce((sum, block) => sum + lengths[block], 0);
}

/** The sides of the box that a block in this segment can reach, as `SIDE_BITS`. */
export function sidesOf({ skyline, box }: Packing, segment: number, tolerance: number): number {
  return (
    TOP |
    (skyline.y[segment] <= tolerance ? BOTTOM : 0) |
    (skyline.x[segment] <= tolerance ? LEFT : 0) |
    (skyline.x[segment + 1] >= box.width - tolerance ? RIGHT : 0)
  );
}

/** Whether each side of the box still has length enough for the blocks that must go there. */
export function hasRoomAtSides(packing: Packing, stock: Stock, tolerance: number): boolean {
  const { skyline, box } = packing;
  let [left, right, top, bottom] = [0, 0, 0, 0];
  let floorCorners = 0;
  for (let segment = 1; segment < skyline.count - 1; segment++) {
    const headroom = box.height - skyline.y[segment];
    const sides = sidesOf(packing, segment, tolerance);
    if (sides & LEFT) left = headroom;
    if (sides & RIGHT) right = headroom;
    if (headroom > tolerance) top += skyline.widthOf(segment);
    if (sides & BOTTOM) {
      bottom += skyline.widthOf(segment);
      floorCorners |= sides;
    }
  }
  for (const block of stock.heldBlocks) {
    if (!packing.isLeft(block)) continue;
    const sides = stock.sides[block];
    if (sides & LEFT) left -= stock.leastThickness[block];
    if (sides & RIGHT) right -= stock.leastThickness[block];
    if (sides & TOP) top -= stock.leastFoot[block];
    if (sides & BOTTOM) {
      bottom -= stock.leastFoot[block];
      if (sides & ~floorCorners && !stock.profile[stock.piecesOf[block][0]]) return false;
    }
  }
  return Math.min(left, right, top, bottom) >= -tolerance;
}
