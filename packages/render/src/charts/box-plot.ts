import type { Point } from '@floorplan/core';
import { quantileSorted } from 'd3-array';
import { seriesColor } from '../palette.js';
import { element, strokes, through, tooltip } from '../svg.js';
import { formatFigure } from '../text.js';
import { canShow, makeAxis, rowAxis, type AxisOptions } from './axis.js';
import { dot } from './markers.js';
import { DEFAULT_WIDTH, drawPlot, TICK_FONT, type ChartOptions } from './plot.js';

export interface Distribution {
  readonly name: string;
  readonly values: readonly number[];
  /** By default `seriesColor` of its index. */
  readonly color?: string;
}

export interface BoxPlotOptions extends ChartOptions {
  readonly x?: AxisOptions;
}

const ROW_HEIGHT = 38;
/** Half a box's height, in rows. */
const HALF_BOX = 0.28;
/** Its multiples spread evenly, so that equal values do not hide each other. */
const GOLDEN_RATIO = 0.618034;

/** One row a group: every value as a dot, over the range, the quartiles and the median. */
export function boxPlot(groups: readonly Distribution[], options: BoxPlotOptions = {}): string {
  const { x = {}, width = DEFAULT_WIDTH, title } = options;
  const height = options.height ?? groups.length * ROW_HEIGHT + (title ? 98 : 72);
  const rows = rowAxis(
    groups.map(({ name }) => name),
    TICK_FONT,
    width / 3,
  );
  const everyValue = groups.flatMap(({ values }) => values);
  const marks = (toPixels: (point: Point) => Point): string[] =>
    groups.map(({ values, color }, row) =>
      drawRow(
        values.filter((value) => canShow(value, x)).sort((a, b) => a - b),
        (value, offset) => toPixels({ x: value, y: row + offset }),
        color ?? seriesColor(row, options.theme),
      ),
    );
  const axis = makeAxis(everyValue, Math.max(2, width / 130), x);
  return drawPlot({ x: axis, y: rows, xLabel: x.label, legend: [], marks }, { ...options, height });
}

function drawRow(
  sorted: number[],
  at: (value: number, offset: number) => Point,
  color: string,
): string {
  if (sorted.length === 0) return '';
  const [least, lower, median, upper, most] = [0, 0.25, 0.5, 0.75, 1].map(
    (share) => quantileSorted(sorted, share) ?? NaN,
  );
  const across = (value: number): Point[] => [at(value, -HALF_BOX), at(value, HALF_BOX)];
  const box = `${through([...across(lower), ...across(upper).reverse()])}Z`;
  const whiskers = through([at(least, 0), at(lower, 0)]) + through([at(upper, 0), at(most, 0)]);
  const dots = sorted.map((value, index) => {
    const offset = (((0.5 + index * GOLDEN_RATIO) % 1) - 0.5) * 1.3 * HALF_BOX;
    return dot(at(value, offset), color, [tooltip(formatFigure(value))]);
  });
  return [
    element('path', { d: box, fill: color, 'fill-opacity': 0.16, stroke: color }),
    strokes(whiskers, color),
    strokes(through(across(median)), color, 3),
    ...dots,
  ].join('');
}
