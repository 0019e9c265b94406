import { listContestants, type Contest } from '../contests.js';
import { atBudget, BLANK, count, figure, placeOf } from '../formats/wording.js';
import type { Report } from '../report.js';
import { orderOf, type Ranking, type SuiteVerdict } from '../statistics/ranking.js';
import { chooseReference } from '../statistics/reference.js';
import { involves } from '../statistics/verdicts.js';
import { nameColumn, tabulate, type Column, type Section } from './table.js';
import { describeP, rivalColumns, verdictColumns } from './verdicts.js';

/** Median costs at one budget, with a row for each contestant and a column for each contest. */
export function overviewSection(contests: readonly Contest[], report: Report): Section {
  const medianIn = ({ entries }: Contest, name: string): string => {
    const cell = entries.find((entry) => entry.name === name)?.cell;
    if (cell?.declined) return 'declined';
    if (!cell?.runs) return BLANK;
    if (cell.median === null) return `${cell.legal}/${cell.runs} legal`;
    return figure(cell.median) + (cell.unmet ? ` (${cell.unmet} unmet)` : '');
  };
  const columns = contests.map((contest): Column<{ name: string }> => ({
    heading: placeOf(contest, contests),
    text: ({ name }) => medianIn(contest, name),
  }));
  const rows = listContestants(contests).map((name) => ({ name }));
  return {
    title: `Median cost${atBudget(contests[0], report)}`,
    tables: [tabulate(rows, [nameColumn(), ...columns])],
    notes: [],
  };
}

/** The mean ranks, and each contestant against the reference by both tests. */
export function rankingSection(ranking: Ranking, report: Report): Section {
  const { problems, meanRanks, friedman, pairs, unranked } = ranking;
  const reference = chooseReference(orderOf(ranking), pairs, report.method.baseline);
  const onThese = verdictColumns(reference, 'On these').map((column): Column<SuiteVerdict> => ({
    ...column,
    text: (pair) => column.text(pair.onThese ?? pair),
  }));
  const tables = [
    tabulate(
      meanRanks.map(({ contestant: name, meanRank }) => ({ name, meanRank })),
      [nameColumn(), { heading: 'Mean rank', text: ({ meanRank }) => meanRank.toFixed(2) }],
    ),
    tabulate(
      pairs.filter((pair) => involves(reference, pair)),
      [...rivalColumns(reference), ...onThese, ...verdictColumns(reference, 'In general')],
    ),
  ];
  const { statistic, degreesOfFreedom, p } = friedman;
  const freedom = `${count(degreesOfFreedom, 'degree')} of freedom`;
  const notes = [
    'On these: for just these problems, by a Mann-Whitney test over all seeds, stratified by problem',
    "In general: for problems like these, by Wilcoxon's signed-rank test, in which each problem counts once",
    meanRanks.length > 0 &&
      `Friedman's test of the mean ranks: χ² = ${statistic.toFixed(2)} with ${freedom}, p ${describeP(p).replace(/^\d/, '= $&')}`,
    unranked.length > 0 && `Not run on every problem, so not ranked: ${unranked.join(', ')}`,
  ];
  return {
    title: `Ranking over ${count(problems.length, 'problem')}${atBudget(ranking, report)}`,
    tables: tables.filter(({ rows }) => rows.length > 0),
    notes: notes.filter((note) => note !== false),
  };
}
