import { formatPoint, formatSize, SIDE_BITS, TOLERANCE } from '../../geometry/geometry.js';
import type { Vertex } from '../../geometry/polygon.js';
import { hasFill } from '../../model/bare-problem.js';
import { extremeSizes } from '../../model/module-shapes.js';
import { namesOf } from '../scene.js';
import type { Rule } from './rule.js';

const offGrid = (place: number, step: number): number =>
  Math.abs(place - step * Math.round(place / step));

/** Each module's lower-left corner lies on the grid, and every corner of a module with `fill`. */
export const grid: Rule = {
  *check({ problem: { grid, origin, waivedForFixed }, entries, tolerance }) {
    if (!grid) return;
    const isOff = ([x, y]: Vertex): boolean =>
      Math.max(offGrid(x, grid.x), offGrid(y, grid.y)) > tolerance;
    for (const entry of entries) {
      if (entry.module.fixed && waivedForFixed?.includes('grid')) continue;
      const { x, y, width, height, polygon } = entry.placed;
      const others = hasFill(entry.module) ? (polygon ?? [[x + width, y + height] as const]) : [];
      const stray = isOff([x, y]) ? [x, y] : others.find(isOff);
      if (!stray) continue;
      const point = formatPoint({ x: stray[0], y: stray[1] }, origin);
      const complaint = `${isOff([x, y]) ? 'lies' : 'has a corner'} at ${point}, off the grid of ${grid.x} by ${grid.y}`;
      yield { kind: 'grid', at: [entry], complaint };
    }
  },

  impossibility({ modules, grid, outline }, sides) {
    if (!grid || !outline) return undefined;
    const tolerance = 10 * TOLERANCE * (outline.width + outline.height);
    const stranded = modules.filter(
      (module, index) =>
        (module.kind === 'hard' || hasFill(module)) &&
        !module.fixed &&
        // Whole steps, as those of a module with fill are, leave as much over as no length does.
        (hasFill(module) ? [{ width: 0, height: 0 }] : extremeSizes(module)).every(
          ({ width, height }) =>
            (sides[index] & SIDE_BITS.right &&
              offGrid(outline.width - width, grid.x) > tolerance) ||
            (sides[index] & SIDE_BITS.top && offGrid(outline.height - height, grid.y) > tolerance),
        ),
    );
    if (stranded.length === 0) return undefined;
    return `${namesOf(stranded)} cannot both lie on the grid and touch the top or right side of the ${formatSize(outline)} outline`;
  },
};
