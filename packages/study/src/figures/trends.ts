import type { Limits } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import type { Series } from '@floorplan/render';
import { byBudget, cellsOf, courseKey, listContestants, type Contest } from '../contests.js';
import {
  bestKnownIn,
  atBudget,
  describeCost,
  describeTarget,
  placeOf,
} from '../formats/wording.js';
import type { CellReport } from '../report.js';
import { gapOf } from '../statistics/time-to-target.js';
import { ABOUT_TARGETS, shareOnTarget } from '../tables/targets.js';
import type { Axis, Chart, ChartSeries } from './chart.js';
import type { Scene } from './scene.js';

type Points = Series['points'];
type Contests = readonly Contest<CellReport>[];

/** A log axis reaches this share of its span beyond the data, so that no dot sits on its edge. */
const PADDING = 0.06;
/** Gaps that span more than this factor get a log axis. */
const WIDEST_LINEAR = 12;
const ROUND_GAPS = [0.001, 0.01, 0.1, 1, 10, 100, 1000].flatMap((gap) => [gap, 2 * gap, 5 * gap]);
/** Named ticks lie at least this share of the axis apart. */
const TICK_ROOM = 0.09;

/** Quality against the budget, for one problem under one objective. */
export function budgetChart(course: Contests, scene: Scene): Chart {
  const { amountOf, axis } = budgetAxis(scene);
  const where = placeOf(course[0], scene.contests);
  const series = seriesOf(course, scene, (name) =>
    cellsOf(name, course).flatMap((cell) => gapPoint(amountOf(cell.budget), cell)),
  );
  const rules = (scene.report.leadChanges ?? [])
    .filter((change) => courseKey(change) === courseKey(course[0]))
    .map(({ between: [shorter, longer], to, decided }) => ({
      x: Math.sqrt(amountOf(shorter) * amountOf(longer)),
      label: `${to} leads${decided ? '' : ', not decided'}`,
    }));
  const aboutRules =
    ' A dotted line stands between two budgets whose best medians are of different contestants.';
  return {
    name: `budget ${where}`,
    title: `Quality against the budget on ${where}`,
    caption:
      'Dots are medians, and whiskers span the quartiles.' + (rules.length > 0 ? aboutRules : ''),
    x: axis,
    y: gapAxis(describeCost(course[0].objective), series, scene),
    dots: true,
    rules,
    series,
  };
}

/** For each target, the share of all runs that reach it, against the budget. */
export function targetCharts(scene: Scene): Chart[] {
  const { contests, report } = scene;
  const { amountOf, axis } = budgetAxis(scene);
  return (report.method.targets ?? []).map((target, index) => ({
    name: `target ${describeTarget(target)}`,
    title: `Runs that end ${describeTarget(target)}${'within' in target ? ' of the best' : ''}`,
    caption: `The share of all runs, over all problems. ${ABOUT_TARGETS}.`,
    x: axis,
    y: { label: 'runs on target, %', min: 0, max: 100 },
    dots: true,
    series: seriesOf(contests, scene, (name) =>
      byBudget(contests).flatMap((round) => {
        const share = shareOnTarget(cellsOf(name, round), index);
        return share === null ? [] : { x: amountOf(round[0].budget), y: 100 * share };
      }),
    ),
  }));
}

/** The gap against the number of modules, at one budget. None unless the sizes differ. */
export function sizeCharts(round: Contests, scene: Scene): Chart[] {
  const sizes = new Set(round.flatMap(({ entries }) => entries[0].cell.moduleCount ?? []));
  if (sizes.size < 2) return [];
  const series = seriesOf(round, scene, (name) =>
    cellsOf(name, round)
      .flatMap((cell) => gapPoint(cell.moduleCount ?? 0, cell, placeOf(cell, round)))
      .sort((a, b) => a.x - b.x),
  );
  const when = atBudget(round[0], scene.report);
  const chart = {
    name: `size${when}`,
    title: `Quality against the number of modules${when}`,
    caption: 'Each dot is the median on one problem, and its whisker spans the quartiles.',
    x: logAxis('modules', [...sizes]),
    y: gapAxis('cost', series, scene),
    dots: true,
    // A line through problems of one size would only zigzag.
    series: series.map((own) => ({ ...own, line: sizes.size === round.length })),
  };
  return [chart];
}

function seriesOf(
  contests: Contests,
  scene: Scene,
  pointsOf: (name: string) => Points,
): ChartSeries[] {
  return listContestants(contests)
    .map((name) => ({ name, ...scene.lookOf(name), points: pointsOf(name) }))
    .filter(({ points }) => points.length > 0);
}

/** A quartile that falls on an illegal run leaves the median without a whisker. */
function gapPoint(x: number, cell: CellReport, label?: string): Points {
  const { gap = null, bestKnown = null } = cell;
  if (gap === null || x <= 0) return [];
  const [low, high] = [gapOf(cell.lowerQuartile, bestKnown), gapOf(cell.upperQuartile, bestKnown)];
  const spread = low === null || high === null ? undefined : ([100 * low, 100 * high] as const);
  return [{ x, y: 100 * gap, spread, label }];
}

function gapAxis(cost: string, series: readonly Series[], scene: Scene): Axis {
  const gaps = series.flatMap(({ points }) =>
    points.flatMap(({ y, spread = [] }) => [y, ...spread]),
  );
  const [least, most] = [Math.min(...gaps), Math.max(...gaps)];
  const label = `${cost} above the ${bestKnownIn(scene.report)}, %`;
  // Below this, a gap is rounding, and would stretch the axis for nothing.
  const log = least > 1e-3 && most > WIDEST_LINEAR * least;
  const rounds = ROUND_GAPS.filter((gap) => gap >= least && gap <= most);
  return log ? logAxis(label, gaps, rounds) : { label, min: Math.min(0, least) };
}

function budgetAxis({ report }: Scene): { amountOf: (budget?: Limits) => number; axis: Axis } {
  const { budgets = [], limits } = report.method;
  const isTime = budgets.some(({ time }) => time !== limits.time);
  const amountOf = ({ time, moves }: Limits = limits): number => (isTime ? time : moves) ?? 0;
  const amounts = budgets.map(amountOf).filter((amount) => amount > 0);
  return { amountOf, axis: logAxis(`${isTime ? 'seconds' : 'moves'} a run`, amounts) };
}

function logAxis(label: string, values: readonly number[], named = values): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = Math.max(most / least, 2);
  const ticks: number[] = [];
  for (const value of named.toSorted((a, b) => a - b)) {
    if (value >= (ticks.at(-1) ?? 0) * pow(span, TICK_ROOM)) ticks.push(value);
  }
  const slack = pow(span, PADDING);
  return { label, log: true, min: least / slack, max: most * slack, ticks };
}
