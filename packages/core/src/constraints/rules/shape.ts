import { formatLength, formatSize, nearlyEqual, nearlyReaches } from '../../geometry/geometry.js';
import { drawPolygon, shapeArea, shapePolygon } from '../../geometry/shape.js';
import { hasFill, type SoftModule } from '../../model/bare-problem.js';
import { allowedOrientations, hasSize } from '../../model/module-shapes.js';
import { placedShape, type PlacedModule } from '../../model/placement.js';
import type { Entry } from '../scene.js';
import type { Rule } from './rule.js';
import { hypot } from '../../search/portable-math.js';

const aspectFault = ({ aspect }: SoftModule, placed: PlacedModule): string =>
  `is ${formatSize(placed)}, so its height / width is outside ${aspect.join(' to ')}`;

function fillFault(
  module: SoftModule & { readonly fill: number },
  placed: PlacedModule,
  tolerance: number,
): string | undefined {
  const { x, y, width, height, polygon } = placed;
  const drawn = polygon ? drawPolygon(polygon) : placed;
  if (typeof drawn === 'string') return `is no simple rectilinear polygon: ${drawn}`;
  const misses = [drawn.x - x, drawn.y - y, drawn.width - width, drawn.height - height];
  if (misses.some((miss) => Math.abs(miss) > 2 * tolerance))
    return 'has a polygon whose bounding box is not its own place and size';
  const area = shapeArea(placedShape(module, placed));
  if (!nearlyReaches(area, module.area))
    return `has an area of ${formatLength(area)}, but needs at least ${formatLength(module.area)}`;
  const share = area / (width * height);
  if (!nearlyReaches(share, module.fill))
    return `fills ${formatLength(share)} of its bounding box, but must fill ${module.fill}`;
  return hasSize(module, placed, placed.orientation) ? undefined : aspectFault(module, placed);
}

function shapeFault({ module, placed }: Entry, tolerance: number): string | undefined {
  if (hasFill(module)) return fillFault(module, placed, tolerance);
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
    ? aspectFault(module, placed)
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
