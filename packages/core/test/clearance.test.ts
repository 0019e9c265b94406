import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkPlacement, defineProblem } from '../src/index.js';

it('finds the pairs that are too near, as a look at every pair does', () => {
  const [place, length] = [fc.nat(30), fc.integer({ min: 1, max: 9 })];
  const rects = fc.array(fc.record({ x: place, y: place, width: length, height: length }), {
    minLength: 1,
    maxLength: 25,
  });
  fc.assert(
    fc.property(rects, fc.record({ x: fc.nat(2), y: fc.nat(2) }), (given, spacing) => {
      const placement = given.map((rect, index) => ({
        ...rect,
        name: `m${index}`,
        orientation: 'N' as const,
      }));
      const modules = placement.map(({ name, width, height }) => ({ name, width, height }));
      const expected = placement.flatMap((a, index) =>
        placement
          .slice(index + 1)
          .filter((b) => a.x < b.x + b.width + spacing.x && b.x < a.x + a.width + spacing.x)
          .filter((b) => a.y < b.y + b.height + spacing.y && b.y < a.y + a.height + spacing.y)
          .map((b) => [a.name, b.name].sort().join()),
      );
      const found = checkPlacement(defineProblem({ modules, spacing }), placement.toReversed());
      expect(found.map(({ modules }) => modules.toSorted().join()).sort()).toEqual(expected.sort());
    }),
  );
});
