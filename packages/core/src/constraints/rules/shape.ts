import { formatLength, formatSize, nearlyEqual } from '../../geometry/geometry.js';
import { shapePolygon } from '../../geometry/shape.js';
import { allowedOrientations, hasSize } from '../../model/module-shapes.js';
import { placedShape } from '../../model/placement.js';
import type { Entry } from '../scene.js';
import type { Rule } from './rule.js';
import { hypot } from '../../search/portable-math.js';

function shapeFault({ module, placed }: Entry, tolerance: number): string | undefined {
  const { orientation, polygon } = placed;
  if (hasSize(module, placed, orientation)) {
    const isDrawn =
      module.kind === 'soft' ||
      !polygon ||
      shapePolygon(placedShape(module, placed), placed).every(([x, y]) =>
        polygon.some((vertex) => hypot(vertex[0] - x, vertex[1] - y) <= 2 * tolerance),
      );
    return isDrawn
      ? undefined
      : `has a polygon that is not its shape in orientation ${orientation}`;
  }
  const size = formatSize(placed);
  if (module.kind === 'hard') {
    return `is ${size}, which is not a shape of it in orientation ${orientation}`;
  }
  return nearlyEqual(placed.width * placed.height, module.area)
    ? `is ${size}, so its height / width is outside ${module.aspect.join(' to ')}`
    : `is ${size}, but its area must be ${formatLength(module.area)}`;
}

/** A module has one of its shapes, in one of its orientations. */
export const shape: Rule = {
  *check({ entries, tolerance }) {
    for (const entry of entries) {
      const { orientation } = entry.placed;
      const allowed = allowedOrientations(entry.module);
      if (!allowed.includes(orientation)) {
        const demand = `${allowed.length > 1 ? 'take' : 'keep'} ${allowed.join(' or ')}`;
        const complaint = `has orientation ${orientation}, but must ${demand}`;
        yield { kind: 'orientation', at: [entry], complaint };
      }
      const complaint = shapeFault(entry, tolerance);
      if (complaint) yield { kind: 'shape', at: [entry], complaint };
    }
  },
};
