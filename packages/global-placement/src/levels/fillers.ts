import { Layout, type Random } from '@floorplan/core';
import type { DensityField } from '../density.js';
import { FILLERS } from './parameters.js';

/**
 * A copy of the layout with fillers after its blocks. They take up the room that the moving blocks
 * leave, so that those gather at their full density, and do not thin out over the whole box.
 */
export function withFillers(
  layout: Layout,
  moving: readonly number[],
  field: DensityField,
  random: Random,
): Layout {
  const { bins, box } = field;
  const { x, y, width, height } = layout;
  for (const at of moving) field.add(x[at], y[at], width[at], height[at]);
  const density = field.density();
  const spareBins = density.reduce((sum, share) => sum + 1 - share, 0);
  const most = Math.max(FILLERS.fewest, moving.length);
  const count = Math.max(0, Math.min(most, Math.floor(spareBins / FILLERS.side ** 2)));

  const filled = new Layout(layout.count + count).copyFrom(layout);
  const [binWidth, binHeight] = [box.width / bins, box.height / bins];
  const side = Math.sqrt(spareBins / count);
  filled.width.fill(side * binWidth, layout.count);
  filled.height.fill(side * binHeight, layout.count);
  const roomEach = density.reduce((sum, share) => sum + Math.max(0, 1 - share), 0) / count;
  let [next, room] = [layout.count, roomEach / 2];
  for (let at = 0; at < bins * bins && next < filled.count; at++) {
    // In Z-order, bins that follow each other lie close together.
    const [column, row] = [evenBits(at), evenBits(at >> 1)];
    room += Math.max(0, 1 - density[row * bins + column]);
    if (room < roomEach) continue;
    room -= roomEach;
    filled.x[next] = (column + random.next() - side / 2) * binWidth;
    filled.y[next++] = (row + random.next() - side / 2) * binHeight;
  }
  return filled;
}

function evenBits(code: number): number {
  let bits = 0;
  for (let bit = 0; code >> (2 * bit) > 0; bit++) bits |= ((code >> (2 * bit)) & 1) << bit;
  return bits;
}
