import type { Rect, Size } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';

const transposed = ({ x, y, width, height }: Rect): Rect => ({
  x: y,
  y: x,
  width: height,
  height: width,
});

/** The gaps between boxes, and between a box and the core's edge, that hold a cell but are narrower than a channel. */
export function findSlivers(
  boxes: readonly Rect[],
  core: Size,
  channel: number,
  cell: Size,
): Rect[] {
  const whole = { x: 0, y: 0, ...core };
  return [
    ...uprightGaps(boxes, whole, cell.width, channel),
    ...uprightGaps(boxes.map(transposed), transposed(whole), cell.height, channel).map(transposed),
  ];
}

function uprightGaps(boxes: readonly Rect[], core: Rect, least: number, most: number): Rect[] {
  const walls = [0, core.width].map((x) => ({ x, y: 0, width: 0, height: core.height }));
  const sorted = [...walls, ...boxes].sort((a, b) => a.x - b.x);
  const gaps: Rect[] = [];
  sorted.forEach((left, rank) => {
    const x = left.x + left.width;
    for (let next = rank + 1; next < sorted.length && sorted[next].x < x + most; next++) {
      const right = sorted[next];
      const y = Math.max(0, left.y, right.y);
      const height = Math.min(core.height, left.y + left.height, right.y + right.height) - y;
      const gap = { x, y, width: right.x - x, height };
      if (gap.width >= least && height >= least && sharedArea(gap, core) > 0) gaps.push(gap);
    }
  });
  return gaps;
}
