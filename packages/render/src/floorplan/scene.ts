import { shapeRects } from '@floorplan/core';
import type { CongestionMap, Constraint, Mark, PlacedModule, Point } from '@floorplan/core';
import type { Problem, Rect, Side, Size } from '@floorplan/core';
import type { LegendItem } from '../legend.js';
import type { Palette } from '../palette.js';
import { through, type Attributes } from '../svg.js';

/** An entry of the problem's `constraints`, as a picture tells it from the others. */
export interface DrawnConstraint {
  readonly constraint: Constraint;
  /** From 1, in the problem's order. */
  readonly number: number;
  readonly members: readonly string[];
  readonly marks: readonly Mark[];
}

/** How an attribute shows. The lists are in the order of the problem's modules. */
export interface Coloring {
  readonly fills: readonly string[];
  /** The ends of the tooltips. */
  readonly labels: readonly string[];
  readonly key: readonly LegendItem[];
}

/** What every layer of a floorplan's picture draws from. */
export interface Scene {
  readonly problem: Problem;
  readonly modules: readonly PlacedModule[];
  /** Each module's index in the problem, by name. */
  readonly indices: ReadonlyMap<string, number>;
  /** By that index, the sides that it must touch. */
  readonly sides: readonly (readonly Side[])[];
  /** The boxes of the modules that have a halo, with it. */
  readonly halos: readonly Rect[];
  readonly constraints: readonly DrawnConstraint[];
  /** If present, it takes the place of the modules' colours. */
  readonly congestion?: CongestionMap;
  readonly cells?: CongestionMap;
  readonly trackUse?: CongestionMap;
  readonly coloring?: Coloring;
  /** The box from the origin to the farthest module edges. */
  readonly chip: Rect;
  readonly view: View;
  readonly palette: Palette;
  /** The modules to bring out; empty where all are alike. */
  readonly highlighted: ReadonlySet<string>;
}

/** A see-through fill, unless it would falsify the colours of a heat map. */
export function tint(fill: string, opacity: number, { congestion }: Scene): Attributes {
  return congestion ? { fill: 'none' } : { fill, 'fill-opacity': opacity };
}

/** Maps the chip's units, with y up, to pixels, with y down. */
export class View {
  constructor(
    private readonly world: Rect,
    readonly scale: number,
    private readonly topLeft: Point,
  ) {}

  point({ x, y }: Point): Point {
    const { world, scale, topLeft } = this;
    return {
      x: topLeft.x + (x - world.x) * scale,
      y: topLeft.y + (world.y + world.height - y) * scale,
    };
  }

  /** The rectangle by its top-left corner, as SVG has it. */
  rect({ x, y, width, height }: Rect): Rect {
    const corner = this.point({ x, y: y + height });
    return { ...corner, width: width * this.scale, height: height * this.scale };
  }

  /** As `rect`, for the part of it that is in the picture. */
  clipped(rect: Rect): Rect | undefined {
    const part = intersection(rect, this.world);
    return part && this.rect(part);
  }
}

export function intersection(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The least box around the origin, rectangles and points. */
export function boundsOf(things: readonly (Point & Partial<Size>)[]): Rect {
  let [left, right, bottom, top] = [0, 0, 0, 0];
  for (const { x, y, width = 0, height = 0 } of things) {
    left = Math.min(left, x);
    right = Math.max(right, x + width);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y + height);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** A module as disjoint rectangles, cut along vertical lines. */
export function partsOf(placed: PlacedModule): Rect[] {
  const parts = placed.polygon ? shapeRects(placed, { x: 0, y: 0 }) : [];
  // Another tool's polygon may be anything.
  return parts.length > 0 && parts.every(({ height }) => height > 0) ? parts : [placed];
}

/** A module's rectangles when it is cut either way, among which are its longest bars. */
export function barsOf(placed: PlacedModule): Rect[] {
  if (!placed.polygon) return [placed];
  const transpose = ({ x, y, width, height }: Rect): Rect => ({
    x: y,
    y: x,
    width: height,
    height: width,
  });
  const polygon = placed.polygon.map(([x, y]) => [y, x] as const);
  const lying = partsOf({ ...placed, ...transpose(placed), polygon }).map(transpose);
  return [...lying, ...partsOf(placed)];
}

/** Path data for diagonal lines across a box. Patterns would need ids, which clash in a page. */
export function hatch({ x, y, width, height }: Rect, pitch: number): string {
  let data = '';
  for (let reach = pitch / 2; reach < width + height; reach += pitch) {
    const [across, down] = [Math.min(reach, width), Math.min(reach, height)];
    data += through([
      { x: x + across, y: y + reach - across },
      { x: x + reach - down, y: y + down },
    ]);
  }
  return data;
}
