import type { Point } from '@floorplan/core';
import { scaleLinear } from 'd3-scale';
import { heading } from '../legend.js';
import { PALETTES, seriesColor } from '../palette.js';
import { label, strokes, svgDocument, through } from '../svg.js';
import { shorten, textWidth } from '../text.js';
import { dot } from './markers.js';
import { DEFAULT_WIDTH, TICK_FONT, type ChartOptions } from './plot.js';

export interface Ranked {
  readonly name: string;
  /** From 1 for the best, up to the number of entries. */
  readonly rank: number;
  /** By default `seriesColor` of its index. */
  readonly color?: string;
}

export interface RankDiagramOptions extends Omit<ChartOptions, 'height'> {
  readonly criticalDifference: number;
  /** The spans of rank whose entries are not told apart. */
  readonly groups: readonly (readonly [from: number, to: number])[];
}

/** Where the groups come from tests of each pair, no one difference of ranks is critical. */
type WithoutRuler = Omit<RankDiagramOptions, 'criticalDifference'> & {
  readonly criticalDifference?: undefined;
};

const MARGIN = 12;
const NAME_FONT = 13;
const ROW_HEIGHT = 22;
const BAR_PITCH = 9;
/** Lines and bars reach this far beyond their ranks. */
const OVERHANG = 6;

/**
 * Demšar's critical-difference diagram, with the best on the left.
 *
 *           ├── CD ──┤
 *           1────2────3────4
 *            ━┿━━━━┿━   │
 *        a ───┘    │    └─── c
 *        b ────────┘
 */
export function rankDiagram(
  entries: readonly Ranked[],
  options: RankDiagramOptions | WithoutRuler,
): string {
  const { criticalDifference = 0, groups, width = DEFAULT_WIDTH, title, theme = 'light' } = options;
  const palette = PALETTES[theme];
  const header = heading(title, { x: MARGIN, y: MARGIN }, width - 2 * MARGIN, palette.ink);
  const named = entries
    .map(({ name, rank, color }, index) => ({
      text: `${shorten(name, NAME_FONT, width / 4)} (${rank.toFixed(2)})`,
      rank,
      color: color ?? seriesColor(index, theme),
    }))
    .sort((a, b) => a.rank - b.rank);
  const widest = named.reduce((most, { text }) => Math.max(most, textWidth(text, NAME_FONT)), 0);
  const left = MARGIN + widest + 3 * OVERHANG;
  const right = width - left;
  // With few problems, the critical difference is longer than the ranks' own range.
  const lastRank = Math.max(entries.length, 1 + criticalDifference);
  const across = scaleLinear().domain([1, lastRank]).range([left, right]);

  const rulerY = MARGIN + header.height + 24;
  const axisY = rulerY + (criticalDifference > 0 ? 40 : 0);
  const firstRowY = axisY + (groups.length + 1) * BAR_PITCH + ROW_HEIGHT / 2;
  const level = (from: number, to: number, y: number): string =>
    through([from, to].map((x) => ({ x, y })));
  const tick = (rank: number, from: number, to: number): string =>
    through([from, to].map((y) => ({ x: across(rank), y })));
  const caption = (text: string, at: Point, anchor = 'middle'): string =>
    label(text, at, TICK_FONT, { fill: palette.muted, 'text-anchor': anchor });

  const rulerEnds = [1, 1 + criticalDifference];
  const ruler = [
    strokes(level(left, across(rulerEnds[1]), rulerY), palette.ink),
    strokes(rulerEnds.map((rank) => tick(rank, rulerY - 4, rulerY + 4)).join(''), palette.ink),
    caption(
      `critical difference ${criticalDifference.toFixed(2)}`,
      { x: left, y: rulerY - 14 },
      'start',
    ),
  ];
  const steps = across.ticks(Math.min(lastRank, 10)).filter(Number.isInteger);
  const ticks = [...new Set([1, ...steps])].filter((rank) => rank <= entries.length);
  const axis = [
    strokes(level(left, across(entries.length), axisY), palette.muted),
    strokes(ticks.map((rank) => tick(rank, axisY - 5, axisY)).join(''), palette.muted),
    ...ticks.map((rank) => caption(String(rank), { x: across(rank), y: axisY - 15 })),
  ];
  const rows = Math.ceil(named.length / 2);
  const leaders = named.flatMap(({ text, rank, color }, index) => {
    const isLeft = index < rows;
    const x = across(rank);
    const y = firstRowY + ROW_HEIGHT * (isLeft ? index : named.length - 1 - index);
    const beyond = (gap: number): Point => ({ x: isLeft ? left - gap : right + gap, y });
    const style = { fill: palette.ink, 'text-anchor': isLeft ? 'end' : 'start' };
    return [
      strokes(through([{ x, y: axisY }, { x, y }, beyond(2 * OVERHANG)]), color, 1.5),
      dot({ x, y: axisY }, color),
      label(text, beyond(3 * OVERHANG), NAME_FONT, style),
    ];
  });
  const bars = groups.map(([from, to], index) =>
    level(across(from) - OVERHANG, across(to) + OVERHANG, axisY + (index + 1.5) * BAR_PITCH),
  );

  const size = { width, height: firstRowY + rows * ROW_HEIGHT };
  return svgDocument(size, title ?? 'Diagram of the mean ranks', palette, [
    header.markup,
    ...(criticalDifference > 0 ? ruler : []),
    ...axis,
    ...leaders,
    strokes(bars.join(''), palette.ink, 4, { 'stroke-linecap': 'round' }),
  ]);
}
