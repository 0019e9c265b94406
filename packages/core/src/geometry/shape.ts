import type { Point, Rect, Size } from './geometry.js';
import { orientOffset, orientSize, type Orientation } from './orientation.js';
import { levelsOf, polygonFault, polygonRects, turningPoints, type Vertex } from './polygon.js';

export type Corner = 'top-right' | 'bottom-left' | 'bottom-right' | 'top-left';

/** The rectangle that an L-shape lacks at one corner of its bounding box. */
export interface Notch extends Size {
  readonly corner: Corner;
}

/** A rectangle, an L-shape, which has a `notch`, or another rectilinear shape. */
export interface Shape extends Size {
  readonly notch?: Notch;
  /** The vertices of a shape that has more than six, from its box's lower-left corner. */
  readonly polygon?: readonly Vertex[];
}

const TYPE_BY_CORNER = { 'top-right': 2, 'bottom-left': 3, 'bottom-right': 4, 'top-left': 5 };

/** Kalita and Pathak's module type: 1 is a rectangle, and 2 to 5 are the four L-shapes. */
export function shapeType({ notch }: Shape): number {
  return notch ? TYPE_BY_CORNER[notch.corner] : 1;
}

export const isRight = (corner: Corner): boolean => corner.endsWith('right');
export const isTop = (corner: Corner): boolean => corner.startsWith('top');

function cornerAt(right: boolean, top: boolean): Corner {
  return `${top ? 'top' : 'bottom'}-${right ? 'right' : 'left'}`;
}

export function shapeArea({ width, height, notch, polygon }: Shape): number {
  if (polygon) return polygonRects(polygon).reduce((sum, rect) => sum + shapeArea(rect), 0);
  return width * height - (notch ? notch.width * notch.height : 0);
}

export function orientShape(shape: Shape, orientation: Orientation): Shape {
  const { notch, polygon } = shape;
  if (polygon) {
    const size = orientSize(shape, orientation);
    const sign = orientOffset({ x: 1, y: 1 }, orientation);
    const vertices = polygon.map(([x, y]): Vertex => {
      const { width, height } = orientSize({ width: x, height: y }, orientation);
      return [sign.x > 0 ? width : size.width - width, sign.y > 0 ? height : size.height - height];
    });
    return { ...size, polygon: vertices };
  }
  if (!notch) return orientSize(shape, orientation);
  const direction = { x: isRight(notch.corner) ? 1 : -1, y: isTop(notch.corner) ? 1 : -1 };
  const { x, y } = orientOffset(direction, orientation);
  return {
    ...orientSize(shape, orientation),
    notch: { ...orientSize(notch, orientation), corner: cornerAt(x > 0, y > 0) },
  };
}

/** The shape at `origin` as disjoint rectangles. An L has its full-height bar first. */
export function shapeRects({ width, height, notch, polygon }: Shape, { x, y }: Point): Rect[] {
  if (polygon)
    return polygonRects(polygon).map((rect) => ({ ...rect, x: x + rect.x, y: y + rect.y }));
  if (!notch) return [{ x, y, width, height }];
  const barWidth = width - notch.width;
  const right = isRight(notch.corner);
  return [
    { x: right ? x : x + notch.width, y, width: barWidth, height },
    {
      x: right ? x + barWidth : x,
      y: isTop(notch.corner) ? y : y + notch.height,
      width: notch.width,
      height: height - notch.height,
    },
  ];
}

/** The shape at `origin` as its vertices, in order. */
export function shapePolygon({ width, height, notch, polygon }: Shape, { x, y }: Point): Vertex[] {
  if (polygon) return polygon.map(([dx, dy]) => [x + dx, y + dy]);
  const corner = notch?.corner ?? 'top-right';
  const [far, near] = isRight(corner) ? [0, width] : [width, 0];
  const [base, rim] = isTop(corner) ? [0, height] : [height, 0];
  const vertices: Vertex[] = [
    [far, rim],
    [far, base],
    [near, base],
  ];
  if (notch) {
    const innerX = isRight(corner) ? width - notch.width : notch.width;
    const innerY = isTop(corner) ? height - notch.height : notch.height;
    vertices.push([near, innerY], [innerX, innerY], [innerX, rim]);
  } else {
    vertices.push([near, rim]);
  }
  return vertices.map(([dx, dy]) => [x + dx, y + dy]);
}

/** The shape that a polygon draws, in either winding, or else why it draws none. */
export function shapeOfPolygon(polygon: readonly Vertex[]): Shape | string {
  const vertices = turningPoints(polygon);
  const fault = polygonFault(vertices);
  if (fault) return fault;

  const [xs, ys] = [levelsOf(vertices, 0), levelsOf(vertices, 1)];
  const [left, right, bottom, top] = [xs[0], xs[xs.length - 1], ys[0], ys[ys.length - 1]];
  const size = { width: right - left, height: top - bottom };
  if (vertices.length === 4) return size;
  if (vertices.length > 6) {
    return { ...size, polygon: vertices.map(([x, y]) => [x - left, y - bottom]) };
  }

  const has = (x: number, y: number): boolean => vertices.some((v) => v[0] === x && v[1] === y);
  const onRight = has(right, ys[1]);
  const onTop = has(xs[1], top);
  const notch = {
    corner: cornerAt(onRight, onTop),
    width: onRight ? right - xs[1] : xs[1] - left,
    height: onTop ? top - ys[1] : ys[1] - bottom,
  };
  return { ...size, notch };
}

/** A polygon's bounding box and, unless it is that box, its corners; or else why it draws no shape. */
export function drawPolygon(
  corners: readonly Vertex[],
): (Rect & { polygon?: readonly Vertex[] }) | string {
  const shape = shapeOfPolygon(corners);
  if (typeof shape === 'string') return shape;
  const polygon = turningPoints(corners);
  const [x, y] = [levelsOf(polygon, 0)[0], levelsOf(polygon, 1)[0]];
  return { x, y, width: shape.width, height: shape.height, ...(polygon.length > 4 && { polygon }) };
}
