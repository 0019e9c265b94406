import { loadCase, planted } from '@floorplan/testing';
import { expect, it } from 'vitest';
import { solve } from '../src/index.js';

it.each(['soft-grid-side', 'l-among-keepouts', 'soft-fills-region', 'soft-in-narrow-region'])(
  'solves %s',
  async (name) => {
    expect((await solve(loadCase(name), { moves: 20_000 })).violations).toEqual([]);
  },
);

it('tiles a rectangle with trominoes, and takes none of them as a box', async () => {
  const { legal, whitespace, notes } = await solve(loadCase('trominoes'), { moves: 100_000 });
  expect([legal, whitespace]).toEqual([true, 0]);
  expect(notes?.join()).not.toMatch(/box/);
});

it('solves problems that are built around a legal layout', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const { problem } = planted(seed, { whitespace: 0.2, modules: 12 });
    expect((await solve(problem, { moves: 40_000 })).violations, `seed ${seed}`).toEqual([]);
  }
});

it('takes modules to any side that the grid lets them reach, though their wires pull to another', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i'];
  const problem = {
    outline: { width: 200, height: 200 },
    grid: { x: 2, y: 2 },
    modules: names.map((name) => ({ name, width: 9, height: 9 })),
    terminals: [{ name: 'pad', x: 200, y: 200 }],
    nets: names.map((name) => ({ pins: [name, 'pad'] })),
    constraints: [{ kind: 'boundary', modules: names, sides: ['any'], required: false }],
  } as const;
  expect((await solve(problem, { moves: 20_000 })).unmet).toEqual([]);
});

it('mirrors soft modules on a grid, about the line of a hard pair', async () => {
  const problem = {
    grid: { x: 2, y: 2 },
    modules: [
      ...['a', 'b'].map((name) => ({ name, area: 350, aspect: [1.2, 2.5] as const })),
      ...['c', 'd'].map((name) => ({ name, width: 18, height: 24 })),
    ],
    constraints: [
      {
        kind: 'symmetric',
        axis: 'vertical',
        pairs: [
          ['a', 'b'],
          ['c', 'd'],
        ],
      },
    ],
  } as const;
  expect((await solve(problem, { moves: 20_000 })).violations).toEqual([]);
});
