import { totalModuleArea } from '@floorplan/core';
import { casePath } from '@floorplan/testing';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  collectComparison,
  compare,
  defineProblem,
  encode,
  generateProblem,
} from '../src/index.js';
import { ImpossibleError, localRunner, planComparison, withConstraints } from '../src/index.js';
import type { Problem, Run, Runner } from '../src/index.js';

const knownOf = (problem: Problem) =>
  collectComparison(planComparison([problem], { representations: ['polish'] }), []);

describe.each(['slicing', 'wheels', 'l-shapes'] as const)('a perfect problem of %s', (perfect) => {
  const make = (modules: number, rotate?: boolean) =>
    defineProblem(generateProblem({ modules, perfect, seed: modules, rotate }));

  it('has as many modules as asked for, and an optimum without whitespace', () => {
    for (const count of [5, 6, 7, 9, 13, 40, 1000]) {
      const problem = make(count);
      expect(problem.modules).toHaveLength(count);
      expect(knownOf(problem).summary[0].optimum).toBe(totalModuleArea(problem));
    }
  });

  it('is slicing only if it is meant to be', () => {
    for (const problem of [make(5), make(12)]) {
      const { modules } = knownOf(problem).proofs![0].best!;
      expect(encode(problem, 'polish', modules).match === 'exact').toBe(perfect === 'slicing');
    }
  });

  it('keeps its optimum only under rules that its cutting obeys', () => {
    const optimumWith = (problem: Problem, rules: object) =>
      knownOf(withConstraints(problem, rules)).summary[0].optimum;
    expect(optimumWith(make(9), { spacing: { x: 1, y: 1 } })).toBeUndefined();
    expect(optimumWith(make(9), { rotate: false })).toBeUndefined();
    expect(optimumWith(make(9, false), { rotate: false, whitespace: 0 })).toBe(300 ** 2);
  });
});

describe('compare with exact', () => {
  const { modules } = JSON.parse(readFileSync(casePath('wheel'), 'utf8'));
  const options = { representations: ['polish', 'tcg'], moves: 3000, seeds: 2, exact: true };

  it('makes only the proofs that it needs, and none twice', async () => {
    const asked: Run[] = [];
    const local = localRunner();
    const runner: Runner = {
      concurrency: 1,
      run: (run, hooks) => (asked.push(run), local.run(run, hooks)),
    };
    const { summary, proofs } = await compare({ modules }, { ...options, runner });
    expect(summary).toMatchObject([
      { optimum: 72, bestExpressible: 84, shareAtOptimum: 0, shareAtBestExpressible: 1 },
      { optimum: 72, bestExpressible: 72 },
    ]);
    await compare({ modules }, { ...options, moves: 1, runner, proofs });
    expect(asked.filter(({ exact }) => exact).map((run) => run.representation)).toEqual([
      'auto',
      'polish',
    ]);
  });

  it('gives only limits where a proof is cut short', async () => {
    const problem = generateProblem({ modules: 14, nets: 0 });
    const { summary } = await compare(problem, { ...options, exactLimits: { moves: 2000 } });
    for (const row of summary) {
      expect(row).toMatchObject({ optimum: null, bestExpressible: null, shareAtOptimum: null });
      expect(row.optimumAtLeast).toBeLessThan(row.optimumAtMost!);
      expect(row.optimumAtMost).toBeLessThanOrEqual(row.bestExpressibleAtMost!);
      expect(row.bestExpressibleAtMost).toBeLessThanOrEqual(row.best!);
    }
  });

  it('tells an encoding that fits nothing from a problem that nothing fits', async () => {
    const within = (width: number, height: number) =>
      compare({ modules, outline: { width, height } }, options);
    expect((await within(9, 8)).summary[0]).toMatchObject({
      optimum: 72,
      bestExpressibleAtLeast: null,
    });
    await expect(within(8.5, 8.5)).rejects.toThrow(ImpossibleError);
  });

  it('names what it cannot prove', async () => {
    await expect(compare({ modules: [{ name: 'a', area: 1 }] }, options)).rejects.toThrow(
      /soft modules/,
    );
  });
});
