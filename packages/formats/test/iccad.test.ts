import { chooseObjective, defineProblem, toResult } from '@floorplan/core';
import { checkWritable, readSolution, writeSolution } from '@floorplan/formats';
import { checkIccad } from '@floorplan/testing';
import { expect, it } from 'vitest';

const PROBLEM = 'CHIP 12 10 SOFTMODULE 1 a 80 FIXEDMODULE 1 f 6 6 4 4 CONNECTION 1 a f 3';
const SOLUTION = 'HPWL 18.0\nSOFTMODULE 1\na 6\n0 0\n0 10\n6 10\n6 6\n10 6\n10 0\n';

const problemWith = (fill?: number) =>
  defineProblem({
    outline: { width: 12, height: 10 },
    modules: [
      { name: 'a', area: 80, fill },
      { name: 'f', width: 4, height: 4, fixed: { x: 6, y: 6 } },
    ],
    nets: [{ pins: ['a', 'f'], weight: 3 }],
  });
const problem = problemWith(0.8);
const read = (content: string, own = problem) => readSolution({ name: 'out.txt', content }, own);

it('reads a solution under any name, and writes it clockwise', () => {
  const { placement, warnings } = read(SOLUTION);
  expect(warnings).toEqual([]);
  const reversed = placement.map((own) => ({ ...own, polygon: own.polygon?.toReversed() }));
  for (const modules of [placement, reversed]) {
    const result = toResult(problem, modules, chooseObjective(problem));
    expect(result.legal).toBe(true);
    expect(writeSolution(problem, result, 's.iccad').content).toBe(SOLUTION);
  }
});

it.each([
  ['6 6\n', '5 5\n', /out.txt:3.*"a" is no simple rectilinear polygon: it has a diagonal edge/],
  ['a 6', 'a 7', /ends where "x y" of corner 7 of "a" should follow/],
  ['a 6', 'a 2', /out.txt:3.*4 or more corners/],
  ['0 10', '0 ten', /out.txt:5.*y must be a number/],
])('refuses %j as %j', (right, wrong, message) => {
  expect(() => read(SOLUTION.replace(right, wrong))).toThrow(message);
});

it('warns of a wrong figure, and of polygons without fill', () => {
  expect(read(SOLUTION.replace('18.0', '12')).warnings.join()).toContain('it is 18, not 12');
  expect(read(SOLUTION, problemWith()).warnings.join()).toContain('--fill 0.8 --grid 1');
});

it.each(['pl', 'csv', 'rpt', 'floorplan', 'flp'])('does not lose the shapes in a .%s', (kind) => {
  expect(() => checkWritable(problem, `s.${kind}`)).toThrow('modules with fill: "a"');
});

it.each([
  [PROBLEM, SOLUTION, undefined],
  [PROBLEM.replace('a 80', 'a 85'), SOLUTION, 'has its area'],
  [PROBLEM.replace('12 10', '12 9'), SOLUTION, 'lies on the chip'],
  [PROBLEM.replace('f 6 6', 'f 5 7'), SOLUTION, 'overlaps'],
  [PROBLEM, SOLUTION.replace('6 10\n6 6', '4 10\n4 6'), 'fills its box'],
  [PROBLEM, SOLUTION.replace('6 6', '5 6'), 'is simple'],
  [PROBLEM, SOLUTION.replace('0 10\n6 10', '0 21\n6 21'), 'keeps its aspect'],
  [PROBLEM, SOLUTION.replace('6 10\n6 6', '5.5 10\n5.5 6'), 'whole corners'],
])('has a plain checker that heeds each rule (%#)', (given, solution, fault) => {
  const { faults } = checkIccad(given, solution);
  if (fault) expect(faults.join()).toContain(fault);
  else expect(faults).toEqual([]);
});
