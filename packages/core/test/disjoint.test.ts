import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coveredArea } from '../src/internal/index.js';

const [place, length] = [fc.integer({ min: -2, max: 9 }), fc.integer({ min: 1, max: 6 })];
const rect = fc.record({ x: place, y: place, width: length, height: length });

it('counts the ground under overlapping rectangles once', () => {
  fc.assert(
    fc.property(fc.array(rect, { maxLength: 8 }), (rects) => {
      const isCovered = (u, v) =>
        rects.some(
          ({ x, y, width, height }) => u >= x && u < x + width && v >= y && v < y + height,
        );
      const cells = Array.from({ length: 100 }, (_, at) => isCovered(at % 10, Math.floor(at / 10)));
      expect(coveredArea(rects, { width: 10, height: 10 })).toBe(cells.filter(Boolean).length);
    }),
    { seed: 1, numRuns: 300 },
  );
});
