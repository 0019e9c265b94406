import { Budget, chooseObjective, defineProblem, Random } from '@floorplan/core';
import { toCircuit, toNetlist, totalModuleArea } from '@floorplan/core';
import { polish } from '@floorplan/polish-expression';
import { loadCase, randomProblem } from '@floorplan/testing';
import { describe, expect, test } from 'vitest';
import { anneal, annealState, drive, optimizers } from '../src/index.js';
import { metropolis } from '../src/optimizers/metropolis.js';

const BASE = randomProblem(3, 20);
const SIDE = Math.sqrt(1.25 * totalModuleArea(defineProblem(BASE)));

function scaled({ length = 1, weight = 1 }) {
  return {
    modules: BASE.modules.map((m) => ({
      ...m,
      width: m.width * length,
      height: m.height * length,
    })),
    terminals: BASE.terminals.map((t) => ({ ...t, x: t.x * length, y: t.y * length })),
    nets: BASE.nets.map((net) => ({ ...net, weight: net.weight * weight })),
    outline: { width: SIDE * length, height: SIDE * length },
  };
}

const descent = {
  name: 'descent',
  description: 'Takes no move that makes things worse',
  *optimize({ chain, batch }) {
    for (;;) {
      for (let move = 0; move < batch; move++) chain.tryMove(chain.energy);
      yield;
    }
  },
};

async function meanCost(problem, options) {
  let sum = 0;
  for (const seed of [1, 2, 3, 4]) {
    const { legal, cost } = await anneal(problem, polish, { moves: 15_000, seed, ...options });
    expect(legal).toBe(true);
    sum += cost;
  }
  return sum / 4;
}

let costByDescent: Promise<number> | undefined;

describe.each(optimizers)('$name', (optimizer) => {
  test('does as well with all lengths, or all net weights, 1,000 times as large', async () => {
    const plain = await meanCost(scaled({}), { optimizer });
    for (const scale of [{ length: 1000 }, { weight: 1000 }]) {
      const cost = await meanCost(scaled(scale), { optimizer });
      expect(Math.abs(cost / 1000 / plain - 1)).toBeLessThan(0.03);
    }
  });

  test('makes the very same moves where scaling does not round', async () => {
    const scales = [{}, { length: 2 ** -20 }, { weight: 2 ** 20 }];
    const results = await Promise.all(
      scales.map((scale) => anneal(scaled(scale), polish, { moves: 5000, optimizer })),
    );
    expect(new Set(results.map(({ encoding }) => encoding)).size).toBe(1);
  });

  test('serves a cost term that it knows nothing about, at any weight', async () => {
    // How far the modules are from lying along a diagonal, in their order.
    const measure = ({ x, y }) =>
      x.reduce((sum, left, at) => sum + Math.abs(left + y[at] - 2.5 * at), 0);
    const costTerms = [{ name: 'disorder', description: '', meter: () => ({ measure }) }];
    const [light, heavy] = await Promise.all(
      [2 ** -30, 2 ** 30].map((disorder) => {
        const cost = { objective: 'wirelength', terms: { disorder }, costTerms };
        return anneal({ modules: BASE.modules }, polish, { ...cost, moves: 10_000, optimizer });
      }),
    );
    expect(light.encoding).toBe(heavy.encoding);
    expect(light.cost).toBeLessThan(0.25 * light.trace[0].cost);
  });

  test('finds shorter wires than plain descent', async () => {
    const problem = randomProblem(1, 30);
    const options = { objective: 'wirelength', moves: 50_000 };
    expect(await meanCost(problem, { ...options, optimizer })).toBeLessThan(
      await (costByDescent ??= meanCost(problem, { ...options, optimizer: descent })),
    );
  });

  test('finds the optimum of a small problem, and an encoding of it', async () => {
    const problem = loadCase('wheel');
    const result = await anneal(problem, polish, { moves: 30_000, optimizer });
    expect(result).toMatchObject({ legal: true, area: 84, optimizer: optimizer.name });
    const state = polish.create(toCircuit(defineProblem(problem)), new Random(1));
    state.fromText(result.encoding);
    expect(state.width * state.height).toBe(84);
  });

  test('meets an outline where nothing has a cost', async () => {
    const problem = { ...scaled({}), nets: [] };
    const options = { objective: 'wirelength', moves: 10_000, optimizer };
    expect(await anneal(problem, polish, options)).toMatchObject({ legal: true, cost: 0 });
  });

  test.each([0, 1, 25, 1234])('spends exactly a budget of %i moves', async (moves) => {
    const result = await anneal(BASE, polish, { moves, optimizer });
    const kinds = Object.values(result.moveStats);
    expect(result).toMatchObject({ legal: true, moves });
    expect(kinds.reduce((sum, { proposed }) => sum + proposed, 0)).toBe(moves);
  });

  test('takes up a warm start as it was given, though calibrating melts it', async () => {
    const good = await anneal(BASE, polish, { moves: 20_000 });
    const problem = defineProblem(BASE);
    const [circuit, objective] = [toCircuit(problem), chooseObjective(problem)];
    const [random, budget] = [new Random(1), new Budget({ moves: 3000 })];
    const task = { circuit, objective, netlist: toNetlist(circuit, objective), random, budget };
    const state = polish.create(circuit, random, objective);
    state.fromText(good.encoding);
    let first;
    const watched = {
      ...optimizer,
      optimize: (context) => ((first = context.chain.energy), optimizer.optimize(context)),
    };
    const options = { warmStart: true, optimizer: watched, representation: polish };
    const { outcome } = await drive(task, annealState(task, state, options));
    expect(first).toBeCloseTo(good.cost);
    expect(outcome.cost).toBeLessThanOrEqual(first);
  });
});

test.each([
  ['tuned', 'area'],
  ['tuned', 'balanced'],
  ['published', 'area'],
  ['published', 'balanced'],
])(
  '%s moves climb about as often as measured, for the %s objective',
  async (moveSet, objective) => {
    let share;
    const optimizer = {
      ...descent,
      *optimize({ chain, random, hot }) {
        metropolis(chain, random, hot.temperature, 5000);
        share = metropolis(chain, random, hot.temperature, 10_000) / 10_000 / hot.rate;
        yield;
      },
    };
    await anneal(randomProblem(1, 40), polish, { moves: 1e6, moveSet, objective, optimizer });
    expect(share).toBeGreaterThan(0.4);
    expect(share).toBeLessThan(2.5);
  },
);

test('an optimizer that tries nothing still ends', async () => {
  const idle = { ...descent, optimize: (context) => descent.optimize({ ...context, batch: 0 }) };
  expect((await anneal(BASE, polish, { moves: 500, optimizer: idle })).moves).toBe(500);
});
