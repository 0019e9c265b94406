import { checkPlacement, constraintForms, constraintStatuses, Random } from '@floorplan/core';
import { planted, PLANTED_KINDS } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { check, findImpossibility, representations, solve, type Progress } from '../src/index.js';
import { holdsPlainly } from './plain-check.js';

const seeds = (count: number, first = 0) =>
  Array.from({ length: count }, (_, seed) => first + seed);
const someKinds = (seed: number) =>
  PLANTED_KINDS.filter((_, index) => new Random(seed, index).chance(0.3));

it('plants every kind of constraint', () => {
  expect(PLANTED_KINDS.toSorted()).toEqual(constraintForms.map(({ kind }) => kind).toSorted());
});

it('finds each witness legal, and so proves no planted problem impossible', () => {
  for (const seed of seeds(300)) {
    const { problem, witness } = planted(seed, { kinds: someKinds(seed) });
    expect(checkPlacement(problem, witness), `seed ${seed}`).toEqual([]);
    expect(findImpossibility(problem), `seed ${seed}`).toBeUndefined();
  }
});

it.each(PLANTED_KINDS)('checks %s as the plain checker does', (kind) => {
  const verdicts = new Set<boolean>();
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    const { problem, witness } = planted(seed, {
      kinds: [kind],
      modules: 10,
      features: seed % 2 ? ['outline'] : [],
    });
    const nudge = () => (random.chance(0.06) ? random.below(41) - 20 : 0);
    const placement = witness.map((own) => ({
      ...own,
      x: own.x + nudge(),
      y: own.y + nudge(),
      width: own.width + Math.abs(nudge()),
    }));
    for (const { constraint, faults } of constraintStatuses(problem, placement)) {
      expect(faults.length === 0, `seed ${seed}`).toBe(
        holdsPlainly(constraint, problem, placement),
      );
      verdicts.add(faults.length === 0);
    }
  }
  expect(verdicts.size).toBe(2);
});

describe('solve', () => {
  it('calls nothing legal that the check rejects, in progress or in the end', async () => {
    let legalReports = 0;
    for (const seed of seeds(60)) {
      const { problem } = planted(seed, { kinds: seed % 2 ? someKinds(seed) : [] });
      const representation =
        seed % 3 ? 'auto' : representations[(seed / 3) % representations.length].name;
      const reports: Progress['best'][] = [];
      // A report is due every tenth of a second, so a clock that races makes one at every step.
      let now = 0;
      // A spy would record every one of its millions of calls.
      performance.now = () => (now += 20);
      const result = await solve(problem, {
        representation,
        seed,
        moves: 12_000,
        onProgress: ({ best }) => reports.push(best),
      }).finally(() => Reflect.deleteProperty(performance, 'now'));
      for (const best of new Set(reports)) {
        if (!best?.legal) continue;
        legalReports++;
        expect(checkPlacement(problem, best.placement), `seed ${seed}`).toEqual([]);
      }
      expect(result.legal).toBe(check(problem, result.modules).legal);
      expect(
        result.trace?.some(({ legal }) => legal),
        `seed ${seed}`,
      ).toBe(result.legal);
    }
    expect(legalReports).toBeGreaterThan(30);
  });

  it.each(PLANTED_KINDS)('meets %s, required or preferred', async (kind) => {
    for (const seed of seeds(2, 500)) {
      const { problem } = planted(seed, {
        kinds: [kind],
        modules: 12,
        whitespace: 0.3,
        features: ['outline', 'nets'],
      });
      const constraints = problem.constraints?.map((own) => ({ ...own, required: seed % 2 === 0 }));
      const { violations, unmet } = await solve({ ...problem, constraints }, { moves: 150_000 });
      expect([violations, unmet], `seed ${seed}`).toEqual([[], []]);
    }
  });

  it('gives whole coordinates where all lengths are whole', async () => {
    const features = [
      ['outline', 'nets', 'sides'],
      ['nets', 'aspect', 'spacing'],
      ['aspect', 'fixed'],
      ['nets', 'halos', 'lShapes', 'keepouts'],
    ] as const;
    for (const seed of seeds(12)) {
      const kinds = seed < 8 ? [] : (['symmetric'] as const);
      const { problem } = planted(seed, {
        kinds,
        modules: 9,
        whitespace: 0.3,
        features: features[seed % 4],
      });
      const { legal, modules } = await solve(problem, { moves: 100_000 });
      const fractions = modules.flatMap(({ x, y }) => [x, y]).filter((at) => !Number.isInteger(at));
      expect([legal, fractions], `seed ${seed}`).toEqual([true, []]);
    }
  });
});

it('fits a soft module whose only fitting shape lies between two samples', async () => {
  const modules = [{ name: 'a', area: 7452, aspect: [2, 2.66] as const }];
  const { legal } = await solve(
    { outline: { width: 139, height: 55 }, modules },
    { moves: 20_000 },
  );
  expect(legal).toBe(true);
});
