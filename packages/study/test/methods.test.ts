import { generateProblem, planComparison, runComparison } from '@floorplan/solver';
import { Ajv } from 'ajv';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import schema from '../schemas/report.schema.json';
import { createReport, formatReport, type Report } from '../src/index.js';
import { hashProblem } from '../src/node/index.js';
import { origin, planOf, reportOf, suite } from './fixtures.js';

const problems = [1, 2].map((seed) => {
  const problem = generateProblem({ modules: 6, lShaped: 0.4, seed });
  const wish = { kind: 'same-shape' as const, modules: ['m1', 'm2'], required: false };
  return { ...problem, constraints: [wish] };
});
const plan = planComparison(problems, {
  ...{ representations: ['polish', 'ngpe'], moves: 200, seeds: 3 },
  ...{ moveSets: ['published', 'tuned'], optimizers: ['anneal', 'late-acceptance'] },
});
const report = createReport(plan, await runComparison(plan), {
  origin: { ...origin, inputs: plan.problems.map(hashProblem) },
});

/** The report as it would be stored, less the keys of these names. */
function storedWithout(...keys: string[]): Report {
  return JSON.parse(JSON.stringify(report), (key, value) =>
    keys.includes(key) ? undefined : value,
  );
}

describe('a report on move sets and optimizers', () => {
  it('has a contestant for each combination', () => {
    const names = report.ranking!.meanRanks.map(({ contestant }) => contestant);
    expect(new Set(names).size).toBe(8);
    expect(names).toContain('ngpe/published/late-acceptance');
    expect(report.differences).toHaveLength(2 * 28);
  });

  it.each(['text', 'markdown', 'latex', 'html'] as const)('tells of each move in %s', (format) => {
    const text = formatReport(report, format);
    expect(text).toMatch(/Proposed.*Accepted[^]*Improving.*Time/);
    for (const { contestant, moveStats } of report.summary) {
      for (const [move, { proposed }] of Object.entries(moveStats!)) {
        expect(text).toMatch(new RegExp(`${contestant}\\b.*${move}.*\\b${proposed}\\b`));
      }
    }
  });

  it.each(['csv', 'summary-csv'] as const)('has the methods and the moves in %s', (format) => {
    const [row] = Papa.parse(formatReport(report, format), { header: true }).data;
    const [first] = format === 'csv' ? report.runs.filter((run) => run.legal) : report.summary;
    const [[move, { accepted }]] = Object.entries(first.moveStats!);
    expect(row).toMatchObject({
      moveSet: first.moveSet,
      optimizer: first.optimizer,
      'given start': 'false',
      [`move ${move} accepted`]: String(accepted),
    });
  });

  it('is described by its schema, to the last key', () => {
    // The published schema is open to later keys.
    const closed = JSON.parse(JSON.stringify(schema), (_, value) =>
      value?.properties ? { additionalProperties: false, ...value } : value,
    );
    const ajv = new Ajv({ allowUnionTypes: true });
    expect(ajv.validate(closed, storedWithout()), ajv.errorsText()).toBe(true);
    expect(ajv.validate(closed, storedWithout('meanRank'))).toBe(false);
    const wide = planOf({ budgets: [{ time: 1 }, { time: 2 }], lambdas: [0, 1] }, suite(2));
    const fates = wide.cells.flatMap((_, cell) => [[3 + (cell % 2)], [4 - (cell % 2)]]);
    const stored = JSON.parse(formatReport(reportOf(wide, fates, { baseline: 'polish' }), 'json'));
    expect(stored.leadChanges).toHaveLength(4);
    expect(ajv.validate(closed, stored), ajv.errorsText()).toBe(true);
  });
});

it('reads a report that names no method as one of anneal with tuned moves', () => {
  const added = ['moveSet', 'optimizer', 'moveStats', 'treatment', 'contestant', 'ranking'];
  const { runs, summary, ...rest } = storedWithout(...added);
  const old = { ...rest, runs: runs.slice(0, 1), summary: summary.slice(0, 1), differences: [] };
  expect(new Ajv({ allowUnionTypes: true }).validate(schema, old)).toBe(true);
  expect(formatReport(old, 'text')).toMatch(/do not record[^]*Optimizer: anneal. Moves: tuned/);
  expect(formatReport(old, 'csv')).toContain(',tuned,anneal,');
});
