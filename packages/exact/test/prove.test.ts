import { defineProblem, type ObjectiveOptions, type ProblemInput } from '@floorplan/core';
import { acceptWork } from '@floorplan/core/internal';
import { describe, expect, it } from 'vitest';
import { solveExactly } from '../src/index.js';
import { sharedProof } from '../src/internal/index.js';
import { plainOptimum, prove, squares, taskOf, tinyProblem } from './helpers.js';

/** Whole numbers, decimals, metres, and lengths without a common unit. */
const SCALES = [1, 0.1, 1e-6, Math.PI / 3];
/** By the number of modules, how many problems are tried. */
const SEEDS = [0, 6, 16, 12, 5, 2];

describe.each(['area', 'width', 'height', 'wirelength'] as const)('the least %s', (objective) => {
  it.each([1, 2, 3, 4, 5])('of %i modules is that of plain enumeration', (count) => {
    for (let seed = 1; seed <= SEEDS[count]; seed++) {
      const label = JSON.stringify(tinyProblem(seed, count, objective));
      const problem = defineProblem(tinyProblem(seed, count, objective));
      const scale = SCALES[seed % SCALES.length];
      const truth =
        plainOptimum(problem, objective) * (objective === 'area' ? scale * scale : scale);
      const input = tinyProblem(seed, count, objective, scale);
      for (const moves of [0, 30, 1e8]) {
        const proof = prove(taskOf(input, { objective }, { moves }));
        expect(proof.bound, label).toBeLessThanOrEqual(truth * (1 + 1e-8));
        if (proof.optimal) expect(proof.best!.cost, label).toBeLessThanOrEqual(truth * (1 + 1e-8));
        if (proof.best?.legal)
          expect(proof.best.cost, label).toBeGreaterThanOrEqual(truth * (1 - 1e-8));
        if (moves < 1e8 || proof.optimal || proof.infeasible) continue;
        expect(problem.aspect, label).toBeDefined();
        expect(proof.notes).toHaveLength(1);
      }
    }
  });
});

it("proves Korf's box for 15 squares", async () => {
  const result = await solveExactly(squares(15), { moves: 1e7 });
  expect(result).toMatchObject({ area: 1265, bound: 1265, optimal: true, legal: true });
});

it('raises a valid bound while it cannot finish, and repeats under a budget in moves', () => {
  const run = () => {
    const bounds: number[] = [];
    const proof = prove(taskOf(squares(18), {}, { moves: 2e5 }), {
      onBound: (bound) => bounds.push(bound),
    });
    return { bounds, proof };
  };
  const { bounds, proof } = run();
  expect(proof.optimal).toBe(false);
  expect(bounds[0]).toBe(2109);
  expect(proof.bound).toBeGreaterThan(2109);
  expect(proof.bound).toBeLessThanOrEqual(2139);
  expect(run()).toEqual({ bounds, proof });
});

it('proves that nothing fits, where the area alone would', async () => {
  const problem = { ...squares(7), outline: { width: 12, height: 12 } };
  expect(prove(taskOf(problem, {}))).toMatchObject({
    infeasible: true,
    optimal: false,
    bound: Infinity,
  });
  await expect(solveExactly(problem, { moves: 1e6 })).rejects.toThrow('no legal floorplan exists');
});

it('gives very many modules the bound of their area, and says so', () => {
  expect(prove(taskOf(squares(501), {}))).toMatchObject({
    bound: (501 * 502 * 1003) / 6,
    optimal: false,
    notes: [expect.stringContaining('sizes alone')],
  });
});

it.each([3, Infinity])('finds the same optimum with a helper that takes %d turns', (turns) => {
  let work: Iterator<unknown> | undefined;
  let taken = 0;
  const postMessage = (message: unknown) => (work = acceptWork(sharedProof, message));
  const task = { ...taskOf(squares(16), {}, { time: 600 }), helpers: [{ postMessage }] };
  const proof = prove(task, {}, () => work && taken++ < turns && work.next());
  expect(taken).toBeGreaterThan(3);
  expect(proof).toMatchObject({ optimal: true, bound: 1512 });
});

it.each<[string, Partial<ProblemInput>, ObjectiveOptions?]>([
  ['soft modules, such as "a"', { modules: [{ name: 'a', area: 4 }] }],
  ['halos', { modules: [{ name: 'a', width: 1, height: 1, halo: 1 }] }],
  ['boundary constraints', { modules: [{ name: 'a', width: 1, height: 1, boundary: ['left'] }] }],
  ['a grid', { grid: { x: 2, y: 2 } }],
  ['the balanced objective', {}, { objective: 'balanced' }],
  ['wirelength without an outline', {}, { objective: 'wirelength' }],
  ['the cost term "congestion"', {}, { terms: { congestion: 1 } }],
])('declines %s', async (feature, changes, options) => {
  const attempt = solveExactly({ ...squares(2), ...changes }, { ...options, moves: 100 });
  await expect(attempt).rejects.toThrow(`cannot take ${feature}`);
});
