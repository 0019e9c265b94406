import { describe, expect, it } from 'vitest';
import { check, defineProblem, findImpossibility, solve } from '../src/index.js';
import type { ProblemInput } from '../src/index.js';

const SQUARES = ['a', 'b'].map((name) => ({ name, width: 10, height: 10 }));
const pairWith = (limits: object, rest: Partial<ProblemInput> = {}): ProblemInput => ({
  modules: SQUARES,
  constraints: [{ kind: 'distance', modules: ['a', 'b'], ...limits }],
  ...rest,
});

describe('distance', () => {
  it('is the larger of the two gaps', () => {
    const placed = SQUARES.map((own, at) => ({
      ...own,
      x: 13 * at,
      y: 14 * at,
      orientation: 'N' as const,
    }));
    const faults = (limits: object) =>
      check(pairWith(limits), placed).violations.map(({ message }) => message);
    expect(faults({ min: 4, max: 4 })).toEqual([]);
    expect(faults({ min: 5 })).toEqual(['"a" and "b" must be at least 5 apart, but are 4']);
    expect(faults({ max: 0 })).toEqual(['"a" and "b" must be at most 0 apart, but are 4']);
  });

  it.each([
    [{}, 'needs min, max or both'],
    [{ min: 2, max: 1 }, 'min 2 above max 1'],
    [{ min: -1 }, 'zero or more'],
  ])('refuses %j', (limits, message) => {
    expect(() => defineProblem(pairWith(limits))).toThrow(message);
  });

  it.each([
    [{ min: 11 }, { outline: { width: 30, height: 30 } }, /\(min 11\).*no room/],
    [{ max: 1 }, { spacing: { x: 2, y: 2 } }, /\(max 1\).*spacing/],
  ])('proves that %j cannot hold with %j', (limits, rest, reason) => {
    expect(findImpossibility(defineProblem(pairWith(limits, rest)))).toMatch(reason);
  });

  it.each([{}, { outline: { width: 12, height: 35 } }])(
    'leaves just the gap in %j',
    async (rest) => {
      const result = await solve(pairWith({ min: 15 }, rest), { moves: 20_000 });
      expect(result).toMatchObject({ legal: true, area: 350 });
    },
  );
});
