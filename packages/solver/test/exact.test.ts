import { threadRunner } from '@floorplan/solver/node';
import { expect, it } from 'vitest';
import { generateProblem, ImpossibleError, pack, solve } from '../src/index.js';

const exactly = { exact: true, objective: 'area', moves: 1e8 } as const;
/** Only a wheel packs these without whitespace. */
const wheel = {
  modules: [
    ...['a', 'b', 'c', 'd'].map((name) => ({ name, width: 5, height: 2 })),
    { name: 'hub', width: 3, height: 3 },
  ],
};

it('proves an optimum, and gives it an encoding', async () => {
  const result = await solve(wheel, exactly);
  expect(result).toMatchObject({ area: 49, bound: 49, optimal: true, legal: true });
  expect(result.steps.map(({ name }) => name)).toContain('exact');
  expect(result.encoding).not.toBeNull();
});

it.each([
  ['polish', false],
  ['gpe', true],
  ['sequence-pair', true],
])('proves the best of %s, with a text that packs to it', async (representation, isPerfect) => {
  const { area, optimal, encoding, refined } = await solve(wheel, { ...exactly, representation });
  expect([optimal, area === 49, refined]).toEqual([true, isPerfect, false]);
  expect(pack(wheel, representation, encoding).area).toBe(area);
});

it('gives only a bound where the budget ends first, and reports it on the way', async () => {
  const bounds = [];
  const onProgress = ({ bound }) => bounds.push(bound);
  const cut = await solve(generateProblem({ modules: 30 }), {
    ...exactly,
    moves: 30_000,
    onProgress,
  });
  expect(cut).toMatchObject({ legal: true, optimal: false });
  expect(cut.bound).toBeGreaterThanOrEqual(cut.area / (1 + cut.whitespace) - 1e-6);
  expect(cut.bound).toBeLessThan(cut.area);
  expect(bounds.filter((bound) => bound > cut.bound)).toEqual([]);
});

it('tells a proof that nothing fits from a miss', async () => {
  const problem = { ...wheel, outline: { width: 6, height: 9 } };
  await expect(solve(problem, exactly)).rejects.toThrow(ImpossibleError);
  expect((await solve(problem, { moves: 2000 })).legal).toBe(false);
  await expect(
    solve({ ...wheel, outline: { width: 7, height: 7 } }, { ...exactly, representation: 'polish' }),
  ).rejects.toThrow('no legal floorplan can be expressed by polish');
});

it('declines by name what it cannot prove', () =>
  expect(solve({ modules: [{ name: 'a', area: 4 }] }, exactly)).rejects.toThrow('soft modules'));

it('proves the same on threads', async () => {
  const problem = generateProblem({ modules: 8 });
  const runner = threadRunner({ threads: 2, joinsIn: true });
  const shared = await solve(problem, { ...exactly, moves: undefined, time: 100, runner });
  await runner.close();
  expect(shared).toMatchObject({ optimal: true, area: (await solve(problem, exactly)).area });
});
