import type { Point, Rect } from '@floorplan/core';
import { boxAround } from './bounds.js';

/** Tracing tests each tile against each rectangle. Real outlines have a handful. */
const MOST_TILES = 900;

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

/** The corners of what some rectangles cover, unless that has a hole or several parts. */
export function outlineOf(rects: readonly Rect[]): Point[] | undefined {
  const levels = (lengths: number[]): number[] =>
    [...new Set(lengths.map((length) => Number(length.toFixed(6))))].sort((a, b) => a - b);
  const xs = levels(rects.flatMap(({ x, width }) => [x, x + width]));
  const ys = levels(rects.flatMap(({ y, height }) => [y, y + height]));
  if (xs.length * ys.length > MOST_TILES) return undefined;
  // Beyond the levels, a tile's centre is NaN, which no rectangle holds.
  const isCovered = (column: number, row: number): boolean => {
    const [x, y] = [(xs[column] + xs[column + 1]) / 2, (ys[row] + ys[row + 1]) / 2];
    return rects.some(
      (rect) => rect.x < x && x < rect.x + rect.width && rect.y < y && y < rect.y + rect.height,
    );
  };

  // Each side of a tile that faces outwards leads from one node to the next, anticlockwise.
  const sides: [from: number, to: number][] = [];
  const nodeAt = (column: number, row: number): number => row * xs.length + column;
  for (const row of ys.keys()) {
    for (const column of xs.keys()) {
      if (!isCovered(column, row)) continue;
      const [a, b] = [nodeAt(column, row), nodeAt(column + 1, row)];
      const [c, d] = [b + xs.length, a + xs.length];
      if (!isCovered(column, row - 1)) sides.push([a, b]);
      if (!isCovered(column + 1, row)) sides.push([b, c]);
      if (!isCovered(column, row + 1)) sides.push([c, d]);
      if (!isCovered(column - 1, row)) sides.push([d, a]);
    }
  }
  const next = new Map(sides);
  const loop = new Set<number>();
  for (let node = sides.at(0)?.[0]; node !== undefined && !loop.has(node); node = next.get(node)) {
    loop.add(node);
  }
  if (loop.size === 0 || loop.size < sides.length) return undefined;
  return [...loop].map((node) => ({
    x: xs[node % xs.length],
    y: ys[Math.floor(node / xs.length)],
  }));
}
