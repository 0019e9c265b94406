import type { Contest } from '../contests.js';
import { atBudget, BLANK, figure, placeOf } from '../formats/wording.js';
import { describeCosts, describeLoss, isKnown, splitsOf, type Split } from '../optima.js';
import type { Report } from '../report.js';
import { nameColumn, tabulate, type Column, type Section } from './table.js';

const countColumn = (
  heading: string,
  key: 'shareAtOptimum' | 'shareAtBestExpressible',
): Column<Split> => ({
  heading,
  text: ({ cell: { [key]: share, runs } }) =>
    typeof share === 'number' ? `${Math.round(share * runs)}/${runs}` : BLANK,
});

/** None where nothing is proven of the contest's optimum. */
export function optimumSections(
  contest: Contest,
  contests: readonly Contest[],
  report: Report,
): Section[] {
  const splits = splitsOf(contest);
  if (splits.length === 0) return [];
  const [{ optimum }] = splits;
  const table = tabulate(splits, [
    nameColumn(),
    {
      heading: 'Its best',
      text: ({ expressible }) =>
        expressible.least === Infinity ? 'none legal' : describeCosts(expressible),
    },
    { heading: 'Median', text: ({ cell }) => figure(cell.median) },
    { heading: 'Not expressible', text: ({ encodingLoss }) => describeLoss(encodingLoss) },
    { heading: 'Not found', text: ({ searchLoss }) => describeLoss(searchLoss) },
    countColumn('At its best', 'shareAtBestExpressible'),
    countColumn('At optimum', 'shareAtOptimum'),
  ]);
  const notes = [
    `The optimum is ${describeCosts(optimum)}, and percentages are of that`,
    'Its best: the least cost that the encoding can express',
    splits.some(({ encodingLoss }) => !isKnown(encodingLoss)) &&
      'A range is all that has been proven',
    report.method.refine &&
      'Refinement can go beyond what an encoding expresses, which makes “Not found” negative',
  ].filter((note) => note !== false);
  const title = `Distance from the optimum on ${placeOf(contest, contests)}${atBudget(contest, report)}`;
  return [{ title, tables: [table], notes }];
}
