import { contestKey, type Contest, type Entry } from '../contests.js';
import {
  BLANK,
  describeContest,
  exactPercent,
  figure,
  percent,
  roughly,
} from '../formats/wording.js';
import type { CellReport, Report } from '../report.js';
import type { Difference } from '../statistics/differences.js';
import { chooseReference } from '../statistics/reference.js';
import { involves } from '../statistics/verdicts.js';
import { nameColumn, tabulate, type Column, type Section, type Table } from './table.js';
import { describeTreatments } from './treatments.js';
import { rivalColumns, verdictColumns } from './verdicts.js';

type Row = CellReport & Pick<Entry, 'name'>;

export function contestSection(contest: Contest<CellReport>, report: Report): Section {
  const cells = contest.entries.map(({ name, cell }) => ({ ...cell, name }));
  const ran = cells.filter((cell) => !cell.declined);
  const treatments = describeTreatments(contest);
  const tables = [
    tabulate(ran, figureColumns(ran, report)),
    tabulateVerdicts(ran, differencesIn(contest, report), report),
    ...treatments.tables,
    tabulateCounters(ran),
  ];
  return {
    title: describeContest(contest, report),
    tables: tables.filter(({ rows }) => rows.length > 0),
    notes: [...treatments.notes, ...listNotes(cells)],
  };
}

export function differencesIn(contest: Contest, { differences }: Report): Difference[] {
  const key = contestKey(contest);
  return differences.filter((difference) => contestKey(difference) === key);
}

function tabulateVerdicts(
  cells: readonly Row[],
  all: readonly Difference[],
  report: Report,
): Table {
  const order = cells.map(({ name }) => name);
  const name = chooseReference(order, all, report.method.baseline);
  const pairs = all.filter((pair) => involves(name, pair));
  const median = cells.find((cell) => cell.name === name)?.median ?? null;
  const [rival, effect] = rivalColumns(name);
  return tabulate(pairs, [
    rival,
    ...differenceColumns(name, median, report),
    effect,
    ...verdictColumns(name, 'Verdict'),
  ]);
}

function figureColumns(cells: readonly Row[], { method }: Report): (Column<Row> | false)[] {
  const objective = cells[0]?.objective.objective;
  const toTarget = (cell: Row): string =>
    method.limits.time === undefined
      ? roughly(cell.movesToTarget, ' moves')
      : roughly(cell.secondsToTarget, ' s');

  return [
    nameColumn(),
    { heading: 'Legal', text: (cell) => `${cell.legal}/${cell.runs}` },
    cells.some(({ unmet }) => unmet !== undefined) && {
      heading: 'Unmet',
      text: ({ median, unmet = 0 }) => figure(median === null ? null : unmet),
    },
    { heading: 'Best', text: (cell) => figure(cell.best) },
    { heading: 'Median', text: (cell) => figure(cell.median) },
    { heading: 'IQR', text: (cell) => percent(relativeSpread(cell)) },
    ...termColumns(cells),
    objective !== 'balanced' && { heading: 'Whitespace', text: (cell) => percent(cell.whitespace) },
    { heading: 'Moves/s', text: (cell) => roughly(cell.movesPerSecond) },
    { heading: 'To target', text: toTarget },
  ];
}

/** None where the cost has one term, as its median is the cost's. */
function termColumns(cells: readonly Row[]): Column<Row>[] {
  // A stored report may lack `terms`.
  const termsOf = ({ terms, objective, area, wirelength }: Row): NonNullable<Row['terms']> =>
    terms ?? (objective.objective === 'balanced' ? { area, wirelength } : {});
  const columns = columnsByName(cells, termsOf);
  const hasOneTerm = columns.length === 1 && !cells[0].objective.terms;
  return hasOneTerm ? [] : columns;
}

function columnsByName(
  cells: readonly Row[],
  figuresOf: (cell: Row) => Readonly<Record<string, number | null>>,
): Column<Row>[] {
  return Array.from(new Set(cells.flatMap((cell) => Object.keys(figuresOf(cell)))), (name) => ({
    heading: name.charAt(0).toUpperCase() + name.slice(1),
    text: (cell) => figure(Object.hasOwn(figuresOf(cell), name) ? figuresOf(cell)[name] : null),
  }));
}

function tabulateCounters(cells: readonly Row[]): Table {
  const counting = cells.filter(({ counters }) => Object.keys(counters).length > 0);
  const counts = columnsByName(counting, ({ counters }) => counters);
  return tabulate(counting, [nameColumn('Over all runs'), ...counts]);
}

export function relativeSpread({
  lowerQuartile,
  median,
  upperQuartile,
}: CellReport): number | null {
  if (lowerQuartile === null || median === null || upperQuartile === null) return null;
  return upperQuartile === lowerQuartile ? 0 : Math.abs(upperQuartile - lowerQuartile) / median;
}

/** How far each rival's median lies above the reference's. */
function differenceColumns(
  reference: string,
  median: number | null,
  { method }: Report,
): Column<Difference>[] {
  const relative = (cost: number | null, { first }: Difference): string => {
    const sign = first === reference ? 1 : -1;
    return percent(cost === null || median === null ? null : cost && (sign * cost) / median, true);
  };
  const range = (pair: Difference): string => {
    const ends = pair.first === reference ? pair.interval : pair.interval.toReversed();
    if (ends.every((end) => end === null)) return BLANK;
    return ends.map((end) => (end === null ? 'open' : relative(end, pair))).join(' to ');
  };
  return [
    { heading: 'Median', text: (pair) => relative(pair.difference, pair) },
    { heading: `${exactPercent(1 - method.level)} interval`, text: range },
  ];
}

/** Why a contestant has no runs, or lost some. */
export function listTroubles(cell: Row): string[] {
  return [
    ...(cell.declined ? [`Declined: ${about(cell, cell.declined)}`] : []),
    ...(cell.failed > 0 ? [describeFailures(cell)] : []),
  ];
}

/** A note that names its encoding holds for all move sets and optimizers, and stands once. */
function about({ name, representation }: Row, note: string): string {
  return note.startsWith(`${representation} `) ? note : `${name}: ${note}`;
}

function listNotes(cells: readonly Row[]): string[] {
  const notes = new Set(
    cells.flatMap((cell) => [
      ...listTroubles(cell),
      ...cell.notes.map((note) => about(cell, note)),
    ]),
  );
  const [{ target }] = cells;
  return [...(target === null ? [] : [`Target: a cost of ${figure(target)} or less`]), ...notes];
}

function describeFailures({ name, failed, runs, errors }: Row): string {
  const others = errors.length > 1 ? ', among other errors' : '';
  return `${name} failed in ${failed} of ${runs} runs: ${errors[0]}${others}`;
}
