import {
  formatLength,
  nearlyEqual,
  SIDES,
  type Rect,
  type Side,
  type Size,
} from '../../geometry/geometry.js';
import type { BareProblem, Module } from '../../model/bare-problem.js';
import type { ModuleBoxes } from '../../model/module-boxes.js';
import type { ConstraintBase, ConstraintKind } from '../constraint-kind.js';
import {
  edge,
  HIGH,
  LENGTH_ALONG,
  level,
  LOW,
  missOf,
  type Clause,
  type Relation,
} from '../relation.js';

export interface BoundaryConstraint extends ConstraintBase<'boundary'> {
  readonly modules: readonly string[];
  readonly sides: readonly (Side | 'any')[];
}

const EDGES = {
  left: ['x', LOW],
  right: ['x', HIGH],
  bottom: ['y', LOW],
  top: ['y', HIGH],
} as const;

const namedSides = ({ sides }: BoundaryConstraint): Side[] =>
  sides.filter((side) => side !== 'any');

/** How far a box is from each side. A gap is negative where it reaches past the side. */
export function gapsToSides({ x, y, width, height }: Rect, frame: Size): Record<Side, number> {
  return { left: x, right: frame.width - x - width, top: frame.height - y - height, bottom: y };
}

/** The modules' own `boundary` keys, as a constraint for each side. */
export function ownBoundaries(modules: readonly Module[]): BoundaryConstraint[] {
  return SIDES.flatMap((side): BoundaryConstraint[] => {
    const names = modules
      .filter((module) => module.boundary.includes(side))
      .map(({ name }) => name);
    return names.length > 0 ? [{ kind: 'boundary', modules: names, sides: [side] }] : [];
  });
}

/** The side to which a relation holds a module, if that is all that it does. */
export function sideHeldBy(relation: Relation, frame: number): Side | undefined {
  const { type, axis, from, to, least, most } = relation;
  if (type !== 'distance' || from.box !== frame || from.anchor !== to.anchor || least || most)
    return;
  return SIDES.find((side) => EDGES[side][0] === axis && EDGES[side][1] === from.anchor);
}

/** Whether a module that touched this side of the outline, in its present shape, would start between two grid lines. */
function isOffGrid({ axis, to }: Relation, boxes: ModuleBoxes, problem: BareProblem): boolean {
  const { grid, outline, modules } = problem;
  if (!grid || !outline || to.anchor === LOW || modules[to.box].fixed) return false;
  const [far, length] = [outline[LENGTH_ALONG[axis]], boxes[LENGTH_ALONG[axis]][to.box]];
  return !nearlyEqual(Math.round((far - length) / grid[axis]) * grid[axis] + length, far);
}

export const boundary: ConstraintKind<BoundaryConstraint> = {
  kind: 'boundary',
  description: 'Each module touches all of the sides, or with "any" at least one side.',
  parameters: {
    modules: { type: 'modules' },
    sides: { type: 'choices', choices: [...SIDES, 'any'] },
  },

  validate: ({ sides }) =>
    sides.includes('any') && sides.length > 1 ? 'must give either "any" or sides' : undefined,

  check(constraint, { find, frame, tolerance }) {
    const sides = namedSides(constraint);
    return find(constraint.modules).flatMap((entry) => {
      const gaps = gapsToSides(entry.placed, frame);
      const wishes: [string, number][] =
        sides.length > 0
          ? sides.map((side) => [`the ${side} side`, gaps[side]])
          : [['a side', Math.min(...Object.values(gaps))]];
      const complaints = wishes
        .filter(([, gap]) => gap > tolerance)
        .map(([side, gap]) => `must touch ${side}, but is ${formatLength(gap)} from it`);
      return complaints.length > 0 ? [{ at: [entry], complaint: complaints.join(', and ') }] : [];
    });
  },

  compile(constraint, { problem, indexOf, frame }) {
    const sides = namedSides(constraint);
    const touching = (name: string, side: Side): Relation => {
      const [axis, anchor] = EDGES[side];
      return level(axis, edge(frame, anchor), edge(indexOf(name), anchor));
    };
    if (sides.length > 0) {
      return constraint.modules.map((name) => sides.map((side) => touching(name, side)));
    }
    const choices = constraint.modules.map((name) => SIDES.map((side) => [touching(name, side)]));
    return (boxes) =>
      choices.map((ways) => {
        const distance = (way: Clause): number =>
          isOffGrid(way[0], boxes, problem) ? Infinity : missOf(way, boxes, NaN);
        return ways.reduce((a, b) => (distance(b) < distance(a) ? b : a));
      });
  },
};
