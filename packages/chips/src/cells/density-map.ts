import type { CongestionMap, Layout, Rect, Size } from '@floorplan/core';
import { disjoint } from '@floorplan/core/internal';
import type { Model } from '../model/model.js';

/** How wide bins are, in rows, and how many there are at most along a side. */
const FOR_OVERFLOW = { rows: 10, most: 1024 };
const FOR_PICTURES = { rows: 2, most: 128 };

/** The share of the cells' area that lies above the density, of what is free in its bin. */
export function measureOverflow(model: Model, layout: Layout, obstacles: readonly Rect[]): number {
  const { frame, cellArea, density } = model;
  if (cellArea === 0) return 0;
  const cells = coverage(model, cellBoxes(model, layout), FOR_OVERFLOW).density;
  const taken = coverage(model, disjoint(obstacles), FOR_OVERFLOW).density;
  const excess = cells.reduce(
    (sum, share, bin) => sum + Math.max(0, share - density * (1 - taken[bin])),
    0,
  );
  return (excess * frame.size.width * frame.size.height) / cells.length / cellArea;
}

export function densityMap(model: Model, layout: Layout): CongestionMap {
  return coverage(model, cellBoxes(model, layout), FOR_PICTURES);
}

/** A cell's own box, in the middle of its block. */
export function cellBox(layout: Layout, block: number, { width, height }: Size): Rect {
  const x = layout.x[block] + (layout.width[block] - width) / 2;
  return { x, y: layout.y[block] + (layout.height[block] - height) / 2, width, height };
}

function* cellBoxes({ design, macros, cells }: Model, layout: Layout): Generator<Rect> {
  for (const [index, instance] of cells.entries()) {
    yield cellBox(layout, macros.length + index, design.instances[instance].master);
  }
}

/** The share of each bin that the rectangles cover. */
function coverage(
  { frame, rowHeight }: Model,
  rects: Iterable<Rect>,
  bins: typeof FOR_OVERFLOW,
): CongestionMap {
  const { width, height } = frame.size;
  const [columns, rows] = [width, height].map((length) =>
    Math.max(1, Math.min(bins.most, Math.round(length / (bins.rows * rowHeight)))),
  );
  const [binWidth, binHeight] = [width / columns, height / rows];
  const density = new Float64Array(columns * rows);
  for (const rect of rects) {
    const [left, right] = [rect.x / binWidth, (rect.x + rect.width) / binWidth];
    const [bottom, top] = [rect.y / binHeight, (rect.y + rect.height) / binHeight];
    for (let row = Math.max(0, Math.floor(bottom)); row < Math.min(rows, top); row++) {
      const up = Math.min(top, row + 1) - Math.max(bottom, row);
      for (
        let column = Math.max(0, Math.floor(left));
        column < Math.min(columns, right);
        column++
      ) {
        density[row * columns + column] +=
          up * (Math.min(right, column + 1) - Math.max(left, column));
      }
    }
  }
  return { width, height, columns, rows, density };
}
