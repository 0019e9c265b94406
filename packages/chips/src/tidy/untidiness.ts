import type { Placement } from '@floorplan/core';
import { SURCHARGES } from '../parameters.js';
import type { MacroRules } from './macro-rules.js';
import { settle, Surroundings } from './surroundings.js';

/** The share that a placement's wires count longer, for macros that are cramped, stand out of line or stand free. */
export function untidiness(
  bySpacing: Record<'roomy' | 'tight', MacroRules>,
  placement: Placement,
): number {
  const [tight, roomy] = [bySpacing.tight, bySpacing.roomy].map((rules) => {
    const settled = placement.map((body, macro) => settle(rules, macro, body));
    return placement.map((body, macro) =>
      new Surroundings(rules, macro, body, settled, 0).rate(body.x, body.y),
    );
  });
  const { masters } = bySpacing.tight;
  const surcharges = masters.map((master, macro) => {
    if (bySpacing.tight.isFixed(macro)) return 0;
    const ratings = [tight[macro], roomy[macro]].flatMap((rating) => rating ?? []);
    const hasTwin = masters.indexOf(master) !== masters.lastIndexOf(master);
    return (
      (2 - ratings.length) * SURCHARGES.cramped +
      (hasTwin && !ratings.some(({ isAligned }) => isAligned) ? SURCHARGES.outOfLine : 0) +
      SURCHARGES.standingFree * (1 - Math.max(0, ...ratings.map(({ contact }) => contact)))
    );
  });
  return surcharges.reduce((sum, own) => sum + own, 0) / placement.length;
}
