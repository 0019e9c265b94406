import { formatPoint, formatSize, SIDE_BITS, TOLERANCE } from '../../geometry/geometry.js';
import { extremeSizes } from '../../model/module-shapes.js';
import { namesOf } from '../scene.js';
import type { Rule } from './rule.js';

const offGrid = (place: number, step: number): number =>
  Math.abs(place - step * Math.round(place / step));

/** Each module's lower-left corner lies on the grid. */
export const grid: Rule = {
  *check({ problem: { grid, origin, waivedForFixed }, entries, tolerance }) {
    if (!grid) return;
    for (const entry of entries) {
      const { placed, module } = entry;
      if (module.fixed && waivedForFixed?.includes('grid')) continue;
      if (Math.max(offGrid(placed.x, grid.x), offGrid(placed.y, grid.y)) <= tolerance) continue;
      const complaint = `lies at ${formatPoint(placed, origin)}, off the grid of ${grid.x} by ${grid.y}`;
      yield { kind: 'grid', at: [entry], complaint };
    }
  },

  impossibility({ modules, grid, outline }, sides) {
    if (!grid || !outline) return undefined;
    const tolerance = 10 * TOLERANCE * (outline.width + outline.height);
    const stranded = modules.filter(
      (module, index) =>
        module.kind === 'hard' &&
        !module.fixed &&
        extremeSizes(module).every(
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
