import { mean, sum } from 'simple-statistics';
import { budgetKey, byBudget, cellsOf, groupBy, toContests, type Contest } from '../contests.js';
import {
  atBudget,
  bestKnownIn,
  BLANK,
  describeLimits,
  figure,
  percent,
  roughly,
} from '../formats/wording.js';
import type { CellReport, Report } from '../report.js';
import { rankingAt } from '../statistics/ranking.js';
import { chooseReference, orderIn } from '../statistics/reference.js';
import { outcomeFor, pairKey, type Verdict } from '../statistics/verdicts.js';
import { listTroubles, relativeSpread } from './contest.js';
import { nameColumn, tabulate, type Column, type Section } from './table.js';
import { verdictOn } from './verdicts.js';

const MOST_TROUBLES = 5;

interface Row {
  readonly name: string;
  /** At the longest budget. */
  readonly cells: readonly CellReport[];
}

/** The whole report in one table, with a row for each contestant. */
export function briefSection(report: Report): Section {
  const contests = toContests(report);
  const rounds = byBudget(contests);
  const last = rounds[rounds.length - 1];
  const order = orderIn(last);
  const verdicts = report.differences.filter((pair) => budgetKey(pair) === budgetKey(last[0]));
  const reference = chooseReference(order, verdicts, report.method.baseline);
  const byPair = groupBy(verdicts, pairKey);
  const ranks = rankingAt(last[0], report)?.meanRanks ?? [];
  const total = (cells: Row['cells'], figure: 'legal' | 'runs'): number =>
    sum(cells.map((cell) => cell[figure]));
  const isAlone = contests.length === 1;

  const rows = order
    .map((name) => ({ name, cells: cellsOf(name, last) }))
    .filter(({ cells }) => !cells.every(({ declined }) => declined));
  const table = tabulate<Row>(rows, [
    nameColumn(),
    { heading: 'Legal', text: ({ cells }) => `${total(cells, 'legal')}/${total(cells, 'runs')}` },
    isAlone &&
      report.summary.some(({ unmet }) => unmet) && {
        heading: 'Unmet',
        text: ({ cells: [{ median, unmet = 0 }] }) => figure(median === null ? null : unmet),
      },
    isAlone && { heading: 'Median', text: ({ cells }) => figure(cells[0].median) },
    isAlone && { heading: 'IQR', text: ({ cells }) => percent(relativeSpread(cells[0])) },
    ...[...new Set([rounds[0], last])].map((round) => gapColumn(round, report)),
    ranks.length > 0 && {
      heading: 'Mean rank',
      text: ({ name }) => ranks.find((it) => it.contestant === name)?.meanRank.toFixed(2) ?? BLANK,
    },
    verdicts.length > 0 && {
      heading: `Against ${reference}`,
      words: true,
      text: ({ name }) =>
        tally(name, byPair.get(pairKey({ first: name, second: reference })) ?? []),
    },
  ]);
  const title = `${isAlone ? last[0].problem : 'Summary'}${atBudget(last[0], report)}`;
  const gap = `Gap: how far the median lies above the ${bestKnownIn(report)}${last.length > 1 ? ', on average' : ''}`;
  return { title, tables: [table], notes: [gap, ...listSomeTroubles(contests)] };
}

function gapColumn(round: readonly Contest<CellReport>[], { method }: Report): Column<Row> {
  const { budget = method.limits } = round[0];
  const short = budget.time === undefined ? roughly(budget.moves ?? null) : describeLimits(budget);
  return {
    heading: method.budgets ? `Gap at ${short}` : 'Gap',
    text({ name }) {
      const gaps = cellsOf(name, round).map(({ gap }) => gap ?? NaN);
      return percent(gaps.length > 0 ? mean(gaps) : null);
    },
  };
}

/** One verdict in full, or how often each outcome came. */
function tally(name: string, verdicts: readonly Verdict[]): string {
  if (verdicts.length === 1) return verdictOn(name, verdicts[0]);
  const outcomes = groupBy(verdicts, (verdict) => outcomeFor(name, verdict));
  const counts = [...outcomes].sort(([, a], [, b]) => b.length - a.length);
  return counts.map(([outcome, { length }]) => `${length} ${outcome}`).join(', ') || BLANK;
}

function listSomeTroubles(contests: readonly Contest<CellReport>[]): string[] {
  const entries = contests.flatMap((contest) => contest.entries);
  const troubles = [
    ...new Set(entries.flatMap(({ name, cell }) => listTroubles({ ...cell, name }))),
  ];
  const more = troubles.length - MOST_TROUBLES;
  return more > 1 ? [...troubles.slice(0, MOST_TROUBLES), `And ${more} more of these`] : troubles;
}
