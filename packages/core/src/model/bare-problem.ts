import type { AspectRange, Halo, Point, Rect, Side, Size } from '../geometry/geometry.js';
import { shapeArea, type Shape } from '../geometry/shape.js';
import type { Orientation } from '../geometry/orientation.js';

/** Data of a user's own, by name, for cost terms, plug-ins and pictures to read. */
export type Attributes = Readonly<Record<string, number | string | boolean>>;

/** A problem without its list of constraints: all that a kind of constraint may know of it. */
export interface BareProblem {
  readonly kind: 'problem';
  readonly name: string;
  readonly modules: readonly Module[];
  readonly terminals: readonly Terminal[];
  readonly nets: readonly Net[];
  readonly keepouts: readonly Rect[];
  readonly outline?: Size;
  readonly aspect?: AspectRange;
  readonly spacing?: Point;
  readonly grid?: Point;
  readonly attributes?: Attributes;
  /** Where (0, 0) lies in the coordinates that users know, such as a DEF's. Only messages heed it. */
  readonly origin?: Point;
  /** The rules that fixed modules are spared, as a chip's are beyond mending. A halo is still kept from those that can move. */
  readonly waivedForFixed?: readonly ('halo' | 'grid')[];
}

interface ModuleBase {
  readonly name: string;
  /** Whether it may take every orientation. If not, it takes one of `orientations`, or else N. */
  readonly rotatable: boolean;
  readonly orientations?: readonly Orientation[];
  readonly halo?: Halo;
  readonly boundary: readonly Side[];
  readonly fixed?: Point & { readonly orientation: Orientation };
  readonly attributes?: Attributes;
}

/** A module that takes one of a list of shapes: a rectangle, a polygon, or several rectangles. */
export interface HardModule extends ModuleBase {
  readonly kind: 'hard';
  readonly shapes: readonly Shape[];
}

/** A rectangle of a given area, whose height / width is free within a range. */
export interface SoftModule extends ModuleBase {
  readonly kind: 'soft';
  readonly area: number;
  readonly aspect: AspectRange;
  /**
   * Makes it any simple rectilinear polygon of at least `area` that covers this share of its
   * bounding box. `aspect` is then that box's.
   */
  readonly fill?: number;
}

export type Module = HardModule | SoftModule;

export interface Terminal extends Point {
  readonly name: string;
}

export interface Net {
  readonly name?: string;
  readonly weight: number;
  readonly pins: readonly Pin[];
  /** Indices into the problem's terminals. */
  readonly terminals: readonly number[];
  readonly attributes?: Attributes;
}

/** A pin on a module, offset from its centre in fractions of its width and height. */
export interface Pin extends Point {
  /** Index into the problem's modules. */
  readonly module: number;
}

/** A module's true area: for one with several shapes, the least. */
export function moduleArea(module: Module): number {
  if (module.kind === 'soft') return module.area;
  return module.shapes.reduce((least, shape) => Math.min(least, shapeArea(shape)), Infinity);
}

export function isLShaped(module: Module): boolean {
  return module.kind === 'hard' && module.shapes[0].notch !== undefined;
}

/** Whether it is no rectangle, but an L or another rectilinear shape. */
export function isPolygonal(module: Module): boolean {
  return isLShaped(module) || (module.kind === 'hard' && module.shapes[0].polygon !== undefined);
}

/** Whether it is soft, and free to be any rectilinear shape. */
export function hasFill(module: Module): module is SoftModule & { readonly fill: number } {
  return module.kind === 'soft' && module.fill !== undefined;
}

/** Whether it surely covers all of its bounding box, so that no other box can overlap that. */
export function isRectangular(module: Module): boolean {
  return !isPolygonal(module) && !hasFill(module);
}
