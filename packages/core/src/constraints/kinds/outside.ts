import {
  exceeds,
  formatPoint,
  formatSize,
  rectsOverlap,
  type Rect,
} from '../../geometry/geometry.js';
import { extremeSizes } from '../../model/module-shapes.js';
import type { BareProblem } from '../../model/bare-problem.js';
import type { ConstraintBase, ConstraintKind } from '../constraint-kind.js';
import {
  anchorOf,
  AXES,
  distance,
  edge,
  HIGH,
  LENGTH_ALONG,
  LOW,
  nearestClause,
} from '../relation.js';
import type { Relation } from '../relation.js';
import { namesOf } from '../scene.js';
import { region } from './region.js';

export interface OutsideConstraint extends ConstraintBase<'outside'>, Rect {
  readonly modules: readonly string[];
}

/** A module lies before or beyond the box, along either axis. */
function waysOut(box: Rect, module: number, frame: number): Relation[] {
  return AXES.flatMap((axis) => [
    distance(axis, edge(frame, LOW), edge(module, HIGH), -Infinity, box[axis]),
    distance(axis, edge(frame, LOW), edge(module, LOW), anchorOf(box, axis, HIGH)),
  ]);
}

function hasRoom({ axis, to, least, most }: Relation, { modules, outline }: BareProblem): boolean {
  const length = LENGTH_ALONG[axis];
  const shortest = Math.min(...extremeSizes(modules[to.box]).map((size) => size[length]));
  const end = Math.min(most, outline?.[length] ?? Infinity);
  return modules[to.box].fixed !== undefined || !exceeds(Math.max(0, least) + shortest, end);
}

export const outside: ConstraintKind<OutsideConstraint> = {
  kind: 'outside',
  description: "No module's box reaches into the box. Others may lie there.",
  parameters: region.parameters,

  check: (box, { problem, find, tolerance }) =>
    find(box.modules)
      .filter(({ placed }) => rectsOverlap(placed, box, tolerance))
      .map((entry) => ({
        at: [entry],
        complaint: `must lie outside the ${formatSize(box)} region at ${formatPoint(box, problem.origin)}`,
      })),

  compile(box, { problem, indexOf, frame }) {
    const choices = box.modules.map((name) => {
      const all = waysOut(box, indexOf(name), frame);
      const possible = all.filter((way) => hasRoom(way, problem));
      return (possible.length > 0 ? possible : all).map((way) => [way]);
    });
    return (boxes) => choices.map((ways) => nearestClause(ways, boxes));
  },

  impossibility(box, { problem, indexOf, frame }) {
    const cramped = box.modules
      .map(indexOf)
      .filter((module) => !waysOut(box, module, frame).some((way) => hasRoom(way, problem)));
    if (cramped.length === 0) return undefined;
    return `there is no room beside the box for ${namesOf(cramped.map((at) => problem.modules[at]))}`;
  },

  marks: ({ x, y, width, height }) => [{ type: 'box', box: { x, y, width, height } }],
};
