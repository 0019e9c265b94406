import type { Contest } from '../contests.js';
import { describeContest, percent, roughly } from '../formats/wording.js';
import type { Report } from '../report.js';
import { nameColumn, tabulate, type Section, type Table } from './table.js';

export const ABOUT_MOVES =
  'Accepted and Improving are shares of the proposed moves; Time is a share of all moves’ time';

/** A row for each kind of move of each contestant, over all its runs. */
export function movesTable({ entries }: Contest): Table {
  const kinds = entries.flatMap(({ name, cell }) =>
    Object.entries(cell.moveStats ?? {}).map(([move, stats]) => ({ name, move, ...stats })),
  );
  return tabulate(kinds, [
    nameColumn(),
    { heading: 'Move', words: true, text: ({ move }) => move },
    { heading: 'Proposed', text: ({ proposed }) => roughly(proposed) },
    { heading: 'Accepted', text: ({ accepted, proposed }) => percent(accepted / proposed) },
    { heading: 'Improving', text: ({ improving, proposed }) => percent(improving / proposed) },
    { heading: 'Time', text: ({ timeShare }) => percent(timeShare) },
  ]);
}

/** None where the runs kept no count. */
export function movesSections(contest: Contest, report: Report): Section[] {
  const table = movesTable(contest);
  const title = `Moves on ${describeContest(contest, report)}`;
  return table.rows.length > 0 ? [{ title, tables: [table], notes: [ABOUT_MOVES] }] : [];
}
