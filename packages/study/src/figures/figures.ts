import { byBudget, byCourse, listSweeps } from '../contests.js';
import { toFullReport } from '../create-report.js';
import { setCsv } from '../formats/csv.js';
import { slugger } from '../formats/slugs.js';
import type { Report } from '../report.js';
import { toSvg, type Chart } from './chart.js';
import { contestCharts } from './contest.js';
import { optimumCharts } from './optima.js';
import { rankChart } from './ranks.js';
import { toScene, type Scene } from './scene.js';
import { paretoChart, sweepChart } from './sweep.js';
import { budgetChart, sizeCharts, targetCharts } from './trends.js';

/** One chart of a report, for a paper. */
export interface Figure {
  /** Fit for a file's name, and unlike that of the report's other figures. */
  readonly name: string;
  readonly title: string;
  /** How to read it, in sentences. */
  readonly caption: string;
  readonly svg: string;
  /** A row for each point that it shows. */
  readonly csv: string;
}

/** Every chart of a report, as SVG and with its data. */
export function drawFigures(report: Report): Figure[] {
  const scene = toScene(toFullReport(report));
  const slug = slugger();
  const charts = [
    ...rankCharts(scene),
    ...trendCharts(scene),
    ...scene.contests.flatMap((contest) => optimumCharts(contest, scene)),
    ...scene.contests.flatMap((contest) => contestCharts(contest, scene)),
  ];
  return charts.map((chart) => {
    const { name, title, caption } = chart;
    return { name: slug(name), title, caption, svg: toSvg(chart), csv: toData(chart) };
  });
}

/** From the longest budget. */
export function rankCharts(scene: Scene): Chart[] {
  const { ranking, rankings = ranking ? [ranking] : [] } = scene.report;
  const ranked = rankings.filter(({ meanRanks }) => meanRanks.length > 0);
  return ranked.reverse().map((own) => rankChart(own, scene));
}

/** The charts that span contests: over budgets, sizes and values of λ. */
export function trendCharts(scene: Scene): Chart[] {
  const { report, contests } = scene;
  const overBudgets = report.method.budgets
    ? [...byCourse(contests).map((course) => budgetChart(course, scene)), ...targetCharts(scene)]
    : [];
  return [
    ...overBudgets,
    ...byBudget(contests).flatMap((round) => sizeCharts(round, scene)),
    ...listSweeps(contests).map((sweep) => sweepChart(sweep, scene)),
    ...(report.paretoSets ?? []).map((set) => paretoChart(set, scene)),
  ].filter(({ series }) => series.some(({ points }) => points.length > 0));
}

function toData({ series, x, y }: Chart): string {
  const points = series.flatMap(({ name, points }) => points.map((point) => ({ name, ...point })));
  const columns: [
    heading: string,
    value: (point: (typeof points)[number]) => string | number | undefined,
  ][] = [
    ['series', ({ name }) => name],
    [x.label, (point) => point.x],
    [y?.label ?? '', (point) => y && point.y],
    ['lower quartile', ({ spread }) => spread?.[0]],
    ['upper quartile', ({ spread }) => spread?.[1]],
    ['label', ({ label }) => label],
  ];
  const filled = columns.filter(([, value]) => points.some((point) => value(point) !== undefined));
  return setCsv(
    filled.map(([heading]) => heading),
    points.map((point) => filled.map(([, value]) => value(point))),
  );
}
