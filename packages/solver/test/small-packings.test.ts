import { describe, expect, test } from 'vitest';
import { compare, generateProblem, representations, solve } from '../src/index.js';

const ALONE = { objective: 'area', start: false, refine: false };

/** Their lengths share no sum, so only a single row of 1:13 has no whitespace. */
const STRIP = {
  modules: [131, 137, 149, 157, 163, 173, 181, 199].map((width) => ({
    name: `m${width}`,
    width,
    height: 100,
  })),
};

test.each(['polish', 'b-star-tree', 'sequence-pair', 'tcg', 'o-tree'])(
  '%s finds an optimum that is far from square',
  async (representation) => {
    const { runs } = await compare(STRIP, {
      representations: [representation],
      moves: 40_000,
      seeds: 1,
    });
    expect(runs[0].area).toBe(129_000);
  },
);

describe('genetic', () => {
  const problem = {
    ...generateProblem({ modules: 14 }),
    keepouts: [{ x: 30, y: 30, width: 9, height: 9 }],
  };
  test.each(representations)('crosses the states of $name', async ({ name }) => {
    const options = { ...ALONE, representation: name, optimizer: 'genetic', moves: 4000 };
    const { legal, moveStats } = await solve(problem, options);
    expect(legal).toBe(true);
    expect(moveStats.crossover.proposed).toBeGreaterThan(3);
  });
});
