import type { Overrides } from '@floorplan/core';
import { readSolution, writeSolution } from '@floorplan/formats';
import { check, chooseCriteria, defineProblem, withConstraints } from '@floorplan/solver';
import { describe, expect, it } from 'vitest';

const problem = defineProblem({
  outline: { width: 6, height: 4 },
  aspect: [0.5, 2],
  spacing: { x: 1, y: 1 },
  grid: { x: 3, y: 3 },
  modules: [
    { name: 'a', width: 4, height: 2, fixed: { x: 0, y: 3 } },
    { name: 'b', width: 4, height: 2 },
  ],
});
/** It breaks each of the problem's rules, and none of these. */
const placement = ['a', 'b'].map((name, at) => ({
  ...{ name, x: 4 * at, y: 0, width: 4, height: 2, orientation: 'N' as const },
}));
const overrides: Overrides = {
  ...{ outline: null, aspect: [0.1, 2], spacing: { x: 0, y: 0 }, grid: { x: 2, y: 2 } },
  ...{ rotate: false, right: ['b'], fixed: [{ name: 'a', x: 0, y: 0 }] },
  keepouts: [{ x: 0, y: 5, width: 1, height: 1 }],
};
const solved = withConstraints(problem, overrides);
const result = { ...check(solved, placement, { objective: 'width' }), overrides };

describe.each(['r.json', 'r.pl', 'r.flp'])('%s', (name) => {
  const { content } = writeSolution(solved, result, name);
  const claims = readSolution({ name, content }, problem).result;

  it('is judged against the problem that it was found for', () => {
    const criteria = chooseCriteria(problem, claims);
    expect(criteria).toMatchObject({ problem: solved, overrides });
    expect(check(criteria.problem, placement).legal).toBe(true);
    expect(criteria.description).toContain('no outline (from the solution)');
    expect(criteria.warnings).toHaveLength(5);
  });

  it("is judged against the problem's own rules where it is strict", () => {
    const { problem: judged, overrides: none } = chooseCriteria(problem, claims, { strict: true });
    expect([judged, none]).toEqual([problem, undefined]);
  });

  it('is refused with its line if the record is damaged', () => {
    const damaged = content.replace('"spacing"', '"spcaing"');
    expect(() => readSolution({ name, content: damaged }, problem)).toThrow(/^r\.\w+:\d+.*spcaing/);
  });
});

it('lets each option outweigh the record, and says where each part comes from', () => {
  const { description } = chooseCriteria(
    problem,
    { objective: result.objective, overrides: { outline: null, right: ['b'] } },
    { overrides: { whitespace: 3, spacing: undefined } },
  );
  expect(description).toBe(
    'Judged against the problem with "b" on the right side (from the solution); ' +
      'an outline of 8 × 8 (as asked). The cost is width (from the solution).',
  );
});

it("takes a whole result without an outline to have had none, but not another tool's modules", () => {
  const stored = { ...result, overrides: undefined };
  expect(chooseCriteria(problem, stored).problem.outline).toBeUndefined();
  expect(chooseCriteria(problem, { version: 1, modules: placement }).problem).toEqual(problem);
});

it('passes over rules that the problem has gained, and those of modules that it has lost', () => {
  const { keepouts } = overrides;
  const recorded = { keepouts, left: ['gone'], fixed: [{ name: 'gone', x: 0, y: 0 }] };
  expect(chooseCriteria(solved, { overrides: recorded }).overrides).toBeUndefined();
});
