import type { CongestionMap, Point } from '@floorplan/core';
import type { LegendItem } from '../legend.js';
import type { Palette } from '../palette.js';
import { element, strokes, through } from '../svg.js';
import { formatFigure } from '../text.js';
import { hatch, type Scene } from './scene.js';

const STEP_WIDTH = 12;
/** The share of its tracks from which a bin is crowded. */
const CROWDED = 0.8;
const HATCH_GAP = 4;

const peakOf = ({ density }: CongestionMap): number => density.reduce((a, b) => Math.max(a, b), 0);

/** The step of colour for a share from 0 to 1. */
export const heatStep = (share: number, { heat }: Palette): number =>
  Math.min(heat.length - 1, Math.floor(heat.length * share));

/** The bins in equal steps of colour, from no wire to the most crowded bin. */
export function drawHeatMap(map: CongestionMap, { view, palette }: Scene): string {
  const { heat } = palette;
  const { width, height, columns, rows, density } = map;
  const peak = peakOf(map) || 1;
  const corner = (column: number, row: number): Point =>
    view.point({ x: (column * width) / columns, y: (row * height) / rows });
  const paths = heat.map(() => '');
  density.forEach((value, bin) => {
    const [x, y] = [bin % columns, Math.floor(bin / columns)];
    const step = heatStep(value / peak, palette);
    const square = [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)];
    paths[step] += `${through(square)}Z`;
  });
  const steps = paths.map((d, step) => (d ? element('path', { d, fill: heat[step] }) : ''));
  return element('g', { 'shape-rendering': 'crispEdges' }, steps);
}

export function drawHotspots({ trackUse, view, palette }: Scene): string {
  if (!trackUse) return '';
  const { columns, rows, density } = trackUse;
  const [width, height] = [trackUse.width / columns, trackUse.height / rows];
  const lines = Array.from(density, (share, bin) => {
    const corner = { x: (bin % columns) * width, y: Math.floor(bin / columns) * height };
    return share > CROWDED ? hatch(view.rect({ ...corner, width, height }), HATCH_GAP) : '';
  }).join('');
  return lines && strokes(lines, palette.violation);
}

export function hotspotKey(trackUse: CongestionMap, palette: Palette): LegendItem {
  const peak = Math.round(100 * peakOf(trackUse));
  return {
    text: `over ${100 * CROWDED}% of the tracks wanted (peak ${peak}%)`,
    sample: ({ x, y }) =>
      strokes(hatch({ x: x - 7, y: y - 6, width: 14, height: 12 }, HATCH_GAP), palette.violation),
  };
}

export function heatKey(
  map: CongestionMap,
  palette: Palette,
  what = 'wire length per area',
): LegendItem {
  return scaleKey(`${what}, 0 to ${formatFigure(Number(peakOf(map).toPrecision(3)))}`, palette);
}

export function scaleKey(text: string, { heat }: Palette): LegendItem {
  const step = { width: STEP_WIDTH, height: 12 };
  return {
    text,
    sampleWidth: heat.length * STEP_WIDTH,
    sample: ({ x, y }) =>
      heat
        .map((fill, index) => {
          const left = x + (index - heat.length / 2) * STEP_WIDTH;
          return element('rect', { x: left, y: y - step.height / 2, ...step, fill });
        })
        .join(''),
  };
}
