import type { Rect } from '@floorplan/core';
import { rectsOverlap } from '@floorplan/core/internal';
import type { Work } from '../space.js';
import type { PlacedPiece } from './lattice.js';

/**
 * Gives pieces that have their x a y, below `height`, if that can be done. From the bottom up,
 * each comes to rest on those before it. It yields at every node.
 */
export function* stack(
  pieces: readonly PlacedPiece[],
  obstacles: readonly Rect[],
  height: number,
): Work<PlacedPiece[] | undefined> {
  // Two pieces that share any x share one at which a piece starts.
  const columns = [...new Set(pieces.map(({ x }) => x))].sort((a, b) => a - b);
  const spans = pieces.map(({ x, width }) =>
    [...columns.keys()].filter((column) => columns[column] >= x && columns[column] < x + width),
  );
  const loads = columns.map(() => 0);
  for (const [index, span] of spans.entries())
    for (const at of span) loads[at] += pieces[index].height;
  const ys = pieces.map(() => -1);
  const isTwinOf = (a: Rect, b?: Rect): boolean =>
    a.x === b?.x && a.width === b.width && a.height === b.height;

  function* stackRest(count: number, tops: number[], level: number, latest: number): Work<boolean> {
    if (count === pieces.length) return true;
    yield pieces.length;
    for (const [index, piece] of pieces.entries()) {
      if (ys[index] >= 0 || (isTwinOf(piece, pieces[index - 1]) && ys[index - 1] < 0)) continue;
      const span = spans[index];
      let y = span.reduce((most, at) => Math.max(most, tops[at]), 0);
      if (obstacles.length > 0) y = lowestFreeY({ ...piece, y }, obstacles);
      if (y < level || (y === level && index < latest)) continue;
      if (loads.some((load) => y + load > height)) continue;
      const raised = [...tops];
      for (const at of span) {
        raised[at] = y + piece.height;
        loads[at] -= piece.height;
      }
      ys[index] = y;
      if (yield* stackRest(count + 1, raised, y, index)) return true;
      ys[index] = -1;
      for (const at of span) loads[at] += piece.height;
    }
    return false;
  }

  const fits = yield* stackRest(0, Array.from(columns).fill(0), 0, 0);
  return fits ? pieces.map((piece, index) => ({ ...piece, y: ys[index] })) : undefined;
}

/** The y to which a box must rise to be clear of what is taken. */
export function lowestFreeY(box: Rect, taken: readonly Rect[], tolerance = 0): number {
  const { x, width, height } = box;
  let { y } = box;
  const inColumn = taken.filter((rect) => rect.x < x + width && x < rect.x + rect.width);
  for (const rect of inColumn.sort((a, b) => a.y - b.y)) {
    if (rectsOverlap({ x, y, width, height }, rect, tolerance)) y = rect.y + rect.height;
  }
  return y;
}
