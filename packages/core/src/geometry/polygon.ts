import type { Rect } from './geometry.js';

export type Vertex = readonly [x: number, y: number];

/** Every pair of edges is compared, and every pair of two modules' rectangles. */
const MOST_CORNERS = 1000;

const around = (list: readonly Vertex[], index: number): Vertex =>
  list[(index + list.length) % list.length];

/** Drops repeated vertices and those in the middle of a straight edge. */
export function turningPoints(polygon: readonly Vertex[]): Vertex[] {
  const distinct = polygon.filter(([x, y], index) => {
    const [nextX, nextY] = around(polygon, index + 1);
    return x !== nextX || y !== nextY;
  });
  return distinct.filter(([x, y], index) => {
    const [beforeX, beforeY] = around(distinct, index - 1);
    const [afterX, afterY] = around(distinct, index + 1);
    const onVertical = beforeX === x && afterX === x && (y - beforeY) * (afterY - y) > 0;
    const onHorizontal = beforeY === y && afterY === y && (x - beforeX) * (afterX - x) > 0;
    return !onVertical && !onHorizontal;
  });
}

/** The vertices' distinct x (0) or y (1), in rising order. */
export function levelsOf(vertices: readonly Vertex[], axis: 0 | 1): number[] {
  return [...new Set(vertices.map((vertex) => vertex[axis]))].sort((a, b) => a - b);
}

interface Edge {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

function edgesOf(vertices: readonly Vertex[]): Edge[] {
  return vertices.map(([x, y], index) => {
    const [nextX, nextY] = around(vertices, index + 1);
    const [left, right] = x < nextX ? [x, nextX] : [nextX, x];
    const [bottom, top] = y < nextY ? [y, nextY] : [nextY, y];
    return { left, right, bottom, top };
  });
}

const isLevel = ({ bottom, top }: Edge): boolean => bottom === top;

/** Why these turning points draw no simple rectilinear polygon, if they do not. */
export function polygonFault(vertices: readonly Vertex[]): string | undefined {
  const { length } = vertices;
  const edges = edgesOf(vertices);
  if (edges.some((edge) => !isLevel(edge) && edge.left < edge.right))
    return 'it has a diagonal edge';
  if (length < 4) return `it has ${length} corners, where a rectangle has 4`;
  if (length > MOST_CORNERS) return `it has ${length} corners, and the limit is ${MOST_CORNERS}`;
  if (edges.some((edge, index) => isLevel(edge) === isLevel(edges[(index + 1) % length]))) {
    return 'it has a part with no area';
  }
  const meet = (a: Edge, b: Edge): boolean =>
    a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
  const isCrossed = edges.some((edge, index) =>
    edges.slice(index + 2, index === 0 ? -1 : length).some((other) => meet(edge, other)),
  );
  return isCrossed ? 'it crosses or touches itself' : undefined;
}

/** Cutting takes quadratic time, and every area and every check of a module asks for it. */
const knownRects = new WeakMap<readonly Vertex[], readonly Rect[]>();

/** A simple rectilinear polygon as disjoint rectangles, cut along vertical lines. */
export function polygonRects(vertices: readonly Vertex[]): readonly Rect[] {
  const rects = knownRects.get(vertices) ?? cutIntoRects(vertices);
  knownRects.set(vertices, rects);
  return rects;
}

function cutIntoRects(vertices: readonly Vertex[]): Rect[] {
  const levelEdges = edgesOf(vertices).filter(isLevel);
  const xs = levelsOf(vertices, 0);
  const spans: Edge[] = [];
  for (const [index, right] of xs.slice(1).entries()) {
    const left = xs[index];
    const ys = levelEdges
      .filter((edge) => edge.left <= left && right <= edge.right)
      .map((edge) => edge.top)
      .sort((a, b) => a - b);
    for (let at = 0; at < ys.length; at += 2) {
      const [bottom, top] = [ys[at], ys[at + 1]];
      const earlier = spans.findIndex(
        (span) => span.right === left && span.bottom === bottom && span.top === top,
      );
      if (earlier < 0) spans.push({ left, right, bottom, top });
      else spans[earlier] = { ...spans[earlier], right };
    }
  }
  return spans.map(({ left, right, bottom, top }) => ({
    x: left,
    y: bottom,
    width: right - left,
    height: top - bottom,
  }));
}
