import {
  exceeds,
  formatLength,
  formatPoint,
  formatSize,
  type Rect,
} from '../../geometry/geometry.js';
import { moduleArea } from '../../model/bare-problem.js';
import type { ConstraintBase, ConstraintKind } from '../constraint-kind.js';
import { edge, anchorOf, AXES, distance, HIGH, LOW } from '../relation.js';

export interface RegionConstraint extends ConstraintBase<'region'>, Rect {
  readonly modules: readonly string[];
}

export const region: ConstraintKind<RegionConstraint> = {
  kind: 'region',
  description: 'Each module lies inside the box. Others may lie there too.',
  parameters: {
    modules: { type: 'modules' },
    x: { type: 'position' },
    y: { type: 'position' },
    width: { type: 'length' },
    height: { type: 'length' },
  },

  check: (box, { problem, find, tolerance }) =>
    find(box.modules).flatMap((entry) => {
      const outside = Math.max(
        ...AXES.flatMap((axis) => [
          box[axis] - entry.placed[axis],
          anchorOf(entry.placed, axis, HIGH) - anchorOf(box, axis, HIGH),
        ]),
      );
      if (outside <= tolerance) return [];
      const where = `the ${formatSize(box)} region at ${formatPoint(box, problem.origin)}`;
      return [{ at: [entry], complaint: `lies ${formatLength(outside)} outside ${where}` }];
    }),

  compile: (box, { indexOf, frame }) =>
    box.modules
      .map(indexOf)
      .map((module) =>
        AXES.flatMap((axis) => [
          distance(axis, edge(frame, LOW), edge(module, LOW), box[axis]),
          distance(
            axis,
            edge(frame, LOW),
            edge(module, HIGH),
            -Infinity,
            anchorOf(box, axis, HIGH),
          ),
        ]),
      ),

  impossibility(box, { problem, indexOf }) {
    const area = box.modules.reduce(
      (sum, name) => sum + moduleArea(problem.modules[indexOf(name)]),
      0,
    );
    return exceeds(area, box.width * box.height)
      ? `their area is ${formatLength(area)}, but the region is ${formatSize(box)}`
      : undefined;
  },

  marks: ({ x, y, width, height }) => [{ type: 'box', box: { x, y, width, height } }],
};
