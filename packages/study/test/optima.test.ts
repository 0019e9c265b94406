import { collectComparison } from '@floorplan/solver';
import { expect, it } from 'vitest';
import { createReport, drawFigures, formatReport } from '../src/index.js';
import { pair, planOf, runOf } from './fixtures.js';

const plan = planOf({ seeds: 3, exact: true });
const { problem, objective } = plan.cells[0];

/** The runs of polish cost 4, 5 and 5, and those of wong-liu 2, 3 and 3. */
function reportWith(bounds: { optimum: number; polish: number }) {
  const runs = [
    [4, 5, 5],
    [2, 3, 3],
  ].flatMap((costs, cell) => costs.map((cost, at) => runOf(plan, cell, at + 1, cost)));
  const proofs = [
    { problem, objective, bound: bounds.optimum },
    { problem, objective, representation: 'polish', bound: bounds.polish },
  ];
  return createReport(plan, collectComparison(plan, runs, proofs));
}
const partsOf = (report: ReturnType<typeof reportWith>) =>
  drawFigures(report)
    .find(({ name }) => name === 'optimum-pair')!
    .csv.trim()
    .split('\r\n')
    .slice(1);

it('splits the distance from a proven optimum in two, in every format', () => {
  const report = reportWith({ optimum: 2, polish: 4 });
  expect(report.findings.slice(-3)).toEqual([
    'On pair, the least area is proven to be 2, which wong-liu can express.',
    'On pair, the best that polish can express is 4, or 100.00% above the optimum.',
    expect.stringMatching(/^On pair, 2 of 6 runs reach the proven best of their encoding.*50.00%/),
  ]);
  expect(partsOf(report)).toEqual([
    'not expressible,0,wong-liu',
    'not expressible,100,polish',
    'not found,50,wong-liu',
    'not found,50,polish',
  ]);
  for (const format of ['brief', 'text', 'markdown', 'latex', 'html'] as const)
    expect(formatReport(report, format, [pair()])).toMatch(
      /Not expressible[^]*polish.*4.*5.*100.00\\?%.*50.00\\?%.*1\/3.*0\/3/,
    );
  expect(formatReport(report, 'summary-csv')).toContain('optimum,optimumAtLeast');
});

it('claims no more than a proof that was cut short', () => {
  const report = reportWith({ optimum: 1.6, polish: 3 });
  expect(report.summary[1]).toMatchObject({
    optimum: null,
    bestExpressible: null,
    shareAtBestExpressible: null,
  });
  expect(report.findings.slice(-3)).toEqual([
    'On pair, the least area is 1.6 to 2, as its proof is incomplete.',
    'On pair, the best that polish can express is 3 to 4, or 50.00% to 150.00% above the optimum.',
    'On pair, it is not proven whether wong-liu can express the optimum.',
  ]);
  expect(partsOf(report).filter((row) => row.endsWith('polish'))).toEqual([
    'not expressible,50,polish',
    'not proven,112.5,polish',
    'not found,50,polish',
  ]);
});
