import type { Point, Rect } from '../geometry/geometry.js';
import { orientShape, shapeOfPolygon, shapePolygon, type Shape } from '../geometry/shape.js';
import type { Vertex } from '../geometry/polygon.js';
import { orientOffset, type Orientation } from '../geometry/orientation.js';
import { hasFill, isPolygonal, type Module, type Pin, type BareProblem } from './bare-problem.js';

/** A module on the chip: its bounding box and, unless it is a rectangle, its vertices in chip coordinates. */
export interface PlacedModule extends Rect {
  readonly name: string;
  readonly orientation: Orientation;
  readonly polygon?: readonly Vertex[];
}

export type Placement = readonly PlacedModule[];

/** The geometry that a module has in this place. A hard polygon's follows from its orientation. */
export function placedShape(module: Module, placed: PlacedModule): Shape {
  const drawn = hasFill(module) && placed.polygon && shapeOfPolygon(placed.polygon);
  if (typeof drawn === 'object') return drawn;
  if (module.kind === 'soft' || !isPolygonal(module))
    return { width: placed.width, height: placed.height };
  return orientShape(module.shapes[0], placed.orientation);
}

/** Puts a module in a box, and adds the polygon unless it is a rectangle. */
export function placeModule(module: Module, box: Rect, orientation: Orientation): PlacedModule {
  const { x, y, width, height } = box;
  const placed = { name: module.name, x, y, width, height, orientation };
  if (!isPolygonal(module)) return placed;
  return { ...placed, polygon: shapePolygon(placedShape(module, placed), placed) };
}

/** Each module's place, in the problem's order; undefined where the placement lacks it. */
export function inProblemOrder(
  problem: BareProblem,
  placement: Placement,
): (PlacedModule | undefined)[] {
  const isInOrder =
    placement.length === problem.modules.length &&
    placement.every(({ name }, index) => name === problem.modules[index].name);
  if (isInOrder) return [...placement];
  const byName = new Map(placement.map((placed) => [placed.name, placed]));
  return problem.modules.map(({ name }) => byName.get(name));
}

export function pinPosition(pin: Pin, placed: PlacedModule): Point {
  const offset = orientOffset(pin, placed.orientation);
  return {
    x: placed.x + placed.width * (0.5 + offset.x),
    y: placed.y + placed.height * (0.5 + offset.y),
  };
}
