import { defineProblem, type ProblemInput, type Result } from '@floorplan/core';
import { readProblem, writeSolution } from '@floorplan/formats';
import { encode, solve, withConstraints } from '@floorplan/solver';
import { checkIccad, planted } from '@floorplan/testing';
import { expect, it } from 'vitest';

const CONTEST = `CHIP 120 100
SOFTMODULE 5
a 2400\nb 1900\nc 1500\nd 700\ne 300
FIXEDMODULE 2
p 0 40 8 20\nq 90 92 20 8
CONNECTION 7
a b 5\nb c 4\na e 9\nc d 6\nd a 2\np a 3\nq c 3
`;
const rectangles = readProblem([{ name: 'case.txt', content: CONTEST }]).problem;
const contest = withConstraints(rectangles, { fill: 0.8, grid: { x: 1, y: 1 } });
const moves = 80_000;

const polygonsOf = ({ modules }: Result): string[] =>
  modules.filter(({ polygon }) => polygon).map(({ name }) => name);

/** Three soft modules in a ring, with room to spare. */
function ring(scale: number, more: Partial<ProblemInput> = {}): ProblemInput {
  const names = ['a', 'b', 'c'];
  return {
    outline: { width: 30 * scale, height: 30 * scale },
    modules: names.map((name, at) => ({ name, area: (100 + 50 * at) * scale * scale, fill: 0.8 })),
    nets: names.map((name, at) => ({ pins: [name, names[(at + 1) % 3]] })),
    ...more,
  };
}

it("beats rectangles by the contest's rules, and goes on from its own result", async () => {
  const result = await solve(contest, { moves });
  const { content } = writeSolution(contest, result, 's.iccad');
  expect(checkIccad(CONTEST, content)).toEqual({ faults: [], wirelength: result.wirelength });
  expect(result.wirelength).toBeLessThan(0.95 * (await solve(rectangles, { moves })).wirelength);
  expect(result).toMatchObject({ legal: true, refined: true });
  expect(encode(contest, 'sequence-pair', result.modules).match).not.toBe('exact');

  const again = await solve(contest, { moves: 10_000, seed: 2, from: result });
  expect(again.legal).toBe(true);
  expect(again.cost).toBeLessThanOrEqual(result.cost);
});

it.each([1e-9, 0.37, 1e9])('carves at a scale of %d', async (scale) => {
  const grid = scale === 0.37 ? { x: 0.1, y: 0.03 } : undefined;
  const result = await solve(ring(scale, { grid }), { moves: 20_000 });
  expect(result.violations).toEqual([]);
  expect(polygonsOf(result)).not.toEqual([]);
});

it('fits modules where no rectangles can', async () => {
  const modules = ['a', 'b'].map((name) => ({
    name,
    area: 40,
    aspect: [1, 1] as const,
    fill: 0.8,
  }));
  const result = await solve({ outline: { width: 10, height: 10 }, modules }, { moves: 40_000 });
  expect(result.violations).toEqual([]);
});

it('keeps a side, and leaves a module that a relation binds as a rectangle', async () => {
  const constraints = [
    { kind: 'boundary', modules: ['c'], sides: ['right'] },
    { kind: 'region', modules: ['a'], x: 5, y: 5, width: 15, height: 15 },
  ] as const;
  const result = await solve(ring(1, { constraints }), { moves: 40_000 });
  expect(result.legal).toBe(true);
  expect(polygonsOf(result)).toContain('c');
  expect(polygonsOf(result)).not.toContain('a');
  expect(result.notes.join()).toContain('keeps these to rectangles: "a"');
});

it.each([
  [1, ['fixed', 'keepouts', 'spacing']],
  [2, ['grid', 'aspect', 'sides']],
  [13, ['halos', 'lShapes', 'shapes']],
] as const)('gains among other rules: %d %j', async (seed, more) => {
  const { problem } = planted(seed, { modules: 7, features: ['outline', 'soft', 'nets', ...more] });
  const result = await solve(withConstraints(problem, { fill: 0.7 }), { moves: 40_000 });
  expect(result.violations).toEqual([]);
  const [before, after] = result.steps?.slice(-2) ?? [];
  expect(after.name).toBe('carving');
  expect(after.cost).toBeLessThan(before.cost ?? 0);
});

it.each([
  [{ representation: 'b-star-tree' }, 'b-star-tree takes each module with fill as a rectangle'],
  [{ refine: false }, 'each module with fill stays a rectangle'],
])('keeps to rectangles on the grid with %j, and says so', async (options, note) => {
  const result = await solve(contest, { moves: 5000, ...options });
  expect(result.violations).toEqual([]);
  expect(polygonsOf(result)).toEqual([]);
  expect(result.notes.join()).toContain(note);
});

it('refuses a fill where no module is soft', () => {
  const hard = defineProblem({ modules: [{ name: 'a', width: 1, height: 1 }] });
  expect(() => withConstraints(hard, { fill: 0.8 })).toThrow('there are none');
});
