import { defineProblem, toResult, type PlacedModule } from '@floorplan/core';
import { readSolution, solutionFormats, writeSolution } from '@floorplan/formats';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AREA } from './helpers.js';

/** Sevenths, tenths and powers of two, whose sums round in every way. */
const length = fc.oneof(
  fc.tuple(fc.integer({ min: 1, max: 1e6 }), fc.constantFrom(7, 10, 1000)).map(([a, b]) => a / b),
  fc.double({ min: 1e-3, max: 1e3, noNaN: true }),
);
const part = fc.record({
  ...{ width: length, height: length, isTurned: fc.boolean() },
  // A search may stretch a hard module by a rounding, to make it meet its neighbour.
  kind: fc.constantFrom('hard', 'stretched', 'soft'),
});

/** Each module's lower-left corner is the upper-right corner of the one before. */
const staircases = fc
  .tuple(
    fc.array(part, { minLength: 2, maxLength: 6 }),
    fc.constantFrom(1e-9, 1e-3, 1, 1e9, 1e25),
    fc.constantFrom(0, 0.1, -0.3),
  )
  .map(([parts, scale, start]) => {
    let [x, y] = [start * scale, start * scale];
    const placement: PlacedModule[] = [];
    const modules = parts.map(({ kind, isTurned, ...size }, at) => {
      const [name, width, height] = [`m${at}`, size.width * scale, size.height * scale];
      const box = { x, y, width: kind === 'stretched' ? width * (1 + 2 ** -52) : width, height };
      placement.push({ name, ...box, orientation: isTurned ? 'E' : 'N' });
      [x, y] = [x + box.width, y + box.height];
      if (kind === 'soft') return { name, area: 1 };
      return isTurned ? { name, width: height, height: width } : { name, width, height };
    });
    const problem = defineProblem({ modules });
    return { problem, result: toResult(problem, placement, AREA) };
  });

const edgesOf = ({ x, y, width, height }: PlacedModule) => [x, y, x + width, y + height];

it.each(solutionFormats.map(({ extensions }) => `r${extensions[0]}`))(
  '%s keeps every edge to the last bit, so that those which touch are equal',
  (name) =>
    fc.assert(
      fc.property(staircases, ({ problem, result }) => {
        const { content } = writeSolution(problem, result, name);
        const { placement } = readSolution({ name, content }, problem);
        expect(placement.map(edgesOf)).toEqual(result.modules.map(edgesOf));
      }),
      { numRuns: 300 },
    ),
);
