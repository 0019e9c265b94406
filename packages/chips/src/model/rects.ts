import type { Point, Rect, Size } from '@floorplan/core';
import { disjoint, sharedArea } from '@floorplan/core/internal';

export const areaOf = (rects: readonly Pick<Rect, 'width' | 'height'>[]): number =>
  rects.reduce((sum, { width, height }) => sum + width * height, 0);

/** Far below any database unit. */
const TOLERANCE = 1e-6;

/** Whether a point or a box lies within a rectangle, or on its edge. */
export function holds(rect: Rect, { x, y, width = 0, height = 0 }: Point & Partial<Size>): boolean {
  const [right, top] = [rect.x + rect.width, rect.y + rect.height];
  return Math.max(rect.x - x, rect.y - y, x + width - right, y + height - top) < TOLERANCE;
}

/** What is left of some rectangles once the holes are cut out of them, but for slivers from rounding. */
export function without(rects: readonly Rect[], holes: readonly Rect[]): Rect[] {
  return rects.flatMap((rect) => {
    const inside = holes.filter((hole) => sharedArea(rect, hole) > 0);
    return disjoint([...inside, rect])
      .slice(disjoint(inside).length)
      .filter(({ width, height }) => Math.min(width, height) > 1e-9 * (rect.width + rect.height));
  });
}
