import { exceeds, formatLength } from '../../geometry/geometry.js';
import { isRectangular, type BareProblem } from '../../model/bare-problem.js';
import { extremeSizes } from '../../model/module-shapes.js';
import type { ConstraintBase, ConstraintKind } from '../constraint-kind.js';
import { gapX, gapY } from '../contacts.js';
import {
  AXES,
  distance as apart,
  edge,
  HIGH,
  LENGTH_ALONG,
  LOW,
  nearestClause,
} from '../relation.js';
import type { Relation } from '../relation.js';
import { namesOf } from '../scene.js';

export interface DistanceConstraint extends ConstraintBase<'distance'> {
  readonly modules: readonly string[];
  readonly min?: number;
  readonly max?: number;
}

const pairsOf = <T>(items: readonly T[]): [T, T][] =>
  items.flatMap((a, index) => items.slice(index + 1).map((b): [T, T] => [a, b]));

/** The gaps from the end of either box to the start of the other, along either axis. */
function gapsBetween(a: number, b: number, least: number, most: number): Relation[] {
  return AXES.flatMap((axis) => [
    apart(axis, edge(a, HIGH), edge(b, LOW), least, most),
    apart(axis, edge(b, HIGH), edge(a, LOW), least, most),
  ]);
}

/** Whether the outline and the fixed places leave room for a gap. */
function hasRoom({ axis, from, to, least }: Relation, { modules, outline }: BareProblem): boolean {
  const [first, second] = [modules[from.box], modules[to.box]];
  const shortest = (module: number): number =>
    Math.min(...extremeSizes(modules[module]).map((size) => size[LENGTH_ALONG[axis]]));
  const start = (first.fixed?.[axis] ?? 0) + shortest(from.box);
  const side = outline?.[LENGTH_ALONG[axis]] ?? Infinity;
  return !exceeds(start + least, second.fixed?.[axis] ?? side - shortest(to.box));
}

export const distance: ConstraintKind<DistanceConstraint> = {
  kind: 'distance',
  description:
    'Between any two of the boxes, the larger of the gaps across and up is from min to max.',
  parameters: {
    modules: { type: 'modules' },
    min: { type: 'gap', optional: true },
    max: { type: 'gap', optional: true },
  },

  validate({ min, max }) {
    if (min === undefined && max === undefined) return 'needs min, max or both';
    return (min ?? 0) > (max ?? Infinity) ? `has min ${min} above max ${max}` : undefined;
  },

  check: ({ modules, min = 0, max = Infinity }, { find, tolerance }) =>
    pairsOf(find(modules)).flatMap((at) => {
      const [a, b] = at.map(({ placed }) => placed);
      const gap = Math.max(0, gapX(a, b), gapY(a, b));
      if (gap >= min - tolerance && gap <= max + tolerance) return [];
      const limit = gap < min ? `at least ${formatLength(min)}` : `at most ${formatLength(max)}`;
      return [{ at, complaint: `must be ${limit} apart, but are ${formatLength(gap)}` }];
    }),

  // No gap may pass `max`, but any one of the four may be the one that reaches `min`.
  compile({ modules, min = 0, max = Infinity }, { problem, indexOf }) {
    const pairs = pairsOf(modules.map(indexOf));
    const caps = pairs.map(([a, b]) => (max < Infinity ? gapsBetween(a, b, -Infinity, max) : []));
    if (min === 0) return caps.filter((cap) => cap.length > 0);
    const choices = pairs.map(([a, b], pair) => {
      const all = gapsBetween(a, b, min, Infinity);
      const possible = all.filter((gap) => hasRoom(gap, problem));
      return (possible.length > 0 ? possible : all).map((gap) => [gap, ...caps[pair]]);
    });
    return (boxes) => choices.map((ways) => nearestClause(ways, boxes));
  },

  impossibility({ modules, min = 0, max = Infinity }, { problem, indexOf }) {
    const { spacing = { x: 0, y: 0 } } = problem;
    const pairs = pairsOf(modules.map(indexOf));
    const isBoxed = (index: number): boolean => isRectangular(problem.modules[index]);
    if (pairs.some((pair) => pair.every(isBoxed)) && exceeds(Math.min(spacing.x, spacing.y), max)) {
      return 'the spacing keeps all modules farther apart';
    }
    const cramped = pairs.find(
      ([a, b]) => min > 0 && !gapsBetween(a, b, min, Infinity).some((gap) => hasRoom(gap, problem)),
    );
    const members = cramped?.map((index) => problem.modules[index]);
    return members && `there is no room for that gap between ${namesOf(members)}`;
  },
};
