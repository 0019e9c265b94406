import type { Point, Rect } from '@floorplan/core';
import { disjoint, sharedArea } from '@floorplan/core/internal';

export const areaOf = (rects: readonly Pick<Rect, 'width' | 'height'>[]): number =>
  rects.reduce((sum, { width, height }) => sum + width * height, 0);

const between = (left: number, bottom: number, right: number, top: number): Rect => ({
  x: left,
  y: bottom,
  width: right - left,
  height: top - bottom,
});

export function boxAround(corners: readonly Point[]): Rect {
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  return between(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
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

/** A rectilinear polygon as upright strips. Two corners are a rectangle. */
export function stripsOf(corners: readonly Point[]): Rect[] {
  if (corners.length <= 2) return [boxAround(corners)];
  const xs = [...new Set(corners.map(({ x }) => x))].sort((a, b) => a - b);
  return xs.slice(1).flatMap((right, index) => {
    const middle = (xs[index] + right) / 2;
    const crossings = corners
      .filter(({ x }, at) => x < middle !== corners[(at + 1) % corners.length].x < middle)
      .map(({ y }) => y)
      .sort((a, b) => a - b);
    return crossings.flatMap((y, at) =>
      at % 2 ? between(xs[index], crossings[at - 1], right, y) : [],
    );
  });
}
