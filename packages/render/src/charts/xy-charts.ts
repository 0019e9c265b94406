import type { Point, Rect } from '@floorplan/core';
import type { LegendItem } from '../legend.js';
import { PALETTES, seriesColor } from '../palette.js';
import { label, strokes, through, tooltip, upwards } from '../svg.js';
import { formatFigure, shorten } from '../text.js';
import { canShow, makeAxis, type AxisOptions } from './axis.js';
import { dot, type Marker } from './markers.js';
import { DEFAULT_WIDTH, drawPlot, TICK_FONT, type ChartOptions } from './plot.js';

export interface Series {
  readonly name: string;
  /** A point's label shows on hover. A whisker spans its `spread` in y. */
  readonly points: readonly (Point & {
    readonly label?: string;
    readonly spread?: readonly [low: number, high: number];
  })[];
  /** By default `seriesColor` of its index. */
  readonly color?: string;
  /** These two keep series apart in grey print, and where colours repeat. */
  readonly marker?: Marker;
  readonly dashed?: boolean;
  /** Whether it has a line, and whether dots, in place of what the chart gives the others. */
  readonly line?: boolean;
  readonly dots?: boolean;
}

export interface ScatterChartOptions extends ChartOptions {
  readonly x?: AxisOptions;
  readonly y?: AxisOptions;
  /** False leaves out the names of the series. */
  readonly legend?: boolean;
  /** Writes each point's label beside it. */
  readonly labels?: boolean;
  /** Upright lines, each with a few words along it. */
  readonly rules?: readonly { readonly x: number; readonly label: string }[];
}

export interface LineChartOptions extends ScatterChartOptions {
  /** Each value holds until the next point, as the best cost of a search does. */
  readonly steps?: boolean;
  /** Marks every point. */
  readonly dots?: boolean;
}

const DASHES = '6 4';
const LEGEND_LINE = 24;
const LABEL_OFFSET = 7;
/** Series with whiskers stand this many pixels apart, so that one does not hide another. */
const DODGE = { each: 5, all: 26 };

export function lineChart(series: readonly Series[], options: LineChartOptions = {}): string {
  return xyChart(series, options, true);
}

export function scatterChart(series: readonly Series[], options: ScatterChartOptions = {}): string {
  return xyChart(series, { ...options, dots: true }, false);
}

type Styled = Series & Required<Pick<Series, 'color' | 'line' | 'dots'>>;

function xyChart(allSeries: readonly Series[], options: LineChartOptions, line: boolean): string {
  const { x = {}, y = {}, width = DEFAULT_WIDTH, height = 360, legend = true } = options;
  const series = allSeries.map((own, index): Styled => {
    const points = own.points.filter((point) => canShow(point.x, x) && canShow(point.y, y));
    return {
      ...own,
      points,
      color: own.color ?? seriesColor(index, options.theme),
      line: own.line ?? line,
      dots: own.dots ?? (options.dots || points.length === 1),
    };
  });
  const points = series.flatMap((own) => own.points);
  const pitch = points.some(({ spread }) => spread)
    ? Math.min(DODGE.each, DODGE.all / series.length)
    : 0;

  return drawPlot(
    {
      x: makeAxis(
        points.map((point) => point.x),
        Math.max(2, width / 110),
        x,
      ),
      y: makeAxis(
        points.flatMap((point) => [point.y, ...(point.spread ?? [])]),
        Math.max(2, height / 70),
        y,
      ),
      xLabel: x.label,
      yLabel: y.label,
      legend: legend ? series.map(toLegendItem) : [],
      marks: (toPixels, area) => [
        ...(options.rules ?? []).map((rule) =>
          drawRule(toPixels({ ...points[0], x: rule.x }).x, rule.label, area, options),
        ),
        ...series.map((own, index) => {
          const shift = pitch * (index - (series.length - 1) / 2);
          const place = (point: Point): Point => ({
            x: toPixels(point).x + shift,
            y: toPixels(point).y,
          });
          return drawSeries(own, place, options);
        }),
      ],
    },
    { ...options, height },
  );
}

function drawLine(corners: readonly Point[], { color, dashed }: Styled): string {
  const style = { 'stroke-linejoin': 'round', 'stroke-dasharray': dashed ? DASHES : undefined };
  return strokes(through(corners), color, 2, style);
}

function toLegendItem(series: Styled): LegendItem {
  const sample = ({ x, y }: Point): string => {
    const ends = [-1, 1].map((side) => ({ x: x + (side * LEGEND_LINE) / 2, y }));
    const mark = series.dots ? dot({ x, y }, series.color, [], series.marker) : '';
    return (series.line ? drawLine(ends, series) : '') + mark;
  };
  return { text: series.name, sample, ...(series.line && { sampleWidth: LEGEND_LINE }) };
}

function drawSeries(
  series: Styled,
  place: (point: Point) => Point,
  options: LineChartOptions,
): string {
  const { name, points, color, marker } = series;
  const whiskers = points.map(({ x, spread = [] }) =>
    through(spread.filter((y) => canShow(y, options.y)).map((y) => place({ x, y }))),
  );
  const drawDot = (point: Series['points'][number]): string => {
    const words = point.label ?? `${formatFigure(point.x)}, ${formatFigure(point.y)}`;
    return dot(place(point), color, [tooltip(`${name}: ${words}`)], marker);
  };
  const drawLabel = (point: Series['points'][number]): string => {
    const { x, y } = place(point);
    // On the side of the chart's middle, where there is room.
    const isRight = x > (options.width ?? DEFAULT_WIDTH) / 2;
    const at = { x: x + (isRight ? -1 : 1) * LABEL_OFFSET, y: y - LABEL_OFFSET };
    const style = { fill: color, 'text-anchor': isRight ? 'end' : 'start' };
    return label(point.label ?? '', at, TICK_FONT, style);
  };
  const pixels = points.map(place);
  return [
    strokes(whiskers.join(''), color, 1.25),
    series.line ? drawLine(options.steps ? withSteps(pixels) : pixels, series) : '',
    ...(series.dots ? points.map(drawDot) : []),
    ...(options.labels ? points.map(drawLabel) : []),
  ].join('');
}

function drawRule(x: number, text: string, area: Rect, { theme = 'light' }: ChartOptions): string {
  const { muted } = PALETTES[theme];
  const ends = [area.y, area.y + area.height].map((y) => ({ x, y }));
  const at = { x: x + TICK_FONT * 0.75, y: area.y + area.height - 4 };
  const style = { fill: muted, transform: upwards(at) };
  return (
    strokes(through(ends), muted, 1, { 'stroke-dasharray': '2 3' }) +
    label(shorten(text, TICK_FONT, area.height), at, TICK_FONT, style)
  );
}

function withSteps(points: readonly Point[]): Point[] {
  return points.flatMap((point, index) =>
    index === 0 ? [point] : [{ x: point.x, y: points[index - 1].y }, point],
  );
}
