import type { ProblemInput, Representation, SearchState } from '@floorplan/core';
import { findRepresentation, generateProblem, planComparison } from '@floorplan/solver';
import { collectComparison, runComparison, type PlanOptions } from '@floorplan/solver';
import { describe, expect, it } from 'vitest';
import { createReport, formatReport, type Report } from '../src/index.js';
import { planOf, reportOf } from './fixtures.js';

const plain = generateProblem({ modules: 20, seed: 1 });
const shaped = generateProblem({ modules: 8, lShaped: 0.5, seed: 1 });
const sided = {
  modules: [1, 2, 3, 4].map((size) => ({
    ...{ name: `m${size}`, width: size, height: 2 },
    boundary: size === 1 ? ['left' as const] : [],
  })),
};

function copyOf(name: string, changes: Partial<Representation> = {}): Representation {
  return { ...findRepresentation(name), name: 'copy', ...changes };
}

function copyWithout(member: keyof SearchState): Representation {
  const { create } = findRepresentation('polish');
  return copyOf('polish', {
    create: (...given) => Object.defineProperty(create(...given), member, { value: undefined }),
  });
}

/** A real comparison, in which the copy is then made to lose every run by far. */
async function race(problem: ProblemInput, name: string, copy: Representation, more: PlanOptions) {
  const options = { objective: 'area', moves: 1000, seeds: 5, plugins: [copy], ...more } as const;
  const plan = planComparison([problem], { ...options, representations: [name, 'copy'] });
  const { runs } = await runComparison(plan, options);
  const rigged = runs.map((run) =>
    run.legal && run.representation === 'copy' ? { ...run, cost: 9 * run.cost } : run,
  );
  return createReport(plan, collectComparison(plan, rigged));
}

function expectNoWinner(report: Report, reason: RegExp) {
  expect(report.differences).toMatchObject([{ p: 2 / 252, winner: null, equivalent: false }]);
  expect(report.warnings).toEqual([expect.stringMatching(reason)]);
  for (const format of ['text', 'markdown', 'latex', 'html'] as const) {
    expect(formatReport(report, format)).toMatch(/not comparable[^]*Given to/);
    expect(formatReport(report, format)).toMatch(reason);
  }
}

describe('an encoding against a copy of itself', () => {
  it.each([
    ['polish', plain],
    ['polish', shaped],
    ['polish', sided],
    ['ngpe', shaped],
  ])('can win where both are treated alike: %s, case %#', async (name, problem) => {
    const report = await race(problem, name, copyOf(name), { start: true, refine: true });
    expect(report).toMatchObject({ differences: [{ winner: name }], warnings: [] });
    expect(formatReport(report, 'text')).toContain(
      'all alike. Start: constructed. Refinement: yes',
    );
  });

  it('has no winner if the copy cannot take the start', async () => {
    const report = await race(plain, 'polish', copyWithout('startFrom'), { start: true });
    expectNoWinner(report, /copy could not be given the constructive start/);
    expect(report.summary.map(({ treatment }) => treatment?.start)).toEqual([true, false]);
  });

  it('can win if the start that the copy cannot take is not asked for', async () => {
    const report = await race(plain, 'polish', copyWithout('startFrom'), {});
    expect(report).toMatchObject({ differences: [{ winner: 'polish' }], warnings: [] });
  });

  it('can win by nesting shapes that the copy takes as boxes', async () => {
    const report = await race(shaped, 'ngpe', copyOf('polish'), {});
    expect(report).toMatchObject({ differences: [{ winner: 'ngpe' }], warnings: [] });
    expect(report.findings[1]).toBe('ngpe nests L-shaped modules, which copy does not.');
    expect(report.summary.map(({ treatment }) => treatment?.boxedModules.length)).toEqual([0, 4]);
  });

  it('can win by keeping constraints that the copy meets by cost', async () => {
    const report = await race(sided, 'boundary', copyOf('boundary', { supports: [] }), {});
    const abilities = [
      { contestant: 'boundary', ability: 'keeps boundary constraints by construction' },
    ];
    expect(report).toMatchObject({
      differences: [{ winner: 'boundary', abilities }],
      warnings: [],
    });
  });

  it('has no verdict if the copy has no published moves', async () => {
    const copy = copyWithout('namedMoves');
    const { differences, warnings } = await race(plain, 'polish', copy, {
      moveSets: ['published'],
    });
    expect(differences).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/no verdict: copy has no published moves/)]);
  });
});

describe('refinement', () => {
  const withUnrefined = (count: number) =>
    reportOf(planOf({ refine: true }), [Array(5).fill(3), Array(5).fill(9)], {
      change: ({ representation, seed }) => {
        const refine = representation === 'polish' || seed > count;
        return { treatment: { start: false, refine, boxedModules: [], metByCost: [] } };
      },
    });

  it('is recorded as not given where the search has left it no budget', async () => {
    const { summary } = await race(plain, 'polish', copyOf('polish'), { refine: true, moves: 0 });
    expect(summary.map(({ treatment }) => treatment?.refine)).toEqual([false, false]);
  });

  it('leaves no winner if most runs of one encoding missed it', () => {
    expectNoWinner(withUnrefined(3), /wong-liu had no budget left for refinement/);
    expect(withUnrefined(2).differences[0].winner).toBe('polish');
  });
});

it('sets all against the runner-up if the leader was not given what was asked for', () => {
  const plan = planOf({ representations: ['ngpe', 'gpe', 'polish'], start: true });
  const fates = [3, 4, 5].map((cost) => Array(5).fill(cost));
  const report = reportOf(plan, fates, {
    change: ({ representation }) => {
      const start = representation !== 'ngpe';
      return { treatment: { start, refine: false, boxedModules: [], metByCost: [] } };
    },
  });
  expect(formatReport(report, 'text')).toMatch(
    /Against gpe.*\n.*\n +ngpe +-25.00%.*not comparable\n +polish.*worse\n/,
  );
});

it("names no winner over runs that were lost by the runner's fault", () => {
  const { differences, warnings } = reportOf(planOf(), [[3, 4, 5, 6, 7], Array(5).fill('gone')], {
    change: () => ({ retry: true }) as object,
  });
  expect(differences).toMatchObject([{ p: 2 / 252, winner: null }]);
  expect(warnings).toEqual([expect.stringContaining('wong-liu lost runs')]);
});
