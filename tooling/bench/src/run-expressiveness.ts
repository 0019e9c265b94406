import type { Result } from '@floorplan/core';
import { generateProblem, solve } from '@floorplan/solver';
import { max, mean, range, sum } from 'd3-array';
import { show } from './page/figures.js';
import { markdownTable } from './page/table.js';

const SIZES = [5, 6, 7, 8, 9];
const PROBLEMS_PER_SIZE = Number(process.argv[2] ?? 20);
/** In moves, so that the figures are the same on any machine. The first is never used up. */
const BUDGETS = { truth: 1e9, encoding: 4e6 };
const ENCODINGS = [
  ...['polish', 'gpe', 'ngpe', 'corner-block-list'],
  ...['b-star-tree', 'o-tree', 'sequence-pair', 'tcg'],
];

/** By how many percent an encoding's best exceeds the true optimum: at least, and at most. */
interface Loss {
  readonly modules: number;
  readonly least: number;
  readonly most: number;
}

async function measureLosses(): Promise<Map<string, Loss[]>> {
  const losses = new Map(ENCODINGS.map((name): [string, Loss[]] => [name, []]));
  for (const modules of SIZES) {
    for (const seed of range(1, PROBLEMS_PER_SIZE + 1)) {
      const problem = generateProblem({ modules, seed, nets: 0 });
      const prove = (moves: number, representation?: string): Promise<Result> =>
        solve(problem, { exact: true, moves, representation });
      const truth = await prove(BUDGETS.truth);
      if (!truth.optimal) throw new Error(`the optimum of ${problem.name} was not proven`);
      const excess = (area: number): number => 100 * Math.max(0, area / truth.cost - 1);
      for (const [name, own] of losses) {
        const { bound = 0, cost } = await prove(BUDGETS.encoding, name);
        own.push({ modules, least: excess(bound), most: excess(cost) });
      }
      process.stderr.write(`${problem.name}\n`);
    }
  }
  return losses;
}

/** A figure that is known, or else the interval that is proven for it. */
function showFigure(
  losses: readonly Loss[],
  figure: (values: number[]) => number | undefined,
  decimals = 0,
): string {
  const ends = [losses.map(({ least }) => least), losses.map(({ most }) => most)];
  return [...new Set(ends.map((values) => show(figure(values) ?? NaN, decimals)))].join(' to ');
}

const losses = await measureLosses();
const rows = Array.from(losses, ([name, own]) => [
  `\`${name}\``,
  ...SIZES.map((size) =>
    showFigure(
      own.filter(({ modules }) => modules === size),
      (values) => sum(values, (value) => Number(value > 0)),
    ),
  ),
  showFigure(own, mean, 2),
  showFigure(own, max, 2),
]);
const header = [
  'Encoding',
  ...SIZES.map((size) => `${size} modules`),
  'Mean loss (%)',
  'Largest (%)',
];
console.log(markdownTable(header, rows));
