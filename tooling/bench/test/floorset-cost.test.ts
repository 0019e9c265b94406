import { defineProblem } from '@floorplan/core';
import { check } from '@floorplan/solver';
import { expect, it } from 'vitest';
import { countViolations } from '../src/circuits/floorset-cost.js';

const problem = defineProblem({
  modules: ['a', 'b'].map((name) => ({ name, width: 2, height: 2 })),
  constraints: [{ kind: 'abut', modules: ['a', 'b'], required: false }],
});

it.each([
  ['a shared edge', 2, 0, 0],
  ['an overlap by rounding', 2 - 1e-12, 0, 0],
  ['a gap that our check takes for none', 2 + 1e-12, 0, 1],
  ['a corner', 2, 2, 1],
])('counts as the contest does: %s', (_, x, y, violations) => {
  const box = { width: 2, height: 2, orientation: 'N' };
  const result = check(problem, [
    { name: 'a', x: 0, y: 0, ...box },
    { name: 'b', x, y, ...box },
  ]);
  expect(countViolations(problem, result)).toBe(violations);
});
