import { declineReason, totalModuleArea } from '@floorplan/core';
import { loadCase, randomProblem } from '@floorplan/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  check,
  defineProblem,
  findImpossibility,
  generateProblem,
  ImpossibleError,
  pack,
  representations,
  solve,
  withConstraints,
} from '../src/index.js';

const moves = 40_000;

test.each([
  ['wheel', 'auto', 72],
  ['wheel', 'gpe', 72],
  ['wheel', 'polish', 84],
  ['twins', 'auto', 32],
  ['exact-fit', 'auto', 24],
  ['interlock', 'auto', 42],
  ['spacing', 'auto', 40],
  ['fixed-centre', 'auto', 36],
  ['fixed-centre', 'gpe', 36],
  ['fixed-centre', 'ngpe', 36],
  ['fixed-centre', 'b-star-tree', 36],
  ['fixed-centre', 'sequence-pair', 36],
  ['fixed-centre', 'o-tree', 36],
  ['fixed-centre', 'corner-block-list', 36],
  ['fixed-centre', 'tcg', 36],
])('solves %s with %s', async (name, representation, area) => {
  const result = await solve(loadCase(name), { representation, moves });
  expect(result).toMatchObject({ legal: true, area });
});

test('a representation that cannot keep a constraint declines', async () => {
  const modules = ['a', 'b'].map((name) => ({ name, area: 4, boundary: ['left', 'top'] }));
  const attempt = solve({ modules }, { representation: 'boundary', moves });
  await expect(attempt).rejects.toThrow('boundary cannot meet these sides');
});

test('a problem of fixed modules alone is its own answer', async () => {
  const modules = [{ name: 'a', width: 2, height: 3, fixed: { x: 1, y: 1 } }];
  expect(await solve({ modules }, { moves })).toMatchObject({ legal: true, area: 12 });
});

/** A roomy problem with any mix of constraints. */
const constrained = fc
  .record({
    seed: fc.nat(),
    count: fc.integer({ min: 4, max: 24 }),
    has: fc.subarray(['outline', 'aspect', 'spacing', 'grid', 'keepout', 'fixed', 'sides', 'l']),
  })
  .map(({ seed, count, has }) => {
    const input = { ...randomProblem(seed, count, 0.3) };
    const modules = [...input.modules];
    const side = Math.ceil(Math.sqrt(2.5 * totalModuleArea(defineProblem(input)))) + 20;
    if (has.includes('outline')) input.outline = { width: side, height: side };
    if (has.includes('aspect')) input.aspect = [0.7, 1.4];
    if (has.includes('spacing')) input.spacing = { x: 1, y: 0.5 };
    if (has.includes('grid')) input.grid = { x: 1, y: 0.5 };
    if (has.includes('keepout')) input.keepouts = [{ x: 2.2, y: 11.1, width: 3, height: 2 }];
    if (has.includes('fixed')) modules[0] = { name: 'm0', area: 16, fixed: { x: 6, y: 5 } };
    if (has.includes('sides')) {
      modules[1] = { name: 'm1', width: 3, height: 5, boundary: ['right', 'top'] };
      modules[2] = { ...modules[2], boundary: ['left'] };
    }
    if (has.includes('l')) {
      // prettier-ignore
      modules[3] = { name: 'm3', polygon: [[0, 0], [9, 0], [9, 3], [3, 3], [3, 8], [0, 8]] };
    }
    return defineProblem({ ...input, modules });
  });

test.each(['auto', ...representations.map(({ name }) => name)])(
  '%s meets any mix of constraints, with an encoding that packs to the floorplan',
  async (name) => {
    const objectives = fc.constantFrom('area', 'wirelength', 'balanced');
    await fc.assert(
      fc.asyncProperty(constrained, objectives, fc.boolean(), async (problem, objective, start) => {
        const named = representations.find((representation) => representation.name === name);
        fc.pre(!named || !declineReason(named, problem));
        const result = await solve(problem, {
          representation: name,
          objective,
          start,
          moves: 10_000,
        });
        expect(check(problem, result.modules).violations).toEqual([]);
        const packed = pack(problem, result.representation!, result.encoding!);
        if (!result.refined) expect(packed.modules).toEqual(result.modules);
      }),
      { numRuns: name === 'auto' ? 40 : 6, endOnFailure: true },
    );
  },
);

describe('findImpossibility', () => {
  const outline = { width: 10, height: 10 };
  const squares = (count, side, more = {}) =>
    Array.from({ length: count }, (_, i) => ({
      name: `m${i}`,
      width: side,
      height: side,
      ...more,
    }));

  test.each([
    ['too wide to lie side by side', { outline, modules: squares(2, 6) }],
    ['no allowed shape of "m0"', { outline, modules: squares(1, 11) }],
    ['no allowed shape of "s"', { outline, modules: [{ name: 's', area: 60, aspect: [2, 3] }] }],
    ["modules' area is 125", { outline, modules: squares(5, 5) }],
    ['spacing', { outline, modules: squares(4, 5), spacing: { x: 1, y: 1 } }],
    ['aspect limits', { outline, modules: squares(4, 5), aspect: [2, 3] }],
    ['only 99', { outline, modules: squares(4, 5), keepouts: [{ x: 9, y: 9, ...outline }] }],
    ['along the left side', { outline, modules: squares(4, 3, { boundary: ['left'] }) }],
    [
      'on the grid',
      { outline, modules: squares(1, 3, { boundary: ['top'] }), grid: { x: 2, y: 2 } },
    ],
    ['top left corner', { modules: squares(2, 1, { boundary: ['left', 'top'] }) }],
    ['overlap', { modules: squares(2, 1, { fixed: { x: 0, y: 0 } }) }],
  ])('says "%s"', (reason, input) => {
    expect(findImpossibility(defineProblem(input))).toContain(reason);
  });

  test('solve throws it', async () => {
    await expect(solve(loadCase('cannot-fit'))).rejects.toThrow(ImpossibleError);
  });

  test('never rules out an outline that a floorplan fills', async () => {
    await fc.assert(
      fc.asyncProperty(constrained, async (problem) => {
        const free = { ...problem, outline: undefined };
        const { width, height, legal } = await solve(free, { objective: 'area', moves: 4000 });
        fc.pre(legal);
        expect(findImpossibility({ ...problem, outline: { width, height } })).toBeUndefined();
      }),
      { numRuns: 25, endOnFailure: true },
    );
  });
});

describe('auto', () => {
  const generated = defineProblem(generateProblem({ modules: 80, seed: 3 }));

  test('keeps wires short in an outline too tight to refine in', async () => {
    const tight = withConstraints(generated, { whitespace: 0.03 });
    const guided = await solve(tight, { moves: 400_000 });
    const blind = await solve(tight, { moves: 400_000, objective: 'area' });
    expect(guided.legal).toBe(true);
    expect(guided.wirelength).toBeLessThan(0.6 * blind.wirelength);
  });

  test('says so when the budget is too short to attend to the wires', async () => {
    // Without a relation, even no budget at all gives a floorplan that follows the wires.
    const order = {
      kind: 'order',
      direction: 'left-to-right',
      modules: ['m1', 'm2'],
      required: false,
    };
    const related = { ...generated, constraints: [order] };
    const notes = async (whitespace, moves, problem = generated) =>
      (await solve(withConstraints(problem, { whitespace }), { moves })).notes.join();
    expect(await notes(0.07, 0, related)).toContain('ignores the wires');
    expect(await notes(0.07, 200_000, related)).not.toContain('ignores the wires');
    expect(await notes(0.07, 200_000)).not.toContain('ignores the wires');
    expect(await notes(0.15, 0)).not.toContain('ignores the wires');
  });

  test.each([{ whitespace: 0.1 }, {}])(
    'attends to wires on a budget too short to refine, in %o',
    async (outline) => {
      const problem = withConstraints(generated, outline);
      const brief = await solve(problem, { moves: 50_000 });
      const blind = await solve(problem, { moves: 50_000, objective: 'area' });
      expect(brief.legal).toBe(true);
      expect(brief.wirelength).toBeLessThan(0.8 * blind.wirelength);
    },
  );

  test('ends with a miss that has no overlaps', async () => {
    const result = await solve(withConstraints(generated, { whitespace: 0.0001 }), { moves });
    expect(new Set(result.violations.map(({ kind }) => kind))).toEqual(new Set(['outline']));
  });

  test.each([30, 500])('meets the sides of %i modules on the least budget', async (modules) => {
    const problem = defineProblem(generateProblem({ modules }));
    const [a, b, c] = problem.modules.map(({ name }) => name);
    const sided = withConstraints(problem, { left: [a], top: [b], right: [c] });
    expect((await solve(sided, { moves: 2 })).violations).toEqual([]);
  });
});
