import { formatPoint } from '../../geometry/geometry.js';
import type { Rule } from './rule.js';
import { hypot } from '../../search/portable-math.js';

/** A fixed module stays where it is. */
export const fixed: Rule = {
  *check({ problem: { origin }, entries, tolerance }) {
    for (const entry of entries) {
      const { placed, module } = entry;
      if (!module.fixed) continue;
      if (hypot(placed.x - module.fixed.x, placed.y - module.fixed.y) <= tolerance) continue;
      const complaint = `is fixed at ${formatPoint(module.fixed, origin)}, but lies at ${formatPoint(placed, origin)}`;
      yield { kind: 'fixed', at: [entry], complaint };
    }
  },
};
