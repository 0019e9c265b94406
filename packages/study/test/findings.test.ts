import { Random } from '@floorplan/core';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawFigures, formatReport, type Report } from '../src/index.js';
import { rankTest } from '../src/statistics/rank-test.js';
import { planOf, reportOf, suite } from './fixtures.js';

const SEEDS = 8;
/** Runs whose median is this cost, and that scatter by far less than 1%. */
const near = (cost: number) =>
  Array.from({ length: SEEDS }, (_, at) => cost * (1 + (at - 3.5) / 1e4));
const same = (cost: number) => Array<number>(SEEDS).fill(cost);
const duel = (more = {}, problems = suite(1)) =>
  planOf({ representations: ['gpe', 'polish'], seeds: SEEDS, ...more }, problems);
const FIELD = ['gpe', 'polish', 'ngpe', 'tcg'];

describe('findings', () => {
  it('sum a pair up over a suite, and say how far that holds', () => {
    const fates = [100, 99.6, 99, 98, 97.9].flatMap((cost) => [near(cost), near(100)]);
    expect(reportOf(duel({}, suite(5)), fates).findings).toEqual([
      'gpe beats polish on 4 of 5 problems, by 0.4 to 2.1% in median area; they are equal within 1% on p0.',
      'Over these 5 problems together, gpe beats polish; that is not shown for other problems.',
    ]);
  });

  it('set the leader, or the baseline, against a field', () => {
    const fates = [100, 100, 125, 200].map(near);
    expect(reportOf(duel({ representations: FIELD }), fates).findings).toEqual([
      'On p0, gpe beats ngpe and tcg, by 20.0 to 50.0% in median area.',
      'On p0, gpe is equal within 1% to polish.',
      'Of all 6 pairs, 5 have a winner and 1 is equal within 1%.',
    ]);
    const planned = reportOf(duel({ representations: FIELD }), fates, { baseline: 'ngpe' });
    expect(planned.findings).toContain('On p0, ngpe beats tcg by 37.5% in median area.');
  });

  it('give no percentage where legality decides', () => {
    expect(reportOf(duel(), [same(1.5), near(100)]).findings).toEqual([
      'On p0, polish beats gpe in legal runs.',
      'No legal floorplan came from gpe in 8 of 8 runs; such runs rank last.',
    ]);
  });

  it('open every format', () => {
    const report = reportOf(duel(), [near(50), near(100)]);
    const opening =
      /^(%.*|\\supp.*|# .*|\s|- |\{\\sloppy |\{"version":1,"findings":\[")*On p0, gpe beats/;
    for (const format of ['brief', 'text', 'markdown', 'latex', 'json'] as const) {
      expect(formatReport(report, format)).toMatch(opening);
    }
    expect(formatReport(report, 'html')).toMatch(/<main>\s*<section><h2>Findings.*gpe beats/);
    expect(formatReport(report, 'csv').split('\n')[1]).toContain(report.findings[0]);
  });

  it('are found afresh for a stored report that has none', () => {
    const path = '../../../tooling/guard/releases/8df449c/study-report.json';
    const stored: Report = JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
    expect(formatReport(stored, 'brief')).toMatch(/^On boundaries, [^]*\n {2}boundary +4\/4/);
    expect(JSON.parse(formatReport(stored, 'json'))).toEqual(stored);
    expect(drawFigures(stored)).toHaveLength(2);
  });
});

describe('equivalence', () => {
  const verdictOn = (fates: number[][], options = {}) =>
    reportOf(duel(), fates, options).differences[0];

  it('holds for identical results, and beside a narrow win', () => {
    expect(verdictOn([same(100), same(100)])).toMatchObject({ winner: null, equivalent: true });
    expect(verdictOn([near(100), near(100.5)])).toMatchObject({ winner: 'gpe', equivalent: true });
  });

  it('ends at the margin', () => {
    expect(verdictOn([same(100), same(101)]).equivalent).toBe(false);
    expect(verdictOn([same(100), same(101)], { margin: 0.02 }).equivalent).toBe(true);
    expect(verdictOn([same(100), same(100)], { margin: 0 }).equivalent).toBe(false);
  });

  it('needs every run to be legal', () => {
    expect(verdictOn([same(1.5), same(1.5)]).equivalent).toBe(false);
    expect(verdictOn([same(100), [1.5, ...same(100).slice(1)]]).equivalent).toBe(false);
  });
});

it('corrects only for the pairs with the baseline', () => {
  const plan = duel({ representations: FIELD, seeds: 5 });
  const fates = [100, 110, 120, 130].map(near);
  const { differences } = reportOf(plan, fates, { baseline: 'polish' });
  expect(differences.map(({ first, second }) => `${first} ${second}`)).toEqual([
    'gpe polish',
    'polish ngpe',
    'polish tcg',
  ]);
  expect(differences[0].adjustedP).toBeCloseTo(3 * differences[0].p, 12);
  expect(formatReport(reportOf(plan, fates, { baseline: 'polish' }), 'text')).toMatch(
    /Against polish.*\n.*\n +gpe +-9.09% +-9.\d+% to -9.\d+% +1.00 .* better/,
  );
});

it('names seeds that settle a pair about four times in five, if its runs were typical', () => {
  // Evenly spread costs, of which the second's lie a quarter of their range higher.
  const costsAt = (share: (at: number) => number, seeds: number) =>
    [100, 110].map((least) => Array.from({ length: seeds }, (_, at) => least + 40 * share(at)));
  const [verdict] = reportOf(
    duel(),
    costsAt((at) => (at + 0.5) / SEEDS, SEEDS),
  ).differences;
  expect(verdict).toMatchObject({ winner: null, equivalent: false });
  const random = new Random(1);
  const settled = Array.from({ length: 300 }).filter(() => {
    const [first, second] = costsAt(() => random.next(), verdict.seedsToSettle!);
    return rankTest([[first, second]]).p <= 0.05;
  });
  expect(Math.abs(settled.length / 300 - 0.8)).toBeLessThan(0.08);
});

describe('several budgets', () => {
  const budgets = [{ time: 0.1 }, { time: 1 }];
  const report = reportOf(duel({ budgets }), [near(150), near(100), near(120), near(104)]);

  it('show where the lead changes', () => {
    expect(report.findings).toEqual([
      'At 1 s, on p0, gpe beats polish by 3.8% in median area.',
      'At 0.1 s, on p0, polish beats gpe by 20.0% in median area.',
      'On p0, the lead passes from polish to gpe between 0.1 s and 1 s.',
    ]);
    const { svg, csv } = drawFigures(report).find(({ name }) => name === 'budget-p0')!;
    expect(svg).toContain('gpe leads<');
    expect(csv).toMatch(/^series,seconds a run,.*quartile\r\ngpe,0.1,50.05\d+,50.02\d+,50.07/);
  });

  it('share their targets', () => {
    const reached = report.summary.map(
      ({ contestant, reachedEach }) => `${contestant} ${reachedEach}`,
    );
    expect(reached).toEqual(['polish 0,0', 'gpe 0,0', 'gpe 8,8', 'polish 8,0']);
  });
});

it("finds a sweep's Pareto set among its legal runs", () => {
  const wires: Record<number, number> = { 1.5: 1, 10: 9, 11: 9, 12: 5, 13: 7, 14: 2 };
  const { paretoSets } = reportOf(
    duel({ lambdas: [0, 1] }),
    [[10, 11], [1.5, 10], [12], [13, 14]],
    {
      change: (run) => ({ wirelength: wires[(run as { area: number }).area] }),
    },
  );
  const points = paretoSets![0].points.map(({ contestant, area }) => `${contestant} ${area}`);
  expect(points).toEqual(['polish 14', 'gpe 12', 'gpe 10', 'polish 10']);
});
