import type { Point, Rect } from '@floorplan/core';
import { boxAround } from './bounds.js';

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
      at % 2
        ? boxAround([
            { x: xs[index], y: crossings[at - 1] },
            { x: right, y },
          ])
        : [],
    );
  });
}
