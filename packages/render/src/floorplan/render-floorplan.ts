import { congestionMap } from '@floorplan/core';
import type {
  CongestionMap,
  PlacedModule,
  Point,
  Problem,
  Rect,
  Result,
  Violation,
} from '@floorplan/core';
import { haloBox, requiredSides } from '@floorplan/core/internal';
import { flow, heading } from '../legend.js';
import { PALETTES, type Theme } from '../palette.js';
import { element, svgDocument } from '../svg.js';
import { drawCaption } from './caption.js';
import { colorBy } from './coloring.js';
import { drawConstraints, listDrawnConstraints } from './constraints.js';
import { drawGround, drawOutline } from './ground.js';
import { drawHotspots, heatKey } from './heat-map.js';
import { drawModules, drawNames, drawPlaces, drawRings } from './modules.js';
import { boundsOf, intersection, View, type DrawnConstraint, type Scene } from './scene.js';
import { drawConnections, drawNets, drawPads, padNameMargin } from './wiring.js';

export interface FloorplanOptions {
  /** Draws the nets: all of them, or those of the highlighted modules. */
  readonly nets?: boolean;
  /** By default the problem's name, with the representation's. */
  readonly title?: string;
  /** False leaves out the title, the figures and the key, but for the key to the colours. */
  readonly caption?: boolean;
  /** The longer side of the drawing, in pixels. By default it grows with the number of modules. */
  readonly size?: number;
  readonly theme?: Theme;
  /** The names of modules to bring out. The others fade. */
  readonly highlight?: readonly string[];
  /** Paints the dead space in a warning colour. */
  readonly deadSpace?: boolean;
  /** Colours the chip by the density of its wires, in place of the modules. */
  readonly congestion?: boolean;
  /** Colours the modules by this attribute, in place of `congestion`. Some module must have it. */
  readonly colorBy?: string;
  /** For a real chip: the share of each bin that standard cells cover, which colours the ground. */
  readonly cells?: CongestionMap;
  /** For a real chip: the share of each bin's tracks that wires want. Crowded bins are hatched. */
  readonly trackUse?: CongestionMap;
  /** Bundles of wires to draw, the heavier the wider. */
  readonly connections?: readonly { from: Point; to: Point; weight: number }[];
}

const MARGIN = 20;
const BARE_MARGIN = 6;
const NARROWEST_CAPTION = 360;
/** In a smaller drawing, the names of pads would take the room that the modules need. */
const SMALLEST_SIZE_WITH_PAD_NAMES = 450;

/** A floorplan as SVG. Each module's shape has its index in the problem as `data-module`. */
export function renderFloorplan(
  problem: Problem,
  result: Pick<Result, 'modules'> & Partial<Result>,
  options: FloorplanOptions = {},
): string {
  const { caption = true, theme = 'light', size = defaultSize(problem) } = options;
  const title = options.title ?? [problem.name, result.representation].filter(Boolean).join(' · ');
  const palette = PALETTES[theme];
  const modules = result.modules.filter(isDrawable);
  // A part of a floorplan may come with the size of the whole, and is then drawn in its place.
  const extent = boundsOf([...modules, { x: result.width || 0, y: result.height || 0 }]);
  const chip = { x: 0, y: 0, width: extent.x + extent.width, height: extent.y + extent.height };
  const outline = problem.outline && { x: 0, y: 0, ...problem.outline };
  const indices = new Map(problem.modules.map(({ name }, index) => [name, index]));
  const halos = modules.flatMap((placed) => {
    const index = indices.get(placed.name);
    return (index !== undefined && haloBox(problem.modules[index], placed)) || [];
  });
  const constraints = listDrawnConstraints(problem, modules);
  const { keepouts, terminals } = problem;
  const solid = boundsOf([extent, outline ?? chip, ...halos, ...keepouts, ...terminals]);
  const world = boundsOf([solid, ...boxesNear(solid, constraints)]);

  const scale = size / (Math.max(world.width, world.height) || 1);
  const margin = caption ? MARGIN : BARE_MARGIN;
  const padMargin = size < SMALLEST_SIZE_WITH_PAD_NAMES ? 0 : padNameMargin(problem.terminals);
  const inner = Math.max(world.width * scale + 2 * padMargin, caption ? NARROWEST_CAPTION : 0);
  const header = heading(caption ? title : '', { x: margin, y: margin }, inner, palette.ink);
  const top = margin + header.height + padMargin;
  const view = new View(world, scale, { x: margin + (inner - world.width * scale) / 2, y: top });
  const bottom = top + world.height * scale + padMargin;

  const coloring =
    options.colorBy === undefined ? undefined : colorBy(problem, options.colorBy, palette);
  const hasHeat = !coloring && (options.congestion ?? false) && problem.nets.length > 0;
  const scene: Scene = {
    ...{ problem, modules, indices, halos, constraints, chip, view, palette, coloring },
    sides: requiredSides(problem),
    congestion: hasHeat ? congestionMap(problem, modules, result.objective) : undefined,
    cells: options.cells,
    trackUse: options.trackUse,
    highlighted: new Set(options.highlight),
  };
  const { violations = [], unmet = [] } = result;
  const faulty = modulesIn(violations);
  const chipEdge = violations.some(({ kind }) => kind === 'aspect') ? 'violation' : 'muted';
  const below = { x: margin, y: bottom + 10 };
  const colorKey = scene.congestion ? [heatKey(scene.congestion, palette)] : coloring?.key;
  const footer = caption
    ? drawCaption(scene, result, below, inner)
    : colorKey && flow(colorKey, below, inner, palette.muted);

  const height = bottom + (footer ? footer.height + 4 : 0) + margin;
  return svgDocument({ width: inner + 2 * margin, height }, `Floorplan of ${title}`, palette, [
    header.markup,
    drawGround(scene, options.deadSpace ?? false),
    drawModules(scene, faulty),
    drawHotspots(scene),
    element('rect', { ...view.rect(chip), fill: 'none', stroke: palette[chipEdge] }),
    outline ? drawOutline(view.rect(outline), palette.ink) : '',
    drawConstraints(scene),
    drawPlaces(scene),
    drawRings(scene, faulty, modulesIn(unmet)),
    options.nets ? drawNets(scene) : '',
    drawConnections(scene, options.connections ?? []),
    drawNames(
      scene,
      options.nets || options.connections !== undefined || hasHeat || constraints.length > 0,
    ),
    drawPads(scene, view.rect(world), padMargin > 0),
    footer ? footer.markup : '',
  ]);
}

const modulesIn = (faults: readonly Violation[]): Set<string> =>
  new Set(faults.flatMap(({ modules }) => modules));

/** The constraints' boxes, as far as they lie near the rest. A vast one would shrink it to a dot. */
function boxesNear({ x, y, width, height }: Rect, constraints: readonly DrawnConstraint[]): Rect[] {
  const reach = Math.max(width, height) / 4;
  const near = { x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach };
  return constraints
    .flatMap(({ marks }) => marks)
    .flatMap((mark) => (mark.type === 'box' && intersection(mark.box, near)) || []);
}

function defaultSize({ modules }: Problem): number {
  return Math.min(2400, Math.max(640, 50 * Math.sqrt(modules.length)));
}

/** Another tool's solution may hold anything. The check reports what cannot be drawn. */
function isDrawable({ x, y, width, height }: PlacedModule): boolean {
  return Number.isFinite(x + y + width + height) && width > 0 && height > 0;
}
