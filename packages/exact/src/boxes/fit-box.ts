import type { Rect, Size } from '@floorplan/core';
import { BOXES, NODES_BETWEEN_PAUSES } from '../parameters.js';
import type { Work } from '../space.js';
import { ColumnSweep, spareArea } from './column-sweep.js';
import type { Piece, PlacedPiece, Stock } from './lattice.js';
import { lowestFreeY, stack } from './stacking.js';

/**
 * A packing in a box, or undefined if there is none. Small pieces multiply the ways to fail, and
 * seldom decide, so it begins without them, and adds one whenever the rest fit.
 */
export function* fitBox(stock: Stock, box: Size): Work<PlacedPiece[] | undefined> {
  const { pieces, obstacles } = stock;
  let allowance = spareArea(stock, box) * BOXES.omittedShare;
  if (allowance < 0) return undefined;
  let count = pieces.length;
  while (count > 1 && (allowance -= pieces[count - 1].area) >= 0) count--;
  for (; ; count++) {
    const placed = yield* fitAll({ pieces: pieces.slice(0, count), obstacles }, box);
    if (!placed) return undefined;
    for (const piece of pieces.slice(count)) {
      const filled = fillHole(piece, [...placed, ...obstacles], box);
      yield placed.length ** 2;
      if (!filled) break;
      placed.push(filled);
    }
    if (placed.length === pieces.length) return placed;
  }
}

function* fitAll(stock: Stock, box: Size): Work<PlacedPiece[] | undefined> {
  const sweep = new ColumnSweep(stock, box);
  while (!sweep.isDone) {
    sweep.nodes = 0;
    const hasColumns = sweep.advance(NODES_BETWEEN_PAUSES.boxes);
    yield sweep.nodes;
    const placed = hasColumns && (yield* stack(sweep.placed(), stock.obstacles, box.height));
    if (placed) return placed;
  }
  return undefined;
}

function fillHole({ block, poses }: Piece, taken: Rect[], box: Size): PlacedPiece | undefined {
  for (const x of [0, ...taken.map((rect) => rect.x + rect.width)]) {
    for (const pose of poses) {
      if (x + pose.width > box.width) continue;
      const y = lowestFreeY({ ...pose, x, y: 0 }, taken);
      if (y + pose.height <= box.height) return { ...pose, block, x, y };
    }
  }
  return undefined;
}
