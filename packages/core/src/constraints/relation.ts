import type { Rect } from '../geometry/geometry.js';
import type { ModuleBoxes } from '../model/module-boxes.js';

export type AxisName = 'x' | 'y';

export const AXES = ['x', 'y'] as const;
export const LENGTH_ALONG = { x: 'width', y: 'height' } as const;
export const ACROSS = { x: 'y', y: 'x' } as const;

/** Places on a box along an axis, as shares of its length. */
export const LOW = 0;
export const MIDDLE = 0.5;
export const HIGH = 1;

/** One of a `ModuleBoxes`, and a place on it. */
export interface Edge {
  readonly box: number;
  readonly anchor: number;
}

export const edge = (box: number, anchor: number): Edge => ({ box, anchor });

/**
 * What every constraint compiles to, and all that the steps of a search know of it.
 * - `distance`: `to` lies from `least` to `most` beyond `from`.
 * - `mirror`: `from` and `to` lie opposite each other about a line. One constraint has one line.
 * - `length`: the two boxes are equally long.
 */
export interface Relation {
  readonly type: 'distance' | 'mirror' | 'length';
  readonly axis: AxisName;
  readonly from: Edge;
  readonly to: Edge;
  readonly least: number;
  readonly most: number;
}

/** Relations that are worth meeting only together. Each is one thing that can be unmet. */
export type Clause = readonly Relation[];

export function distance(
  axis: AxisName,
  from: Edge,
  to: Edge,
  least: number,
  most = Infinity,
): Relation {
  return { type: 'distance', axis, from, to, least, most };
}

export function level(axis: AxisName, from: Edge, to: Edge): Relation {
  return distance(axis, from, to, 0, 0);
}

export function mirror(axis: AxisName, a: number, b: number): Relation {
  return { type: 'mirror', axis, from: edge(a, MIDDLE), to: edge(b, MIDDLE), least: 0, most: 0 };
}

export function sameSize(a: number, b: number): Relation[] {
  return AXES.map((axis) => ({
    type: 'length',
    axis,
    from: edge(a, HIGH),
    to: edge(b, HIGH),
    least: 0,
    most: 0,
  }));
}

export function anchorOf(rect: Rect, axis: AxisName, anchor: number): number {
  return rect[axis] + anchor * rect[LENGTH_ALONG[axis]];
}

export function positionOf(boxes: ModuleBoxes, axis: AxisName, { box, anchor }: Edge): number {
  return axis === 'x'
    ? boxes.x[box] + anchor * boxes.width[box]
    : boxes.y[box] + anchor * boxes.height[box];
}

/** Where the line of a constraint's mirror relations fits best; NaN if it has none. */
export function mirrorLine(clauses: readonly Clause[], boxes: ModuleBoxes): number {
  let sum = 0;
  let count = 0;
  for (const clause of clauses) {
    for (const { type, axis, from, to } of clause) {
      if (type !== 'mirror') continue;
      sum += positionOf(boxes, axis, from) + positionOf(boxes, axis, to);
      count += 2;
    }
  }
  return sum / count;
}

/** By how much `to` must move or grow for a relation to hold. */
export function shortfall(relation: Relation, boxes: ModuleBoxes, line: number): number {
  const { type, axis, from, to, least, most } = relation;
  if (type === 'length') {
    const lengths = axis === 'x' ? boxes.width : boxes.height;
    return lengths[from.box] - lengths[to.box];
  }
  const start = positionOf(boxes, axis, from);
  const end = positionOf(boxes, axis, to);
  if (type === 'mirror') return 2 * line - start - end;
  const apart = end - start;
  return apart < least ? least - apart : apart > most ? most - apart : 0;
}

/** The length by which a clause is missed. */
export function missOf(clause: Clause, boxes: ModuleBoxes, line: number): number {
  let miss = 0;
  for (const relation of clause) miss += Math.abs(shortfall(relation, boxes, line));
  return miss;
}

/** Of some ways to meet a demand, the one whose first relation is missed by the least. */
export function nearestClause(ways: readonly Clause[], boxes: ModuleBoxes): Clause {
  let best = ways[0];
  let leastMiss = Infinity;
  for (const way of ways) {
    const miss = shortfall(way[0], boxes, NaN);
    if (miss >= leastMiss) continue;
    leastMiss = miss;
    best = way;
  }
  return best;
}
