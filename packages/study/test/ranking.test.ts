import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { formatReport } from '../src/index.js';
import { listBars } from '../src/figures/ranks.js';
import { planOf, reportOf, suite } from './fixtures.js';

const NAMES = ['polish', 'gpe', 'ngpe', 'boundary'];
const planFor = (problems: number, options = {}) =>
  planOf({ representations: NAMES, seeds: 1, ...options }, suite(problems));
/** One run in each cell, whose costs rank as these do. */
const fatesOf = (ranks: number[]) => ranks.map((rank) => [2 + rank]);
const inOrder = (problems: number) => fatesOf(Array(problems).fill([1, 2, 3, 4]).flat());
const winsOf = ({ ranking }: ReturnType<typeof reportOf>) =>
  ranking!.pairs.filter(({ winner }) => winner).map(({ winner, second }) => `${winner}>${second}`);

describe('the ranking', () => {
  it("has the mean ranks of Demšar's Table 6", () => {
    const ranks = `4 3 2 1  1 2 3 4  4 1 2 3  4 1 3 2  4 2 3 1  1 2.5 4 2.5  3 2 4 1  2.5 2.5 4 1
      4 3 2 1  2.5 2.5 2.5 2.5  4 2.5 1 2.5  3 2 4 1  4 1 2 3  3 1 4 2`;
    const fates = fatesOf(ranks.split(/\s+/).map(Number));
    const report = reportOf(planFor(14), fates, { level: 0.1 });
    expect(report.ranking).toMatchObject({
      criticalDifference: expect.closeTo(1.12, 2),
      meanRanks: [
        { contestant: 'boundary', meanRank: expect.closeTo(1.964, 3) },
        { contestant: 'gpe', meanRank: 2 },
        { contestant: 'ngpe', meanRank: expect.closeTo(2.893, 3) },
        { contestant: 'polish', meanRank: expect.closeTo(3.143, 3) },
      ],
    });
  });

  describe('judges a pair by its own runs', () => {
    const pairIn = ({ ranking }: ReturnType<typeof reportOf>) =>
      ranking!.pairs.find(({ first, second }) => [first, second].sort().join() === 'gpe,polish')!;
    /** The verdict on the first two of each problem's costs: alone, and with the others. */
    const verdictsOn = (costs: number[][]) => [
      pairIn(
        reportOf(
          planFor(20, { representations: NAMES.slice(0, 2) }),
          costs.flatMap((row) => fatesOf(row.slice(0, 2))),
        ),
      ),
      pairIn(reportOf(planFor(20), costs.flatMap(fatesOf))),
    ];

    it('so that 20 wins of 20 decide, however narrow', () => {
      for (const verdict of verdictsOn(Array(20).fill([1, 1.1, 5, 6]))) {
        expect(verdict).toMatchObject({ p: 2 ** -19, winner: 'polish', onThese: { p: 2 ** -19 } });
      }
    });

    it('so that 10 to 10 does not, whoever stands between them', () => {
      const costs = [
        [1, 4, 2, 3],
        [4, 1, 5, 6],
      ].flatMap((row) => Array(10).fill(row));
      for (const verdict of verdictsOn(costs)) {
        expect(verdict).toMatchObject({
          p: 1,
          winner: null,
          equivalent: false,
          onThese: { winner: null },
        });
      }
    });

    it('also where another leaves one of the two unranked', () => {
      const plan = planFor(3, { representations: NAMES.slice(0, 3) });
      const report = reportOf(plan, [[3], [4], [5], [3], [4], [5], [3], [], [5]]);
      expect(report.ranking?.unranked).toEqual(['gpe']);
      expect(pairIn(report)).toMatchObject({ p: 0.5, problems: ['p0', 'p1'] });
    });
  });

  it('decides on five problems for those alone, by every seed', () => {
    const plan = planOf({ seeds: 4 }, suite(5));
    const fates = Array(5)
      .fill([
        [10, 12, 14, 16],
        [13, 15, 17, 19],
      ])
      .flat();
    const { ranking, differences } = reportOf(plan, fates);
    expect(differences.map(({ winner }) => winner)).toEqual(Array(5).fill(null));
    expect(ranking?.pairs).toMatchObject([
      { p: 1 / 16, winner: null, onThese: { winner: 'polish' } },
    ]);
  });

  it('joins by a bar only neighbours among whom none wins', () => {
    const costs = [
      [1, 2, 3, 9],
      [2, 1, 3, 9],
      [1, 3, 2, 9],
      [1, 3, 2, 9],
      [2, 1, 3, 9],
    ];
    const { ranking } = reportOf(planFor(15), [costs, costs, costs].flat().flatMap(fatesOf));
    expect(listBars(ranking!)).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  it('needs two problems, and counts a sweep as one', () => {
    const sweep = { lambdas: [0, 1, 2] };
    expect(reportOf(planFor(1, sweep), inOrder(3)).ranking).toBeUndefined();
    expect(reportOf(planFor(2, sweep), inOrder(6)).ranking).toEqual(
      reportOf(planFor(2), inOrder(2)).ranking,
    );
  });

  it('puts illegal runs last, and leaves out whoever misses a problem', () => {
    const { ranking } = reportOf(planFor(2), [[1.5], [4], [5], [3], ['threw'], [4], [5], []]);
    expect(ranking?.unranked).toEqual(['boundary']);
    expect(ranking?.meanRanks.map(({ contestant }) => contestant)).toEqual([
      'gpe',
      'ngpe',
      'polish',
    ]);
  });

  it('names no winner over a contestant that was treated otherwise on one problem', () => {
    const plan = planFor(10, { start: true });
    const change = ({ problem, representation }: { problem: string; representation: string }) => {
      const start = problem !== 'p3' || representation !== 'boundary';
      return { treatment: { start, refine: false, boxedModules: [], metByCost: [] } };
    };
    expect(winsOf(reportOf(plan, inOrder(10)))).toContain('polish>boundary');
    const report = reportOf(plan, inOrder(10), { change });
    expect(winsOf(report)).toEqual(['polish>gpe', 'polish>ngpe', 'gpe>ngpe']);
    expect(formatReport(report, 'html')).toContain('boundary †');
  });

  it('is in every format', () => {
    const report = reportOf(planFor(10), inOrder(10));
    for (const format of ['text', 'markdown', 'latex', 'html'] as const) {
      const text = formatReport(report, format);
      expect(text).toMatch(/Ranking over 10 problems[^]*4\.00[^]*worse[^]*Friedman.*30\.00/);
    }
    expect(formatReport(report, 'html')).toMatch(/Mean ranks over 10 problems<\/h3><svg/);
    const { data } = Papa.parse(formatReport(report, 'summary-csv'), { header: true });
    expect(data[3]).toMatchObject({ meanRank: '4', against: 'polish', effectSize: '0' });
  });
});

describe('the effect size', () => {
  it("is the share of pairs won: 17 of 20 in SciPy's example of ages at diagnosis", () => {
    const report = reportOf(planOf(), [
      [19, 22, 16, 29, 24],
      [20, 11, 17, 12],
    ]);
    expect(report.differences).toMatchObject([{ first: 'wong-liu', effectSize: 17 / 20 }]);
    expect(formatReport(report, 'text')).toMatch(/polish .* 0\.15 +0\.111 +not decided/);
  });

  it('is averaged over a suite, from the side of the one that ranks first', () => {
    const plan = planOf({ seeds: 1 }, suite(4));
    const { ranking } = reportOf(plan, fatesOf([2, 1, 2, 1, 1, 2, 1, 1]));
    expect(ranking?.pairs).toMatchObject([{ first: 'wong-liu', effectSize: 2.5 / 4 }]);
  });
});
