import type { Rect } from '@floorplan/core';
import type { Axis } from '../floor/axis.js';
import type { Floor } from '../floor/floor.js';

/** Item `after`'s centre must lie at least `distance` beyond item `before`'s. */
export interface Separation {
  readonly before: number;
  readonly after: number;
  readonly distance: number;
}

/**
 * What keeps the items apart along one axis while none moves more than `reach`, sorted along it.
 * With `leavesShallow`, overlaps that are easier to undo along the other axis are left out.
 */
export function findSeparations(
  floor: Floor,
  along: Axis,
  reach: number,
  leavesShallow = false,
): Separation[] {
  const { tolerance, blockCount, found } = floor;
  const isX = along === floor.x;
  const across = isX ? floor.y : floor.x;
  const partsOf = (item: number, other: number): readonly Rect[] =>
    isX ? floor.parts(item, other) : floor.parts(item, other).map(transpose);
  const parts = Array.from(along.centre, (_, item) => partsOf(item, item));
  const separations: Separation[] = [];

  // Of all the parts of two items, only the pair that asks most in each direction matters.
  const most = { ahead: -Infinity, behind: -Infinity };

  const separate = (a: number, b: number, partOfA: Rect, partOfB: Rect): void => {
    const aside = across.centre[b] + partOfB.y - across.centre[a] - partOfA.y;
    const depthAcross = Math.min(partOfA.height - aside, partOfB.height + aside);
    if (depthAcross <= tolerance) return;
    const apart = along.centre[b] - along.centre[a];
    const ahead = partOfA.x + partOfA.width - partOfB.x;
    const behind = partOfB.x + partOfB.width - partOfA.x;
    if (leavesShallow && Math.min(ahead - apart, behind + apart) > depthAcross) return;
    if (ahead - apart <= behind + apart + tolerance) most.ahead = Math.max(most.ahead, ahead);
    else most.behind = Math.max(most.behind, behind);
  };

  const order = [...parts.keys()].sort((a, b) => along.centre[a] - along.centre[b]);
  const isDone = new Uint8Array(floor.itemCount);
  for (const a of order) {
    isDone[a] = 1;
    const count = floor.findNear(a, isX ? 2 * reach : 0, isX ? 0 : 2 * reach);
    for (let slot = 0; slot < count; slot++) {
      const b = found[slot];
      if (isDone[b] || (a >= blockCount && b >= blockCount)) continue;
      const isPlain = a < blockCount && b < blockCount;
      const partsOfB = isPlain ? parts[b] : partsOf(b, a);
      most.ahead = most.behind = -Infinity;
      for (const partOfA of isPlain ? parts[a] : partsOf(a, b)) {
        for (const partOfB of partsOfB) separate(a, b, partOfA, partOfB);
      }
      if (most.ahead > -Infinity) separations.push({ before: a, after: b, distance: most.ahead });
      if (most.behind > -Infinity) separations.push({ before: b, after: a, distance: most.behind });
    }
  }
  return separations;
}

function transpose({ x, y, width, height }: Rect): Rect {
  return { x: y, y: x, width: height, height: width };
}
