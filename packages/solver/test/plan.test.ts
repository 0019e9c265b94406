import { chooseObjective, defineProblem, toProblemInput } from '@floorplan/core';
import { describe, expect, it } from 'vitest';
import { generateProblem, solve, withConstraints } from '../src/index.js';
import { planRun } from '../src/run.js';

function problemOf(modules, whitespace, more = {}) {
  const problem = defineProblem(generateProblem({ modules, ...more }));
  return whitespace === undefined ? problem : withConstraints(problem, { whitespace });
}
const adding = (problem, changes) => defineProblem({ ...toProblemInput(problem), ...changes });
const namesIn = (steps) => steps.flatMap(({ step }) => step.name ?? namesIn(step));

function planOf(problem, { representation = 'auto', start = true, refine = true, ...cost } = {}) {
  const objective = chooseObjective(problem, cost);
  const { rule, threads, steps } = planRun(
    { problem, objective, representation, start, refine },
    {},
  ).plan;
  return { rule, threads, steps: namesIn(steps).filter((name) => name !== 'repricing') };
}

const ORDER = { kind: 'order', direction: 'left-to-right', modules: ['m1', 'm2'], required: false };
const area = { objective: 'area' };

describe('the plan', () => {
  it.each([
    ['pack', problemOf(100), area, 1],
    ['pack', adding(problemOf(100), { constraints: [ORDER] }), area, 1],
    ['pack-and-anneal', problemOf(12), area, 1],
    ['pack-and-anneal', problemOf(100, undefined, { soft: 1 }), area, 1],
    ['pack-and-refine', problemOf(100), { ...area, terms: { wirelength: 0.1 } }, 1],
    ['refine-and-anneal', problemOf(30, 0.15), {}, 1],
    ['refine', adding(problemOf(100, 0.15), { constraints: [ORDER] }), {}, 1],
    ['spread-and-refine', problemOf(300, 0.15), {}, 2],
    ['spread-and-refine', problemOf(300, 0.03), {}, 1],
    ['spread-and-refine', problemOf(300, 0.15), { terms: { congestion: 1 } }, 1],
    ['spread-and-refine', adding(problemOf(600, 0.15), { constraints: [ORDER] }), {}, 4],
    ['no-start', problemOf(30), { start: false }, 1],
    ['no-refine', problemOf(30), { refine: false }, 1],
  ])('takes the rule %s (%#)', (rule, problem, options, threads) => {
    expect(planOf(problem, options)).toMatchObject({ rule, threads });
  });

  describe('for buses', () => {
    /** A row of modules, each with a bus to the next, whose pins lie at `xOf` the wire. */
    function chained(wires, xOf, whitespace = 0.5) {
      const modules = ['a', 'b', 'c', 'd'].map((name) => ({ name, width: 4, height: 6 }));
      const nets = modules.slice(1).flatMap(({ name }, before) =>
        Array.from({ length: wires }, (_, wire) => ({
          pins: [name, modules[before].name].map((end) => ({
            name: end,
            offset: [xOf(wire), wire / 400],
          })),
        })),
      );
      return withConstraints(defineProblem({ modules, nets }), { whitespace });
    }
    const atEdge = () => 0.5;

    it('only refines if they dock', () => {
      const { rule, steps } = planOf(chained(20, atEdge));
      expect(rule).toBe('refine');
      expect(steps.filter((name) => name.startsWith('anneal'))).toEqual([]);
    });

    it.each([
      ['few wires', chained(5, atEdge), {}],
      ['pins on both sides', chained(20, (wire) => (wire % 2) - 0.5), {}],
      ['pins that count as centred', chained(20, atEdge), { pins: 'center' }],
      ['a tight outline', chained(20, atEdge, 0.02), {}],
    ])('also anneals with %s', (_, problem, options) => {
      expect(planOf(problem, options).rule).toBe('refine-and-anneal');
    });
  });

  it('searches a named encoding alone, or with what it is given', () => {
    const problem = problemOf(30, 0.15);
    const named = { representation: 'gpe' };
    expect(planOf(problem, { ...named, start: false, refine: false }).steps).toEqual([
      'anneal gpe',
    ]);
    expect(planOf(problem, named).steps).toEqual([
      'global-placement',
      'anneal gpe',
      'refinement',
      'rounding',
    ]);
  });

  it.each([
    [400, 0.015, { soft: 1 }],
    [2000, 0.03, {}],
  ])('is the same for one module more than %d', (size, whitespace, more) => {
    expect(planOf(problemOf(size + 1, whitespace, more))).toEqual(
      planOf(problemOf(size, whitespace, more)),
    );
  });
});

describe('a harmless change leaves the floorplan as it was', () => {
  const moves = 10_000;
  const tight = problemOf(70, 0.04);
  const keepout = { x: 0, y: 0, width: 10, height: 10 };
  const region = { kind: 'region', modules: ['m1'], x: 0, y: 0, ...tight.outline };

  it.each([
    [
      'a required region as large as the outline',
      tight,
      adding(tight, { constraints: [region] }),
      {},
    ],
    [
      'a preferred one',
      tight,
      adding(tight, { constraints: [{ ...region, required: false }] }),
      {},
    ],
    [
      'a keep-out that is given twice',
      adding(tight, { keepouts: [keepout] }),
      adding(tight, { keepouts: [keepout, keepout] }),
      {},
    ],
    ['a term of weight 0', tight, tight, { terms: { congestion: 0 } }],
  ])('%s', async (_, plain, changed, options) => {
    expect(planOf(changed, options)).toEqual(planOf(plain));
    const [before, after] = [
      await solve(plain, { moves }),
      await solve(changed, { moves, ...options }),
    ];
    expect(after.modules).toEqual(before.modules);
  });

  it.each(['wirelength', 'congestion'])('or its area: a tiny weight of %s', async (term) => {
    const problem = problemOf(70);
    const options = { ...area, terms: { [term]: 1e-9 } };
    expect(planOf(problem, options)).toEqual(planOf(problem, area));
    const [before, after] = [
      await solve(problem, { moves, ...area }),
      await solve(problem, { moves, ...options }),
    ];
    expect(after.area).toBe(before.area);
    expect(after.cost).toBeGreaterThan(after.area);
  });
});

describe('a few constraints', () => {
  const abut = [10, 20, 30].map((at) => ({ kind: 'abut', modules: [`m${at}`, `m${at + 1}`] }));

  it('are met by a dense packing', async () => {
    const problem = adding(problemOf(70), { constraints: [ORDER, ...abut] });
    const result = await solve(problem, { ...area, moves: 60_000 });
    expect(result).toMatchObject({ legal: true, unmet: [] });
    expect(result.whitespace).toBeLessThan(0.03);
  });

  it('are met in a tight outline, with regard to the wires', async () => {
    const result = await solve(adding(problemOf(70, 0.04), { constraints: [ORDER, ...abut] }), {
      moves: 100_000,
    });
    expect(result).toMatchObject({ legal: true, unmet: [] });
    expect(result.notes.join()).not.toContain('ignores the wires');
  });

  it('are met first among many modules, whose first fit then follows the wires', async () => {
    const plain = problemOf(600, 0.15);
    const bound = withConstraints(adding(plain, { constraints: [ORDER, ...abut] }), {
      left: ['m5'],
    });
    const [before, after] = [
      await solve(plain, { moves: 100_000 }),
      await solve(bound, { moves: 100_000 }),
    ];
    expect(after).toMatchObject({ legal: true, unmet: [] });
    expect(after.wirelength).toBeLessThan(1.25 * before.wirelength);
  });
});

describe('a result says what ran', () => {
  it('in its steps, which account for every move', async () => {
    const { steps, moves, cost } = await solve(problemOf(200, 0.15), { moves: 100_000 });
    expect(steps.slice(0, 3).map(({ name }) => name)).toEqual([
      'global-placement',
      'skyline-by-regions',
      'refinement',
    ]);
    expect(steps.reduce((sum, step) => sum + step.moves, 0)).toBe(moves);
    expect(steps.at(-1).cost).toBeCloseTo(cost, 6);
  });

  it('and names an optimizer only where one searched', async () => {
    const options = { moves: 3000, optimizer: 'tempering', moveSet: 'published' };
    const packed = await solve(problemOf(100), { ...area, ...options });
    expect([packed.optimizer, packed.moveSet]).toEqual([undefined, undefined]);
    expect(packed.notes.join()).toContain('tempering and published had no part');
    const searched = await solve(problemOf(10), { ...options, representation: 'polish' });
    expect(searched).toMatchObject({ optimizer: 'tempering', moveSet: 'published' });
  });
});
