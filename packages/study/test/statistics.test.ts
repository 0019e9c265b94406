import { Random } from '@floorplan/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bootstrapInterval, median } from '../src/statistics/bootstrap.js';
import { criticalDifference, friedmanTest } from '../src/statistics/friedman.js';
import { meanRanks, nemenyiTest } from '../src/statistics/friedman.js';
import { correctTogether, holm } from '../src/statistics/family.js';
import { rankTest as stratifiedTest } from '../src/statistics/rank-test.js';
import { seedsToDecide } from '../src/statistics/seeds.js';

const NEVER_EXACT = { values: 0, pairs: 0 };

function rankTest(first: number[], second: number[], exactUpTo?: typeof NEVER_EXACT) {
  const { u, p } = stratifiedTest([[first, second]], exactUpTo);
  return { u, p };
}

const pairsWon = (a: number[], b: number[]) =>
  a
    .flatMap((x) => b.map((y) => (x > y ? 1 : x === y ? 0.5 : 0)))
    .reduce((s: number, w) => s + w, 0);

/** The test by its definition: every way to split the values into two such samples. */
function slowRankTest(a: number[], b: number[]) {
  const all = [...a, ...b];
  const extremeness = (x: number[], y: number[]) => Math.abs(pairsWon(x, y) - pairsWon(y, x));
  const splits = Array.from({ length: 2 ** all.length }, (_, mask) =>
    [1, 0].map((side) => all.filter((_, index) => ((mask >> index) & 1) === side)),
  ).filter(([x]) => x.length === a.length);
  const extreme = splits.filter(([x, y]) => extremeness(x, y) >= extremeness(a, b));
  return { u: pairsWon(a, b), p: extreme.length / splits.length };
}

/** Two samples of one size, without ties, whose statistic is `u`. */
function samplesWith(size: number, u: number): [number[], number[]] {
  const second = Array.from({ length: size }, (_, index) => index + 1);
  const beaten = (index: number) => Math.max(0, Math.min(size, u - index * size));
  return [second.map((_, index) => beaten(index) + (index + 1) / (size + 1)), second];
}

describe('the rank test', () => {
  it("agrees with Hollander and Wolfe's example of the chorioamnion", () => {
    // As R's wilcox.test works it in the example of its manual: W = 35, one-sided p = 0.1272.
    const atTerm = [0.8, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46];
    const { u, p } = rankTest(atTerm, [1.15, 0.88, 0.9, 0.74, 1.21]);
    expect(u).toBe(35);
    expect(p / 2).toBeCloseTo(0.1272, 4);
  });

  it("agrees with SciPy's example of ages at diagnosis, exactly and approximately", () => {
    // From the manual of scipy.stats.mannwhitneyu, which takes the data from Rosie Shier.
    const males = [19, 22, 16, 29, 24];
    const females = [20, 11, 17, 12];
    expect(rankTest(males, females)).toEqual({ u: 17, p: expect.closeTo(0.1111111111, 9) });
    expect(rankTest(males, females, NEVER_EXACT).p).toBeCloseTo(0.1113468865, 6);
  });

  // The diagonal of the table at numeracy-bank.net/?q=t/stt/mwu/3, which ends at 20.
  it.each([
    [4, 0],
    [5, 2],
    [8, 13],
    [10, 23],
    [15, 64],
    [20, 127],
  ])('has the tabulated critical value at 0.05 for samples of %i', (size, critical) => {
    expect(rankTest(...samplesWith(size, critical)).p).toBeLessThanOrEqual(0.05);
    expect(rankTest(...samplesWith(size, critical + 1)).p).toBeGreaterThan(0.05);
  });

  it.each([
    [30, 317],
    [40, 596],
  ])('crosses 0.05 near where its approximation does, for samples of %i', (size, critical) => {
    expect(rankTest(...samplesWith(size, critical)).p).toBeLessThanOrEqual(0.05);
    expect(rankTest(...samplesWith(size, critical + 1)).p).toBeGreaterThan(0.05);
    expect(rankTest(...samplesWith(size, critical), NEVER_EXACT).p).toBeCloseTo(0.05, 3);
  });

  it('is exact with ties and with illegal runs', () => {
    const sample = fc.array(fc.constantFrom(1, 2, 3, 4, Infinity), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(sample, sample, (a, b) => {
        const { u, p } = slowRankTest(a, b);
        expect(rankTest(a, b)).toEqual({ u, p: expect.closeTo(p, 12) });
      }),
    );
  });

  it('approximates many strata closely, and finds nothing where all tie', () => {
    const strata = [20, 26, 30, 24, 41, 22].map((u) => samplesWith(8, u));
    expect(stratifiedTest(strata, NEVER_EXACT).p).toBeCloseTo(stratifiedTest(strata).p, 2);
    expect(rankTest(Array(60).fill(1), Array(60).fill(1)).p).toBe(1);
  });
});

describe("Holm's correction", () => {
  it('steps down, and never lets a larger p overtake a smaller', () => {
    const expected = [0.03, 0.06, 0.06, 0.02].map((p) => expect.closeTo(p, 12));
    expect(holm([0.01, 0.04, 0.03, 0.005])).toEqual(expected);
    expect(holm([0.6, 0.7])).toEqual([1, 1]);
  });

  it('shares the level among kinds, passes on what is won, and spends none on the hopeless', () => {
    const kindOf = (leastP: number, ...pValues: number[]) => pValues.map((p) => ({ p, leastP }));
    const kinds = [kindOf(0, 0.001, 0.02, 0.5, 0.6), kindOf(0, 0.01), kindOf(0.0625, 0.0625)];
    const corrections = correctTogether(kinds, 0.05);
    expect(kinds.flat().map((member) => corrections.get(member)?.adjustedP)).toEqual(
      [0.008, 0.06, 1, 1, 0.0175, 0.0625].map((p) => expect.closeTo(p, 12)),
    );
  });

  it("rejects the same hypotheses as Demšar's example", () => {
    // Section 3.2.2 of the paper named below. Without the steps, the second would stand.
    expect(holm([0.016, 0.019, 0.607]).map((p) => p <= 0.05)).toEqual([true, true, false]);
  });

  it.each([1, 6, 7, 28, 140])('can decide among %i tests from seedsToDecide on', (tests) => {
    const cleanSweep = (seeds: number) => rankTest(...samplesWith(seeds, 0)).p * tests;
    const seeds = seedsToDecide(tests, 0.05);
    expect(cleanSweep(seeds)).toBeLessThanOrEqual(0.05);
    expect(cleanSweep(seeds - 1)).toBeGreaterThan(0.05);
  });
});

describe('the bootstrap', () => {
  it('agrees with the exact distribution of a resampled median', () => {
    // The treated mice of Efron and Tibshirani's "An Introduction to the Bootstrap". By the
    // binomial law, a resample's median is 16 with chance 0.0102, and 23 with 0.0981.
    const mice = [94, 197, 16, 38, 99, 141, 23];
    expect(bootstrapInterval(mice, [0], 0.05)).toEqual([23, 141]);
    expect(bootstrapInterval(mice, [0], 0.3)).toEqual([38, 99]);
  });

  it('covers a true difference about as often as it says', () => {
    const random = new Random(5);
    const sample = (shift: number) => Array.from({ length: 9 }, () => shift + random.next());
    const intervals = Array.from({ length: 100 }, () =>
      bootstrapInterval(sample(3), sample(1), 0.05),
    );
    expect(intervals.filter(([low, high]) => low <= 2 && 2 <= high).length).toBeGreaterThan(90);
    expect(intervals.every(([low, high]) => high - low < 1.6)).toBe(true);
  });

  it('leaves an end open where illegal runs may decide the median', () => {
    expect(bootstrapInterval([5, 5, Infinity], [1, 1, 1], 0.05)).toEqual([4, Infinity]);
    expect(bootstrapInterval([Infinity], [Infinity], 0.05)).toEqual([-Infinity, Infinity]);
    expect([median([1, 2, Infinity]), median([Infinity, Infinity])]).toEqual([2, Infinity]);
  });
});

describe('the Friedman and Nemenyi tests', () => {
  const table = (text: string) => text.split(',').map((row) => row.trim().split(' ').map(Number));

  it("agree with Hollander and Wolfe's example of rounding first base, which has ties", () => {
    // The data is in the manual of R's friedman.test, which gives χ² = 11.143 and p = 0.003805.
    const times = table(`540 550 555, 585 570 575, 520 560 550, 555 550 540, 590 585 570,
      545 555 560, 540 540 535, 545 550 535, 525 515 500, 585 580 570, 525 520 510, 565 555 545,
      560 535 545, 505 500 495, 550 550 540, 545 555 550, 555 555 535, 545 550 555, 550 545 525,
      565 560 540, 570 565 555, 630 630 625`);
    expect(friedmanTest(times)).toEqual({
      statistic: expect.closeTo(11.143, 3),
      degreesOfFreedom: 2,
      p: expect.closeTo(0.003805, 6),
    });
  });

  // Janez Demšar, "Statistical Comparisons of Classifiers over Multiple Data Sets", JMLR 7, 2006.
  it("agree with Demšar's Table 6, and with what he concludes from it", () => {
    const ranks = table(`4 3 2 1, 1 2 3 4, 4 1 2 3, 4 1 3 2, 4 2 3 1, 1 2.5 4 2.5, 3 2 4 1,
      2.5 2.5 4 1, 4 3 2 1, 2.5 2.5 2.5 2.5, 4 2.5 1 2.5, 3 2 4 1, 4 1 2 3, 3 1 4 2`);
    const means = meanRanks(ranks);
    expect(means).toEqual([3.143, 2, 2.893, 1.964].map((rank) => expect.closeTo(rank, 3)));
    // His χ² of 9.28 is not corrected for the ties, which take 78/840 of the variance.
    expect(friedmanTest(ranks).statistic * (1 - 78 / 840)).toBeCloseTo(9.28, 2);
    expect(friedmanTest(ranks).p).toBeLessThan(0.05);
    expect(criticalDifference(4, 14, 0.05)).toBeCloseTo(1.25, 2);
    expect(criticalDifference(4, 14, 0.1)).toBeCloseTo(1.12, 2);
    const againstFirst = means.slice(1).map((rank) => nemenyiTest(rank - means[0], 4, 14));
    expect(againstFirst.map((p) => p <= 0.05)).toEqual([false, false, false]);
    expect(againstFirst.map((p) => p <= 0.1)).toEqual([true, false, true]);
  });

  it.each([
    [0.05, [1.96, 2.343, 2.569, 2.728, 2.85, 2.949, 3.031, 3.102, 3.164]],
    [0.1, [1.645, 2.052, 2.291, 2.459, 2.589, 2.693, 2.78, 2.855, 2.92]],
  ])("have the critical values of Demšar's Table 5(a) at level %f", (level, values) => {
    for (const [index, value] of values.entries()) {
      const columns = index + 2;
      // With so many rows, the standard error is 1.
      const found = criticalDifference(columns, (columns * (columns + 1)) / 6, level);
      expect(Math.abs(found - value)).toBeLessThan(0.001);
    }
  });

  it.each([2, 3, 4, 9, 48])('keep to their level among %i equal columns', (columns) => {
    const [trials, rows, level] = [400, 30, 0.2];
    const random = new Random(columns);
    const critical = criticalDifference(columns, rows, level);
    const tables = Array.from({ length: trials }, () =>
      Array.from({ length: rows }, () => Array.from({ length: columns }, () => random.next())),
    );
    const spans = tables.map(meanRanks).map((ranks) => Math.max(...ranks) - Math.min(...ranks));
    const rejections = [
      tables.filter((values) => friedmanTest(values).p <= level).length,
      spans.filter((span) => span >= critical).length,
    ];
    for (const count of rejections) expect(Math.abs(count / trials - level)).toBeLessThan(0.06);
  });

  it('find nothing where all tie', () => {
    const { statistic, p } = friedmanTest([Array(3).fill(1), Array(3).fill(Infinity)]);
    expect([statistic, p, nemenyiTest(0, 3, 2)]).toEqual([0, 1, 1]);
  });
});
