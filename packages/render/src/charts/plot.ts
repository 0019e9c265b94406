import type { Point, Rect } from '@floorplan/core';
import { flow, heading, type LegendItem } from '../legend.js';
import { PALETTES, type Theme } from '../palette.js';
import { element, label, strokes, svgDocument, through, upwards } from '../svg.js';
import { textWidth } from '../text.js';
import type { Axis } from './axis.js';

export interface ChartOptions {
  readonly title?: string;
  /** In pixels. */
  readonly width?: number;
  readonly height?: number;
  readonly theme?: Theme;
}

export const DEFAULT_WIDTH = 640;
export const TICK_FONT = 12;
const MARGIN = 12;
const AXIS_LABEL_ROOM = 20;
/** Marks on the plot's very edge may reach this far beyond it. */
const BLEED = 6;

interface PlotParts {
  readonly x: Axis;
  readonly y: Axis;
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly legend: readonly LegendItem[];
  /** Draws the data, given the map from values to pixels, and the pixels of the plot's area. */
  readonly marks: (toPixels: (point: Point) => Point, area: Rect) => string[];
}

/** Everything that charts share: the title, the legend, the axes and the grid. */
export function drawPlot(parts: PlotParts, options: ChartOptions & { height: number }): string {
  const { x, y, xLabel, yLabel } = parts;
  const { width = DEFAULT_WIDTH, height, title, theme = 'light' } = options;
  const palette = PALETTES[theme];
  const inner = width - 2 * MARGIN;
  const header = heading(title, { x: MARGIN, y: MARGIN }, inner, palette.ink);
  const legend = flow(parts.legend, { x: MARGIN, y: MARGIN + header.height }, inner, palette.ink);

  const widestTick = ({ ticks }: Axis): number =>
    ticks.reduce((widest, { text }) => Math.max(widest, textWidth(text, TICK_FONT)), 0);
  const left = MARGIN + (yLabel ? AXIS_LABEL_ROOM : 0) + widestTick(y) + 8;
  const top = MARGIN + header.height + legend.height + 8;
  const right = width - MARGIN - widestTick(x) / 2;
  const bottom = Math.max(top + 40, height - MARGIN - (xLabel ? AXIS_LABEL_ROOM : 0) - 20);
  const across = (value: number): number => left + x.share(value) * (right - left);
  const up = (value: number): number => bottom - y.share(value) * (bottom - top);

  const line = (from: Point, to: Point): string => through([from, to]);
  const grid = [
    ...x.ticks.map(({ value }) => across(value)).map((x) => line({ x, y: top }, { x, y: bottom })),
    ...y.ticks.map(({ value }) => up(value)).map((y) => line({ x: left, y }, { x: right, y })),
  ];
  const text = (content: string, at: Point, more = {}): string =>
    label(content, at, TICK_FONT, more);
  const yLabelAt = { x: MARGIN + 6, y: (top + bottom) / 2 };
  const texts = [
    ...x.ticks.map((tick) => text(tick.text, { x: across(tick.value), y: bottom + 14 })),
    ...y.ticks.map((tick) =>
      text(tick.text, { x: left - 8, y: up(tick.value) }, { 'text-anchor': 'end' }),
    ),
    xLabel ? text(xLabel, { x: (left + right) / 2, y: bottom + 34 }) : '',
    yLabel ? text(yLabel, yLabelAt, { transform: upwards(yLabelAt) }) : '',
  ];

  const area = { x: left, y: top, width: right - left, height: bottom - top };
  const description = title ?? ([yLabel, xLabel].filter(Boolean).join(' against ') || 'Chart');
  const size = { width, height: bottom + 20 + (xLabel ? AXIS_LABEL_ROOM : 0) + MARGIN };
  return svgDocument(size, description, palette, [
    header.markup,
    legend.markup,
    strokes(grid.join(''), palette.rule),
    strokes(line({ x: left, y: bottom }, { x: right, y: bottom }), palette.muted),
    element('g', { fill: palette.muted, 'text-anchor': 'middle' }, texts),
    clip(
      area,
      parts.marks((point) => ({ x: across(point.x), y: up(point.y) }), area),
    ),
  ]);
}

/** A nested picture cuts off its content and, unlike a clip path, needs no id. */
function clip(area: Rect, children: string[]): string {
  const [x, y] = [area.x - BLEED, area.y - BLEED].map(Math.round);
  const [width, height] = [area.width + 2 * BLEED, area.height + 2 * BLEED].map(Math.round);
  const viewBox = `${x} ${y} ${width} ${height}`;
  return element('svg', { x, y, width, height, viewBox }, children);
}
