import { describe, expect, it } from 'vitest';
import { studentTail } from '../src/statistics/distributions.js';
import { equivalenceTest } from '../src/statistics/equivalence.js';
import { rankTest } from '../src/statistics/rank-test.js';
import { signedRankTest } from '../src/statistics/signed-rank.js';
// From: python3 scipy-values.py
import values from './scipy-values.json';

const near = (value: number) => expect.closeTo(value, 10);
const toSamples = ([first, second]: number[][]) => [first, second] as const;

describe(`agreement with SciPy ${values.scipy}`, () => {
  it.each(values.rank)('the rank test with ties, case %#', ({ strata, u, p, pGreater }) => {
    expect(rankTest(strata.map(toSamples))).toEqual({ u, p: near(p), pGreater: near(pGreater) });
  });

  it('the rank test beyond 50 seeds', () => {
    const { samples, p } = values.largeRank;
    expect(rankTest([toSamples(samples)]).p).toEqual(near(p));
  });

  // Fisher's exact test is the rank test of two values. The usual approximation gives 0.029 and 0.044.
  it.each(values.fisher)(
    'the rank test beyond 50 seeds that nearly all tie: $ones',
    ({ ones, p }) => {
      const samples = ones.map((count) => Array.from({ length: 60 }, (_, at) => +(at < count)));
      const found = rankTest([toSamples(samples)]).p;
      expect(found).toBeGreaterThanOrEqual(p);
      expect(found - p).toBeLessThan(0.012);
    },
  );

  it.each(values.signedRank)('the signed-rank test, case %#', ({ differences, p, pGreater }) => {
    expect(signedRankTest(differences)).toEqual({ p: near(p), pGreater: near(pGreater) });
  });

  it.each(values.equivalence)('the test of equivalence, case %#', ({ samples, p }) => {
    expect(equivalenceTest(toSamples(samples), 0.01).p).toEqual(near(p));
  });

  it.each(values.student)("Student's t with $degrees degrees", ({ t, degrees, tail }) => {
    expect(studentTail(t, degrees)).toEqual(near(tail));
  });
});
