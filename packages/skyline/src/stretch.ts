import type { Circuit, Layout, Size } from '@floorplan/core';
import { rectsOverlap } from '@floorplan/core/internal';

/** A packing's size, grown in one direction where it must be to come into the aspect range. */
export function stretchSize({ width, height }: Size, { margin, minimum, problem }: Circuit): Size {
  const [min, max] = problem.aspect ?? [0, Infinity];
  const chipWidth = Math.max(width, minimum.width) - margin.x;
  const chipHeight = Math.max(height, minimum.height) - margin.y;
  const grow = (from: number, to: number, step?: number): number =>
    step ? from + Math.ceil((to - from) / step) * step : to;
  if (chipHeight < chipWidth * min) {
    return { width, height: grow(height, chipWidth * min + margin.y, problem.grid?.y) };
  }
  if (chipWidth < chipHeight / max) {
    return { width: grow(width, chipHeight / max + margin.x, problem.grid?.x), height };
  }
  return { width, height };
}

/**
 * Brings a layout into the aspect range by moving a block at its far edge, which no other block can
 * stop. If it lands on an obstacle it goes on past it, and the other direction may have to follow.
 */
export function stretchLayout(layout: Layout, circuit: Circuit): void {
  const { x, y, width, height } = layout;
  const { obstacles, tolerance } = circuit;
  // Each obstacle can be in the way once in each direction.
  for (let round = 0; round <= 2 * obstacles.length; round++) {
    const packed = layout.extent();
    const wanted = stretchSize(packed, circuit);
    const axis = wanted.width > packed.width + tolerance ? 'x' : 'y';
    const length = axis === 'x' ? 'width' : 'height';
    if (wanted[length] <= packed[length] + tolerance) return;

    const starts = layout[axis];
    const block = starts.findIndex((start, at) => start + layout[length][at] === packed[length]);
    starts[block] += wanted[length] - packed[length];
    for (const obstacle of obstacles.toSorted((a, b) => a[axis] - b[axis])) {
      const box = { x: x[block], y: y[block], width: width[block], height: height[block] };
      if (rectsOverlap(box, obstacle, tolerance)) starts[block] = obstacle[axis] + obstacle[length];
    }
  }
}
