import type { PlacedModule, Rect, Side } from '@floorplan/core';
import { plainName, shortNames } from '@floorplan/core/internal';
import { moduleColor, type Palette } from '../palette.js';
import { element, label, strokes, through, tooltip, upwards, type Attributes } from '../svg.js';
import { formatFigure, shorten, textWidth } from '../text.js';
import { barsOf, centreOf, hatch, partsOf, type Scene } from './scene.js';

const SMALLEST_FONT = 6;
/** Of each word of a long name, where room is short. */
const FEWEST_LETTERS = 3;
/** Where a typical module has fewer pixels a side, small names would only be clutter. */
const CROWDED_SIDE = 16;
/** The largest letters follow the size of a typical module, within these limits. */
const LARGEST_FONT = [10, 22];
/** A name is turned only if that makes it this much larger. */
const WORTH_TURNING = 1.35;
/** A name that is cut to fewer characters says nothing, and is left to the tooltip. */
const SHORTEST_NAME = 5;
const FADED = 0.3;

export function drawModules(scene: Scene, faulty: ReadonlySet<string>): string {
  const { modules, indices, palette, congestion, coloring } = scene;
  const { origin = { x: 0, y: 0 } } = scene.problem;
  const shapes = modules.map((placed) => {
    const { name, x, y, width, height } = placed;
    const index = indices.get(name);
    const [w, h, left, bottom] = [width, height, origin.x + x, origin.y + y].map(formatFigure);
    // Overlapping modules must show through each other.
    const opacity = isFaded(name, scene) ? FADED : faulty.has(name) ? 0.6 : undefined;
    const attributes = {
      'data-module': index,
      fill:
        index === undefined
          ? palette.rule
          : (coloring?.fills[index] ?? moduleColor(index, palette)),
      'fill-opacity': congestion ? 0 : opacity,
    };
    const tip = `${name}: ${w} × ${h} at (${left}, ${bottom})${coloring?.labels[index ?? -1] ?? ''}`;
    return drawShape(placed, scene, attributes, tip);
  });
  const edge = { stroke: palette.ink, 'stroke-opacity': 0.6 };
  return element('g', { ...edge, 'stroke-width': Math.min(1, typicalSide(scene) / 25) }, shapes);
}

/** Hatches the fixed modules, and marks the sides that modules must touch. */
export function drawPlaces(scene: Scene): string {
  const marks = scene.modules.map((placed) => drawPlaceMarks(placed, scene));
  return element('g', { 'pointer-events': 'none' }, marks);
}

/** Rings the modules that miss a preference, those that break a rule, and the highlighted ones. */
export function drawRings(
  scene: Scene,
  faulty: ReadonlySet<string>,
  wanting: ReadonlySet<string>,
): string {
  const { modules, palette, highlighted } = scene;
  const ring = (names: ReadonlySet<string>, style: Attributes): string[] =>
    modules.filter(({ name }) => names.has(name)).map((m) => drawShape(m, scene, style));
  return element('g', { 'pointer-events': 'none' }, [
    ...ring(wanting, unmetStyle(palette)),
    ...ring(faulty, violationStyle(palette)),
    ...ring(highlighted, { fill: 'none', stroke: palette.ink, 'stroke-width': 2 }),
  ]);
}

/** In pixels. */
function typicalSide({ problem, chip, view }: Scene): number {
  return view.scale * Math.sqrt((chip.width * chip.height) / problem.modules.length);
}

export function violationStyle({ violation }: Palette): Attributes {
  return { fill: violation, 'fill-opacity': 0.3, stroke: violation, 'stroke-width': 2 };
}

export function unmetStyle({ warning, unmet }: Palette): Attributes {
  const edge = { stroke: unmet, 'stroke-width': 3, 'stroke-dasharray': '5 3' };
  return { fill: warning, 'fill-opacity': 0.15, ...edge };
}

export function drawFixedMark(box: Rect, { ink }: Palette): string {
  return strokes(hatch(box, 5), ink, 1, { opacity: 0.3 });
}

/** A bar just inside the side that must touch the chip's edge. */
export function drawBoundaryMark(box: Rect, side: Side, { accent }: Palette): string {
  const thickness = Math.min(5, box.width / 4, box.height / 4);
  const bar = {
    left: { width: thickness },
    right: { x: box.x + box.width - thickness, width: thickness },
    top: { height: thickness },
    bottom: { y: box.y + box.height - thickness, height: thickness },
  }[side];
  return element('rect', { ...box, ...bar, fill: accent });
}

function isFaded(name: string, { highlighted }: Scene): boolean {
  return highlighted.size > 0 && !highlighted.has(name);
}

function drawShape(placed: PlacedModule, { view }: Scene, style: Attributes, tip = ''): string {
  const children = tip ? [tooltip(tip)] : [];
  if (!placed.polygon) return element('rect', { ...view.rect(placed), ...style }, children);
  const outline = through(placed.polygon.map(([x, y]) => view.point({ x, y })));
  return element('path', { d: `${outline}Z`, ...style }, children);
}

function drawPlaceMarks(placed: PlacedModule, scene: Scene): string {
  const { problem, indices, sides, view, palette } = scene;
  const index = indices.get(placed.name);
  if (index === undefined) return '';
  const bars = partsOf(placed).map((bar) => view.rect(bar));
  const reach: Record<Side, (box: Rect) => number> = {
    left: (box) => -box.x,
    right: (box) => box.x + box.width,
    top: (box) => -box.y,
    bottom: (box) => box.y + box.height,
  };
  const sideMarks = sides[index].flatMap((side) =>
    bars
      .filter((bar) => reach[side](bar) > reach[side](view.rect(placed)) - 0.01)
      .map((bar) => drawBoundaryMark(bar, side, palette)),
  );
  const fixedMarks = problem.modules[index].fixed
    ? bars.map((bar) => drawFixedMark(bar, palette))
    : [];
  return [...fixedMarks, ...sideMarks].join('');
}

/** Over lines or a heat map, each name gets a rim that keeps it readable. */
export function drawNames(scene: Scene, hasRim: boolean): string {
  const rim = {
    stroke: scene.palette.paper,
    'stroke-opacity': 0.6,
    'stroke-width': 2.5,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  };
  const largest = Math.min(Math.max(LARGEST_FONT[0], typicalSide(scene) / 6), LARGEST_FONT[1]);
  const style = { fill: scene.palette.ink, 'text-anchor': 'middle', 'pointer-events': 'none' };
  const smallest = typicalSide(scene) < CROWDED_SIDE ? largest : SMALLEST_FONT;
  const whole = scene.modules.map(({ name }) => name);
  const labels = [shortNames(whole), shortNames(whole, FEWEST_LETTERS)];
  const formsOf = ({ name }: PlacedModule): string[] => [
    plainName(name),
    ...labels.map((label) => label.get(name) ?? name),
  ];
  const names = scene.modules
    .filter(({ width, height }) => Math.min(width, height) * scene.view.scale >= smallest)
    .map((placed) => drawName(placed, formsOf(placed), [smallest, largest], scene));
  return element('g', { ...style, ...(hasRim && rim) }, names);
}

/** Sets a name along the bar and in the direction that allow the largest letters. It takes the first form that fits. */
function drawName(
  placed: PlacedModule,
  [name, ...shorter]: string[],
  [smallest, largest]: number[],
  scene: Scene,
): string {
  const unitWidth = textWidth(name, 1);
  const [best] = barsOf(placed)
    .map((bar) => scene.view.rect(bar))
    .flatMap((box) =>
      [false, true].map((turned) => {
        const [along, across] = turned ? [box.height, box.width] : [box.width, box.height];
        const room = 0.9 * along - 2;
        const size = Math.min(largest, 0.7 * across, room / unitWidth);
        return { box, turned, room, across, size, merit: turned ? size / WORTH_TURNING : size };
      }),
    )
    .sort((a, b) => b.merit - a.merit);

  if (best.size < smallest && shorter.length > 0)
    return drawName(placed, shorter, [smallest, largest], scene);
  const size = Math.max(best.size, smallest);
  const text = best.size < size ? shorten(name, size, best.room) : name;
  if (best.across < size || (text !== name && text.length <= SHORTEST_NAME)) return '';
  const centre = centreOf(best.box);
  return label(text, centre, size, {
    transform: best.turned ? upwards(centre) : undefined,
    opacity: isFaded(placed.name, scene) ? 0.75 : undefined,
  });
}
