import { sum } from 'simple-statistics';
import { byBudget, cellsOf, listContestants, type Contest } from '../contests.js';
import { atBudget, BLANK, describeTarget } from '../formats/wording.js';
import type { CellReport, Report } from '../report.js';
import { nameColumn, tabulate, type Column, type Section } from './table.js';

export const ABOUT_TARGETS =
  'A margin is over the best run of anyone on the problem, at any budget, or over a better floorplan that a proof has';

/** The share of these cells' runs that reached the method's target of this index. */
export function shareOnTarget(cells: readonly CellReport[], index: number): number | null {
  const runs = sum(cells.map((cell) => cell.runs));
  return runs > 0 ? sum(cells.map(({ reachedEach }) => reachedEach?.[index] ?? 0)) / runs : null;
}

/** None for a stored report that counted no targets. */
export function targetSections(
  contests: readonly Contest<CellReport>[],
  report: Report,
): Section[] {
  const { targets = [] } = report.method;
  if (targets.length === 0 || report.runs.length === 0) return [];
  const rows = listContestants(contests).map((name) => ({ name }));
  const columns = targets.flatMap((target, index) =>
    byBudget(contests).map((round): Column<{ name: string }> => ({
      heading:
        describeTarget(target).replace(/^./, (it) => it.toUpperCase()) + atBudget(round[0], report),
      text({ name }) {
        const share = shareOnTarget(cellsOf(name, round), index);
        return share === null ? BLANK : `${Math.round(100 * share)}%`;
      },
    })),
  );
  const tables = [tabulate(rows, [nameColumn(), ...columns])];
  return [{ title: 'Runs that reach each target', tables, notes: [ABOUT_TARGETS] }];
}
