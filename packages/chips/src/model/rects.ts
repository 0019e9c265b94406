import type { Rect } from '@floorplan/core';
import { disjoint, sharedArea } from '@floorplan/core/internal';

export const areaOf = (rects: readonly Pick<Rect, 'width' | 'height'>[]): number =>
  rects.reduce((sum, { width, height }) => sum + width * height, 0);

/** What is left of some rectangles once the holes are cut out of them, but for slivers from rounding. */
export function without(rects: readonly Rect[], holes: readonly Rect[]): Rect[] {
  return rects.flatMap((rect) => {
    const inside = holes.filter((hole) => sharedArea(rect, hole) > 0);
    return disjoint([...inside, rect])
      .slice(disjoint(inside).length)
      .filter(({ width, height }) => Math.min(width, height) > 1e-9 * (rect.width + rect.height));
  });
}
