import { anneal } from '@floorplan/annealer';
import { defineProblem, type Result } from '@floorplan/core';
import { polish } from '@floorplan/polish-expression';
import { check, generateProblem, pack } from '@floorplan/solver';
import { loadCase } from '@floorplan/testing';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromRoot } from '../src/files.js';
import { verify, type Outcome } from '../src/measuring/outcome.js';
import { fullEvaluation } from '../src/micro/full-evaluation.js';
import { report, type Case } from '../src/page/cases.js';
import {
  describeOrigin,
  FRONT_PAGE,
  pageOf,
  readPages,
  withSection,
  type Pages,
} from '../src/page/document.js';
import { COST, isAhead, median } from '../src/page/figures.js';
import { TABLES } from '../src/tables/index.js';

describe('reporting a case', () => {
  const row: Case = {
    ...{ label: 'c', command: 'solve', problem: '', flags: {}, time: 10, seeds: 3 },
    peers: [{ name: 'p', value: '5' }],
  };
  const run = (cost: number, legal = true, wallSeconds = 10): Outcome => ({
    result: { cost, legal } as Result,
    wallSeconds,
  });
  const reportOn = (...outcomes: Outcome[]) => report(COST, [row], () => outcomes);

  it('shows the slowest whole process, and gives an illegal run no credit', () => {
    expect(reportOn(run(4), run(5, true, 12.3), run(1, false)).markdown).toContain(
      '| c | 10 s | 12.3 s | 2 of 3 | 5.00 | 4.00 | p 5 |',
    );
  });

  it('states a loss by the median, though the best run wins', () => {
    expect(reportOn(run(4), run(6), run(9)).ahead).toEqual(['c, 10 s: cost 6.00 against p 5']);
    expect(reportOn(run(4), run(5), run(9)).ahead).toEqual([]);
  });

  it('shows no row for a case that the command refused', () => {
    expect(() => reportOn({ error: 'unknown option' })).toThrow('unknown option');
  });

  it('ranks illegal runs last', () => {
    expect(median([1, 3, Infinity])).toBe(3);
    expect(median([1, 3, 5, Infinity])).toBe(4);
    expect(median([1, Infinity])).toBe(Infinity);
  });

  it("compares with a peer at the peer's precision", () => {
    expect(isAhead({ name: 'p', value: '46.92' }, 46.9248)).toBe(false);
    expect(isAhead({ name: 'p', value: '19.80' }, 19.83)).toBe(true);
    expect(isAhead({ name: 'p', value: '194,273' }, 194_000)).toBe(false);
  });
});

it('trusts no figure that a run claims', () => {
  const problem = loadCase('twins');
  const stacked = problem.modules.map(({ name }) => ({
    name,
    x: 0,
    y: 0,
    width: 2,
    height: 2,
    orientation: 'N' as const,
  }));
  const honest = check(problem, stacked);
  expect(verify(honest, problem, {})).toBe(honest);
  expect(() => verify({ ...honest, legal: true }, problem, {})).toThrow('legal is false');
  expect(() => verify({ ...honest, cost: 1 }, problem, {})).toThrow('cost is 4');
});

describe('the pages', () => {
  const published = readPages(fromRoot('docs'));
  const fill = (pages: Pages, name: string, ahead: string[]): Pages =>
    withSection(pages, name, { markdown: `of ${name}`, ahead }, 'here');

  it("have a place for each table, and a rerun replaces only that table's lines", () => {
    const pages = TABLES.reduce(
      (sofar, { name }) => fill(sofar, name, [`old ${name}.`]),
      published,
    );
    const front = pages.get(FRONT_PAGE)!;
    expect(pages.get('benchmarks/encodings.md')).toContain('of boundary');
    expect(front).toContain('- old boundary. (`boundary`)\n');
    expect(fill(pages, 'boundary', [])).toEqual(
      new Map(pages).set(FRONT_PAGE, front.replace('- old boundary. (`boundary`)\n', '')),
    );
  });

  it('list each table in the index, beside its page', () => {
    const index = published.get(FRONT_PAGE)!.split('\n');
    for (const { name } of TABLES) {
      const page = pageOf(published, name);
      const row = index.find((line) => line.startsWith('|') && line.includes(`\`${name}\``));
      expect(row, name).toContain(page === FRONT_PAGE ? '](#' : `](${page})`);
    }
  });

  it('refuse a table with no marks, or with marks on two pages', () => {
    expect(() => pageOf(published, 'unknown')).toThrow('not none');
    const twice = new Map(published).set('benchmarks/more.md', '<!-- area -->');
    expect(() => pageOf(twice, 'area')).toThrow('not benchmarks.md and benchmarks/more.md');
  });

  it("link a plot from its table's page", () => {
    const pages = withSection(published, 'large', { markdown: '', plot: '<svg/>' }, '');
    expect(pages.get('benchmarks/problems.md')).toContain('](../images/benchmark-large.svg)');
  });

  it('may be one page, as the findings are', () => {
    const page = readFileSync(fromRoot('docs/findings.md'), 'utf8');
    const [changed] = fill(new Map([['findings.md', page]]), 'time', ['A loss.']).values();
    expect(changed).toContain('of time');
    expect(changed).toContain('- A loss. (`time`)');
  });

  it('name a machine once under a table', () => {
    const origins = ['Z80, a1, Monday', 'Z80, b2, Monday', '6502, b2, Monday'];
    expect(describeOrigin([], origins)).toBe(': Z80, a1, Monday; b2, Monday; 6502, b2, Monday');
  });
});

it('measures incremental evaluation against a baseline that lays out the same floorplans', async () => {
  const problem = defineProblem(generateProblem({ modules: 20 }));
  const result = await anneal(problem, fullEvaluation, { objective: 'area', moves: 20_000 });
  expect(result.legal).toBe(true);
  expect(result.whitespace).toBeLessThan(0.15);
  expect(pack(problem, polish.name, result.encoding!).area).toBe(result.area);
});
