import { describeConstraint } from '@floorplan/core';
import type { Point, Rect, Result, Violation } from '@floorplan/core';
import { flow, type Band, type LegendItem } from '../legend.js';
import { element, type Attributes } from '../svg.js';
import { formatFigure } from '../text.js';
import { drawTag } from './constraints.js';
import { drawHalo, drawKeepout, drawOutline, drawSpacingHalos } from './ground.js';
import { heatKey, hotspotKey } from './heat-map.js';
import { drawBoundaryMark, drawFixedMark, unmetStyle, violationStyle } from './modules.js';
import type { Scene } from './scene.js';
import { drawPad } from './wiring.js';

const MOST_FAULTS_LISTED = 3;
const MOST_CONSTRAINTS_LISTED = 12;

/** The figures, a key to the marks in the picture, and the first few constraints and faults. */
export function drawCaption(scene: Scene, result: Partial<Result>, at: Point, width: number): Band {
  const { palette } = scene;
  const { ink, muted, violation, unmet } = palette;
  const paragraphs: [LegendItem[], string][] = [
    [figures(scene, result).map((text) => ({ text })), ink],
    [[...(scene.coloring?.key ?? [])], muted],
    [key(scene), muted],
    [constraintKey(scene), muted],
    [complaints('Not legal:', violationStyle(palette), result.violations), violation],
    [complaints('Unmet:', unmetStyle(palette), result.unmet), unmet],
  ];
  let [markup, height] = ['', 0];
  for (const [items, fill] of paragraphs) {
    const band = flow(items, { x: at.x, y: at.y + height }, width, fill);
    markup += band.markup;
    height += band.height;
  }
  return { markup, height };
}

function figures({ chip, problem }: Scene, result: Partial<Result>): string[] {
  const { whitespace, wirelength, objective, terms = {} } = result;
  const list = [
    `${formatFigure(chip.width)} × ${formatFigure(chip.height)}`,
    `area ${formatFigure(chip.width * chip.height)}`,
  ];
  if (whitespace !== undefined) list.push(`whitespace ${(100 * whitespace).toFixed(2)}%`);
  if (wirelength !== undefined && (wirelength > 0 || problem.nets.length > 0)) {
    list.push(`wirelength ${formatFigure(wirelength)}`);
  }
  for (const [name, value] of Object.entries(terms)) {
    if (name in (objective?.terms ?? {})) list.push(`${name} ${formatFigure(value)}`);
  }
  // A term may be one of the usual figures.
  return [...new Set(list)];
}

const swatch = ({ x, y }: Point): Rect => ({ x: x - 7, y: y - 6, width: 14, height: 12 });

function key(scene: Scene): LegendItem[] {
  const { problem, sides, halos, congestion, cells, trackUse, palette } = scene;
  const { outline, spacing, grid, keepouts, modules, terminals } = problem;
  const pair = (a: number, b: number): string => `${formatFigure(a)} × ${formatFigure(b)}`;
  const module = (at: Point): string =>
    element('rect', { ...swatch(at), fill: palette.modules[0] });
  const items: (LegendItem | false | undefined)[] = [
    outline && {
      text: `outline ${pair(outline.width, outline.height)}`,
      sample: (at) => drawOutline(swatch(at), palette.ink),
    },
    terminals.length > 0 && { text: 'pad', sample: (at) => drawPad(at, 7, palette) },
    sides.some(({ length }) => length > 0) && {
      text: 'held to this side',
      sample: (at) => module(at) + drawBoundaryMark(swatch(at), 'left', palette),
    },
    modules.some(({ fixed }) => fixed) && {
      text: 'fixed',
      sample: (at) => module(at) + drawFixedMark(swatch(at), palette),
    },
    keepouts.length > 0 && { text: 'keep-out', sample: (at) => drawKeepout(swatch(at), palette) },
    halos.length > 0 && { text: 'halo', sample: (at) => drawHalo(swatch(at), scene) },
    spacing &&
      !congestion && {
        text: `spacing ${pair(spacing.x, spacing.y)}`,
        sample: (at) => drawSpacingHalos([swatch(at)], palette),
      },
    grid && { text: `grid ${pair(grid.x, grid.y)}` },
    congestion && heatKey(congestion, palette),
    cells && heatKey(cells, palette, 'density of cells'),
    trackUse && hotspotKey(trackUse, palette),
  ];
  return items.filter((item) => typeof item === 'object');
}

function constraintKey({ constraints, palette }: Scene): LegendItem[] {
  const items = constraints.map(({ constraint, number }): LegendItem => ({
    text: describeConstraint(constraint) + (constraint.required === false ? ', preferred' : ''),
    sample: (at) => drawTag(number, at, palette),
  }));
  return firstOf(items, MOST_CONSTRAINTS_LISTED);
}

function complaints(
  text: string,
  style: Attributes,
  faults: readonly Violation[] = [],
): LegendItem[] {
  if (faults.length === 0) return [];
  const sentences = faults.map(({ message }) => ({ text: `${message}.` }));
  return [
    { text, sample: (at) => element('rect', { ...swatch(at), ...style }) },
    ...firstOf(sentences, MOST_FAULTS_LISTED),
  ];
}

function firstOf(items: LegendItem[], most: number): LegendItem[] {
  if (items.length <= most) return items;
  return [...items.slice(0, most), { text: `And ${formatFigure(items.length - most)} more.` }];
}
