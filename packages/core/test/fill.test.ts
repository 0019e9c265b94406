import { checkPlacement, defineProblem, findImpossibility, toProblemInput } from '@floorplan/core';
import type { PlacedModule, ProblemInput, Vertex } from '@floorplan/core';
import { expect, it } from 'vitest';

// prettier-ignore
const ELL: Vertex[] = [[0, 0], [10, 0], [10, 6], [6, 6], [6, 10], [0, 10]];
const NESTED = { name: 'b', x: 6, y: 6, width: 4, height: 4, orientation: 'N' } as const;

function faultsOf(
  own: Partial<PlacedModule>,
  module: object = {},
  rules: Partial<ProblemInput> = {},
): string[] {
  const modules = [
    { name: 'a', area: 80, fill: 0.8, ...module },
    { name: 'b', width: 4, height: 4 },
  ];
  const placed = { ...NESTED, name: 'a', x: 0, y: 0, width: 10, height: 10, polygon: ELL, ...own };
  const violations = checkPlacement(defineProblem({ modules, ...rules }), [placed, NESTED]);
  return violations.map(({ message }) => message);
}

it('lets a module with fill be a polygon of more than its area, around another', () => {
  expect(faultsOf({})).toEqual([]);
  expect(faultsOf({ polygon: ELL.toReversed() }, {}, { grid: { x: 2, y: 2 } })).toEqual([]);
});

it.each<[string, ...Parameters<typeof faultsOf>]>([
  ['has an area of 84, but needs at least 85', {}, { area: 85 }],
  ['fills 0.84 of its bounding box, but must fill 0.85', {}, { fill: 0.85 }],
  ['height / width is outside 2 to 3', {}, { aspect: [2, 3] }],
  ['has a corner at (10, 0), off the grid', {}, {}, { grid: { x: 3, y: 2 } }],
  ['bounding box is not its own', { width: 11 }],
  ['it has a diagonal edge', { polygon: ELL.with(3, [5, 5]) }],
  ['"a" and "b" overlap', { polygon: undefined }],
  ['"a" and "b" are closer', {}, {}, { spacing: { x: 1, y: 1 } }],
  ['its area must be 80', {}, { fill: undefined }],
])('finds that it %s', (message, ...changes) => {
  expect(faultsOf(...changes).join('\n')).toContain(message);
});

it('takes a fill of a soft module alone, and only a share', () => {
  const define = (module: object) => defineProblem({ modules: [{ name: 'a', ...module }] });
  expect(toProblemInput(define({ area: 1, fill: 1 })).modules[0].fill).toBe(1);
  expect(define({ area: 1 }).modules[0]).not.toHaveProperty('fill');
  expect(() => define({ area: 1, fill: 80 })).toThrow('above 0 and at most 1, but is 80');
  expect(() => define({ area: 1, fill: 0 })).toThrow('above 0');
  expect(() => define({ width: 1, height: 1, fill: 0.8 })).toThrow('given by its area');
});

it('proves nothing impossible that only rectangles cannot do', () => {
  const problem = (fill?: number) =>
    defineProblem({
      outline: { width: 10, height: 10 },
      modules: ['a', 'b'].map((name) => ({ name, area: 45, aspect: [1, 1] as const, fill })),
    });
  expect(findImpossibility(problem())).toBeDefined();
  expect(findImpossibility(problem(0.8))).toBeUndefined();
});

it('knows that corners on the grid cannot reach a side that is off it', () => {
  const modules = [{ name: 'a', area: 20, fill: 0.8, boundary: ['right'] as const }];
  const inOutline = (width: number) =>
    findImpossibility(
      defineProblem({ modules, outline: { width, height: 9 }, grid: { x: 2, y: 2 } }),
    );
  expect(inOutline(11)).toContain('cannot both lie on the grid');
  expect(inOutline(10)).toBeUndefined();
});
