import {
  Budget,
  checkPlacement,
  defineProblem,
  judge,
  Layout,
  toPlacement,
  type ObjectiveOptions,
  type ProblemInput,
} from '@floorplan/core';
import { loadCase } from '@floorplan/testing';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { refine, refinePlacement } from '../src/index.js';
import { refineWithFallback } from '../src/internal/index.js';
import { finish, mixedProblem, scattered, taskFor } from './helpers.js';

const outline = { width: 20, height: 18 };
const OBJECTIVES: ObjectiveOptions[] = [
  { objective: 'area' },
  { objective: 'wirelength' },
  { objective: 'balanced' },
  { objective: 'wirelength', wirelength: 'pairwise' },
];
const CONSTRAINTS: Record<string, Partial<ProblemInput>> = {
  nothing: {},
  'an outline': { outline },
  spacing: { spacing: { x: 0.3, y: 0.1 } },
  'a grid': { grid: { x: 0.3, y: 0.5 }, outline: { width: 21.1, height: 20 } },
  'an aspect range': { aspect: [2, 2.2] },
  'an aspect range in an outline': { aspect: [1.5, 1.5], outline: { width: 30, height: 30 } },
  obstacles: {
    outline,
    keepouts: [{ x: 0, y: 0, width: 3, height: 3 }],
    modules: [{ name: 'fixed', width: 4, height: 2, fixed: { x: 8, y: 7 } }],
  },
  sides: {
    modules: [
      { name: 'west', width: 2, height: 3, boundary: ['left'] },
      { name: 'north-east', width: 2, height: 3, boundary: ['top', 'right'] },
    ],
  },
  'sides of an outline': { outline, modules: [{ name: 'east', area: 5, boundary: ['right'] }] },
};

describe('refine', () => {
  it.each(Object.entries(CONSTRAINTS))('makes a heap of modules legal under %s', (_, changes) => {
    const inputs = [
      fc.nat(),
      fc.integer({ min: 1, max: 10 }),
      fc.constantFrom(...OBJECTIVES),
    ] as const;
    fc.assert(
      fc.property(...inputs, (seed, count, objective) => {
        const task = taskFor(mixedProblem(seed, count, changes), 12_000, objective, seed);
        const { layout, legal, cost } = finish(refine(task, scattered(task, 10)));
        expect(checkPlacement(task.circuit.problem, toPlacement(task.circuit, layout))).toEqual([]);
        expect({ legal, cost }).toEqual({ legal: true, cost: judge(task, layout).cost });
      }),
      { numRuns: 4 },
    );
  });

  it.each([1e-6, 1e9])('works in units of %d', (scale) => {
    const box = { width: 16 * scale, height: 16 * scale };
    const task = taskFor(mixedProblem(3, 12, { outline: box }, scale), 20_000);
    expect(finish(refine(task, scattered(task, 10 * scale))).legal).toBe(true);
  });

  it.each([2 ** -170, 2 ** 140])('finds the same floorplan in units of %d', (scale) => {
    const placesIn = (unit: number): number[] => {
      const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
      const problem = defineProblem({
        outline: { width: 14 * unit, height: 14 * unit },
        modules: names.map((name, at) => ({ name, width: (1 + at) * unit, height: 4 * unit })),
        terminals: [{ name: 'pad', x: 3 * unit, y: 20 * unit }],
        nets: names.map((name, at) => ({ pins: [name, names[at + 2] ?? 'pad'] })),
      });
      const task = taskFor(problem, 20_000);
      const { x, y } = finish(refine(task, scattered(task, 10 * unit))).layout;
      return [...x, ...y].map((at) => at / unit);
    };
    expect(placesIn(scale)).toEqual(placesIn(1));
  });

  it.each(['exact-fit', 'tight-outline', 'fixed-centre', 'spacing'])('solves %s', (name) => {
    const task = taskFor(loadCase(name), 100_000);
    expect(finish(refine(task, scattered(task, 3))).legal).toBe(true);
  });

  it('says so when the modules cannot fit', () => {
    const task = taskFor(loadCase('cannot-fit'), 10_000);
    expect(finish(refine(task, scattered(task, 3))).legal).toBe(false);
  });

  it('never makes a legal layout worse, nor spends more than its budget', () => {
    const problem = mixedProblem(5, 12, { outline });
    const first = taskFor(problem, 20_000);
    const given = finish(refine(first, scattered(first, 10)));
    const copy = new Layout(given.layout.count).copyFrom(given.layout);
    for (const moves of [0, 1, 50, 3000]) {
      const task = taskFor(problem, moves);
      const { legal, cost } = finish(refine(task, given.layout));
      expect(legal).toBe(true);
      expect(cost).toBeLessThanOrEqual(given.cost);
      expect(task.budget.moves).toBeLessThanOrEqual(moves);
      expect(given.layout).toEqual(copy);
    }
  });

  const chain = defineProblem({
    outline: { width: 10, height: 2 },
    modules: ['c', 'a', 'b'].map((name) => ({ name, width: 2, height: 2 })),
    terminals: [{ name: 'pad', x: 10, y: 1 }],
    nets: [
      ['pad', 'a'],
      ['a', 'b'],
      ['b', 'c'],
    ].map((pins) => ({ pins })),
  });

  it('finds the best order and places for a chain, in whole numbers', () => {
    const task = taskFor(chain, 20_000);
    const { layout, cost } = finish(refine(task, scattered(task, 2)));
    expect([...layout.x]).toEqual([4, 8, 6]);
    expect(cost).toBe(5);
  });

  it('refines a placement of a problem in one call', async () => {
    const task = taskFor(chain, 0);
    const heap = toPlacement(task.circuit, scattered(task, 0));
    const { legal, wirelength, modules } = await refinePlacement(chain, heap, { moves: 20_000 });
    expect([legal, wirelength, modules.map(({ x }) => x)]).toEqual([true, 5, [4, 8, 6]]);
  });

  it('returns its input early when that is already the best', () => {
    const task = taskFor(chain, 1e9);
    const layout = scattered(task, 0);
    layout.x.set([4, 8, 6]);
    expect(finish(refine(task, layout)).layout).toBe(layout);
    expect(task.budget.moves).toBeLessThan(1e6);
  });

  it('gives the same floorplan for the same seed and moves', () => {
    const run = (): Layout => {
      const task = taskFor(mixedProblem(2, 9), 5000);
      return finish(refine(task, scattered(task, 10))).layout;
    };
    expect(run()).toEqual(run());
  });

  it('is legal when it is cancelled early in a long search', () => {
    const signal = { aborted: false };
    const task = {
      ...taskFor(mixedProblem(4, 20, { outline: { width: 22, height: 22 } }), 0),
      budget: new Budget({ moves: 1e9 }, signal),
    };
    const search = refine(task, scattered(task, 10));
    while (task.budget.moves < 60_000) search.next();
    signal.aborted = true;
    expect(finish(search).legal).toBe(true);
    expect(task.budget.moves).toBeLessThan(70_000);
  });
});

describe('the pace', () => {
  const problem = mixedProblem(4, 20, { outline: { width: 22, height: 22 } });

  /** A task of one second, on a machine that makes so many moves in that time. */
  function onMachine(movesPerSecond: number) {
    const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => clock.mockRestore());
    const task = { ...taskFor(problem, 0), budget: new Budget({ time: 1 }) };
    clock.mockImplementation(() => (1000 * task.budget.moves) / movesPerSecond);
    return task;
  }

  it('leaves most of the time to a caller with a fallback, on a machine that is too slow', () => {
    const task = onMachine(3000);
    const layout = scattered(task, 10);
    expect(finish(refineWithFallback(task, layout)).layout).toBe(layout);
    expect(task.budget.seconds).toBeLessThan(0.4);
  });

  it('goes on where the machine is fast enough', () => {
    const task = onMachine(30_000);
    expect(finish(refineWithFallback(task, scattered(task, 10))).legal).toBe(true);
  });

  it('works no overtime once it is cancelled', () => {
    const signal = { aborted: false };
    const task = {
      ...taskFor(loadCase('cannot-fit'), 0),
      budget: new Budget({ moves: 1e9 }, signal),
    };
    const search = refine(task, scattered(task, 3));
    search.next();
    signal.aborted = true;
    expect([...search].length).toBe(0);
  });
});
