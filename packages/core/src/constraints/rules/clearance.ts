import { grow, rectsOverlap, SIDE_BITS, type Rect } from '../../geometry/geometry.js';
import { orientHalo } from '../../geometry/orientation.js';
import type { PlacedModule } from '../../model/placement.js';
import { isRectangular, type Module } from '../../model/bare-problem.js';
import { LENGTH_ALONG } from '../relation.js';
import { namesOf } from '../scene.js';
import type { Rule } from './rule.js';

/** Modules piled on one spot overlap in a quadratic number of pairs. */
const MOST_PAIRS_LISTED = 10_000;

/** A module's box with its halo, if it has one. */
export function haloBox({ halo }: Module, placed: PlacedModule): Rect | undefined {
  return halo && grow(placed, orientHalo(halo, placed.orientation));
}

/** Along the sweep, and across it. */
interface Reach {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly high: number;
}

/** The pairs whose reaches overlap, out of a list that is sorted by `start`. */
function* nearPairs(sorted: readonly Reach[], tolerance: number): Generator<[number, number]> {
  const start = new Float64Array(sorted.map((reach) => reach.start));
  const low = new Float64Array(sorted.map((reach) => reach.low));
  const high = new Float64Array(sorted.map((reach) => reach.high));
  const nextNear = (a: number, from: number): number | undefined => {
    const end = sorted[a].end - tolerance / 2;
    const [bottom, top] = [low[a] + tolerance / 2, high[a] - tolerance / 2];
    for (let b = from; b < start.length && start[b] < end; b++) {
      // Nearly all are far off, on either side, so one test for both is easy to guess.
      if (+(low[b] < top) & +(high[b] > bottom)) return b;
    }
    return undefined;
  };
  for (let a = 0; a < sorted.length; a++) {
    for (let b = nextNear(a, a + 1); b !== undefined; b = nextNear(a, b + 1)) yield [a, b];
  }
}

/** Modules do not overlap, keep the spacing, and stay out of each other's halos. */
export const clearance: Rule = {
  // Sweeps along the chip's longer side, so that only modules near each other are compared.
  *check({ problem: { spacing = { x: 0, y: 0 }, waivedForFixed }, entries, chip, tolerance }) {
    const axis = chip.width >= chip.height ? 'x' : 'y';
    const across = axis === 'x' ? 'y' : 'x';
    const sorted = entries
      .map((entry) => {
        const halo = haloBox(entry.module, entry.placed);
        const box = halo ?? entry.placed;
        return {
          entry,
          start: box[axis],
          end: box[axis] + box[LENGTH_ALONG[axis]] + spacing[axis],
          low: box[across],
          high: box[across] + box[LENGTH_ALONG[across]] + spacing[across],
          spaced: entry.rects.map((rect) => grow(rect, [0, 0, spacing.x, spacing.y])),
          halo: halo && [halo],
        };
      })
      .sort((a, b) => a.start - b.start);
    const meet = (some: readonly Rect[], others: readonly Rect[]): boolean =>
      some.some((a) => others.some((b) => rectsOverlap(a, b, tolerance)));

    let listed = 0;
    for (const [first, second] of nearPairs(sorted, tolerance)) {
      const [a, b] = [sorted[first], sorted[second]];
      const isNear = meet(a.spaced, b.spaced);
      const isWaived =
        a.entry.module.fixed && b.entry.module.fixed && waivedForFixed?.includes('halo');
      const hasHalo = !isWaived && (a.halo ?? b.halo);
      if (!isNear && !(hasHalo && meet(a.halo ?? a.entry.rects, b.halo ?? b.entry.rects))) continue;
      if (listed++ === MOST_PAIRS_LISTED) {
        yield { kind: 'overlap', at: [], complaint: 'has more colliding pairs than are listed' };
        return;
      }
      const at = [a.entry, b.entry];
      if (!isNear) yield { kind: 'halo', at, complaint: 'are closer than their halos allow' };
      else if (meet(a.entry.rects, b.entry.rects))
        yield { kind: 'overlap', at, complaint: 'overlap' };
      else
        yield {
          kind: 'spacing',
          at,
          complaint: `are closer than ${spacing.x} across and ${spacing.y} up`,
        };
    }
  },

  impossibility({ modules }, sides) {
    for (const level of ['top', 'bottom'] as const) {
      for (const side of ['left', 'right'] as const) {
        const corner = SIDE_BITS[level] | SIDE_BITS[side];
        const rivals = modules.filter(
          (module, index) =>
            (sides[index] & corner) === corner && !module.fixed && isRectangular(module),
        );
        if (rivals.length > 1) return `${namesOf(rivals)} all need the ${level} ${side} corner`;
      }
    }
    return undefined;
  },
};
