import type { Point } from '@floorplan/core';
import { boxPlot } from '@floorplan/render';
import type { ComparedRun } from '@floorplan/solver';
import type { Contest } from '../contests.js';
import { atBudget, describeCost, placeOf } from '../formats/wording.js';
import { median } from '../statistics/bootstrap.js';
import { legalTrace } from '../statistics/time-to-target.js';
import { CHART_HEIGHT, CHART_WIDTH, type Chart } from './chart.js';
import type { Scene } from './scene.js';

const CURVE_POINTS = 200;
/** A search starts far above its end. The curves are cut off this far above the worst result. */
const HEADROOM = 0.2;

/** Those of its two charts that have something to show. */
export function contestCharts(contest: Contest, scene: Scene): Chart[] {
  const where = placeOf(contest, scene.contests) + atBudget(contest, scene.report);
  const cells = contest.entries.map(({ cell }) => cell);
  return [
    ...(cells.some(({ median }) => median !== null) ? [convergence(contest, where, scene)] : []),
    ...(cells.some(({ legal }) => legal > 0) ? [distribution(contest, where, scene)] : []),
  ];
}

function convergence({ entries, objective }: Contest, where: string, scene: Scene): Chart {
  const clock = scene.report.method.limits.time === undefined ? 'moves' : 'seconds';
  const charted = entries.filter(({ cell }) => cell.median !== null);
  const series = charted.map(({ name, runs }) => ({
    name,
    ...scene.lookOf(name),
    points: medianCurve(runs, clock),
  }));
  const highest = series.reduce((most, { points }) => Math.max(most, points[0]?.y ?? 0), 0);
  const ceiling = Math.max(...charted.map(({ cell }) => cell.median ?? 0)) * (1 + HEADROOM);
  const lowest = Math.min(...charted.map(({ cell }) => cell.median ?? Infinity));
  const limits = highest > ceiling ? { min: lowest - (ceiling - lowest) / 20, max: ceiling } : {};
  return {
    name: `convergence ${where}`,
    title: `Convergence on ${where}`,
    caption: 'Each line is the median, over the seeds, of the best legal cost so far.',
    x: { label: clock, min: 0 },
    y: { label: describeCost(objective), ...limits },
    steps: true,
    series,
  };
}

function medianCurve(runs: readonly ComparedRun[], clock: 'moves' | 'seconds'): Point[] {
  const traces = runs.map(legalTrace);
  const end = traces.reduce((latest, trace) => Math.max(latest, trace.at(-1)?.[clock] ?? 0), 0);
  const points = Array.from({ length: CURVE_POINTS }, (_, index) => {
    const x = end * ((index + 1) / CURVE_POINTS);
    const costs = traces.map((trace) => trace.findLast((at) => at[clock] <= x)?.cost ?? Infinity);
    return { x, y: median(costs) };
  });
  const isCorner = ({ y }: Point, index: number): boolean =>
    y !== points[index - 1]?.y || index === points.length - 1;
  return points.filter((point, index) => Number.isFinite(point.y) && isCorner(point, index));
}

function distribution({ entries, objective }: Contest, where: string, { lookOf }: Scene): Chart {
  const ran = entries.filter(({ runs }) => runs.length > 0);
  const rows = ran.map(({ name, cell: { legal, runs } }, y) => ({
    y,
    name: legal < runs ? `${name} (${legal}/${runs} legal)` : name,
  }));
  const series = ran.map(({ name, runs }, y) => ({
    name,
    ...lookOf(name),
    line: false,
    points: runs.flatMap((run) => (run.legal ? { x: run.cost, y, label: `seed ${run.seed}` } : [])),
  }));
  const groups = series.map(({ color, points }, row) => ({
    name: rows[row].name,
    color,
    values: points.map(({ x }) => x),
  }));
  const x = { label: describeCost(objective) };
  const height = Math.max(Math.min(CHART_HEIGHT, 72 + 70 * rows.length), 72 + 34 * rows.length);
  return {
    name: `distribution ${where}`,
    title: `Distribution on ${where}`,
    caption: 'Each dot is the cost of one legal run.',
    x,
    rows,
    dots: true,
    series,
    draw: () => boxPlot(groups, { width: CHART_WIDTH, height, x }),
  };
}
