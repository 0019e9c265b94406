import type { Point } from '@floorplan/core';
import { swatch } from '../legend.js';
import { seriesColor } from '../palette.js';
import { element, through, tooltip } from '../svg.js';
import { formatFigure } from '../text.js';
import { makeAxis, rowAxis } from './axis.js';
import type { BoxPlotOptions, Distribution } from './box-plot.js';
import { DEFAULT_WIDTH, drawPlot, TICK_FONT } from './plot.js';

const ROW_HEIGHT = 30;
/** Half a bar's height, in rows. */
const HALF_BAR = 0.32;

/** One bar for each name, made of parts that each have a value for every bar. */
export function stackedBars(
  names: readonly string[],
  parts: readonly Distribution[],
  options: BoxPlotOptions = {},
): string {
  const { x = {}, width = DEFAULT_WIDTH, title, theme } = options;
  const height = options.height ?? names.length * ROW_HEIGHT + (title ? 120 : 94);
  const colorOf = (part: number): string => parts[part].color ?? seriesColor(part, theme);
  const endOf = (row: number, count: number): number =>
    parts.slice(0, count).reduce((sum, { values }) => sum + values[row], 0);
  const marks = (toPixels: (point: Point) => Point): string[] =>
    parts.flatMap(({ name, values }, part) =>
      names.map((_, row) => {
        const [from, to] = [endOf(row, part), endOf(row, part + 1)];
        const corners = [
          [from, -1],
          [to, -1],
          [to, 1],
          [from, 1],
        ].map(([along, side]) => toPixels({ x: along, y: row + side * HALF_BAR }));
        const tip = tooltip(`${name}: ${formatFigure(values[row])}`);
        return to > from
          ? element('path', { d: `${through(corners)}Z`, fill: colorOf(part) }, [tip])
          : '';
      }),
    );
  const ends = names.map((_, row) => endOf(row, parts.length));
  const axis = makeAxis(ends, Math.max(2, width / 130), { min: 0, ...x });
  const legend = parts.map(({ name }, part) => swatch(name, colorOf(part)));
  const rows = rowAxis(names, TICK_FONT, width / 3);
  return drawPlot({ x: axis, y: rows, xLabel: x.label, legend, marks }, { ...options, height });
}
