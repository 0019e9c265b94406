import { seriesColor, stackedBars } from '@floorplan/render';
import type { Contest } from '../contests.js';
import { atBudget, describeCost, placeOf } from '../formats/wording.js';
import { splitsOf, type Split } from '../optima.js';
import { CHART_WIDTH, type Chart } from './chart.js';
import type { Scene } from './scene.js';

const PARTS = [
  { name: 'not expressible', color: seriesColor(0) },
  { name: 'not proven', color: '#c3cad6' },
  { name: 'not found', color: seriesColor(1) },
];

/** The median's distance from the optimum's bound in percent, in the order of `PARTS`. */
function partsOf({ cell, optimum, encodingLoss, searchLoss }: Split): number[] {
  const whole = Math.max(0, (cell.median ?? 0) / optimum.least - 1);
  const encoding = Math.min(whole, encodingLoss.least);
  const search = Math.max(0, searchLoss?.least ?? 0);
  return [encoding, whole - encoding - search, search].map(
    (share) => Number((100 * share).toFixed(6)) || 0,
  );
}

/** None where nothing is proven of the contest's optimum. */
export function optimumCharts(contest: Contest, { contests, report }: Scene): Chart[] {
  const splits = splitsOf(contest).filter(({ cell }) => cell.median !== null);
  if (splits.length === 0) return [];
  const where = placeOf(contest, contests) + atBudget(contest, report);
  const bars = splits.map(partsOf);
  const series = PARTS.map((part, at) => ({
    ...part,
    ...({ marker: 'square', dashed: false } as const),
    points: splits.map(({ name }, y) => ({ x: bars[y][at], y, label: name })),
  })).filter(({ name, points }) => name !== 'not proven' || points.some(({ x }) => x > 0));
  const names = splits.map(({ name }) => name);
  const x = { label: `median ${describeCost(contest.objective)} above the optimum, %`, min: 0 };
  const stacks = series.map(({ name, color, points }) => ({
    name,
    color,
    values: points.map((point) => point.x),
  }));
  return [
    {
      name: `optimum ${where}`,
      title: `Distance from the optimum on ${where}`,
      caption:
        'Each bar is split into what the encoding cannot express and what its search did not find. An incomplete proof leaves a part between them.',
      x,
      rows: names.map((name, y) => ({ y, name })),
      stacked: true,
      series,
      draw: () => stackedBars(names, stacks, { width: CHART_WIDTH, x }),
    },
  ];
}
