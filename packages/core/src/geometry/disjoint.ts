import { sharedArea, type Rect, type Size } from './geometry.js';

const known = new WeakMap<readonly Rect[], Rect[]>();

/** Rectangles that cover what these do, and no ground twice. */
export function disjoint(rects: readonly Rect[]): readonly Rect[] {
  let pieces = known.get(rects);
  if (pieces) return pieces;
  known.set(rects, (pieces = []));
  for (const rect of rects) {
    let left = [rect];
    for (const earlier of pieces) {
      if (sharedArea(rect, earlier) > 0) left = left.flatMap((own) => subtract(own, earlier));
    }
    pieces.push(...left);
  }
  return pieces;
}

/** The area that rectangles cover, within a box if one is given. */
export function coveredArea(rects: readonly Rect[], box?: Size & Partial<Rect>): number {
  const areaOf = (rect: Rect): number =>
    box ? sharedArea(rect, { x: 0, y: 0, ...box }) : rect.width * rect.height;
  return disjoint(rects).reduce((sum, rect) => sum + areaOf(rect), 0);
}

/** What lies to the left and the right of a hole, and between those, below and above it. */
function subtract(rect: Rect, hole: Rect): Rect[] {
  if (sharedArea(rect, hole) === 0) return [rect];
  const [right, top] = [rect.x + rect.width, rect.y + rect.height];
  const [from, to] = [Math.max(rect.x, hole.x), Math.min(right, hole.x + hole.width)];
  const holeTop = hole.y + hole.height;
  return [
    { ...rect, width: from - rect.x },
    { ...rect, x: to, width: right - to },
    { x: from, y: rect.y, width: to - from, height: hole.y - rect.y },
    { x: from, y: holeTop, width: to - from, height: top - holeTop },
  ].filter(({ width, height }) => width > 0 && height > 0);
}
