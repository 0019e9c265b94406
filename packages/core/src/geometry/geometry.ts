export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle by its lower-left corner. */
export interface Rect extends Point, Size {}

/** The least and the greatest height / width. */
export type AspectRange = readonly [min: number, max: number];

/** The clear space around a module. */
export type Halo = readonly [left: number, bottom: number, right: number, top: number];

export const SIDES = ['left', 'right', 'top', 'bottom'] as const;
export type Side = (typeof SIDES)[number];

/** One bit a side, for sets of sides in hot loops. */
export const SIDE_BITS: Readonly<Record<Side, number>> = { left: 1, right: 2, top: 4, bottom: 8 };

/** Lengths that differ by less than this share of the chip's size are equal. */
export const TOLERANCE = 1e-9;

/** Sizes and aspects may be off by this share, since other tools print rounded numbers. */
const SHAPE_TOLERANCE = 1e-6;

export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= SHAPE_TOLERANCE * b;
}

export function nearlyReaches(value: number, least: number): boolean {
  return value >= least * (1 - SHAPE_TOLERANCE);
}

export function haveSameSize(a: Size, b: Size): boolean {
  return nearlyEqual(a.width, b.width) && nearlyEqual(a.height, b.height);
}

export function hasAspect({ width, height }: Size, [min, max]: AspectRange): boolean {
  const aspect = height / width;
  return aspect >= min * (1 - SHAPE_TOLERANCE) && aspect <= max * (1 + SHAPE_TOLERANCE);
}

export function roundUp(value: number, step: number | undefined): number {
  return step ? Math.ceil(value / step - TOLERANCE) * step : value;
}

export function roundDown(value: number, step: number | undefined): number {
  return step ? Math.floor(value / step + TOLERANCE) * step : value;
}

/** The least rectangle around this one whose edges lie on the grid. */
export function outToGrid(rect: Rect, grid: Point | undefined): Rect {
  if (!grid) return rect;
  const x = roundDown(rect.x, grid.x);
  const y = roundDown(rect.y, grid.y);
  const width = roundUp(rect.x + rect.width, grid.x) - x;
  return { x, y, width, height: roundUp(rect.y + rect.height, grid.y) - y };
}

export function grow({ x, y, width, height }: Rect, [left, bottom, right, top]: Halo): Rect {
  return { x: x - left, y: y - bottom, width: width + left + right, height: height + bottom + top };
}

export function sharedArea(a: Rect, b: Rect): number {
  return (
    Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
    Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y))
  );
}

/** Whether two rectangles share more than `tolerance` in both directions. */
export function rectsOverlap(a: Rect, b: Rect, tolerance: number): boolean {
  return (
    a.x + tolerance < b.x + b.width &&
    b.x + tolerance < a.x + a.width &&
    a.y + tolerance < b.y + b.height &&
    b.y + tolerance < a.y + a.height
  );
}

/** The size of the box from the origin to the farthest edges. */
export function extentOf(rects: readonly Rect[]): Size {
  let width = 0;
  let height = 0;
  for (const rect of rects) {
    width = Math.max(width, rect.x + rect.width);
    height = Math.max(height, rect.y + rect.height);
  }
  return { width, height };
}

/** A length as a message shows it, free of floating-point noise. */
export function formatLength(value: number): string {
  return String(Number(value.toPrecision(10)));
}

export function formatPoint({ x, y }: Point, origin: Point = { x: 0, y: 0 }): string {
  return `(${formatLength(origin.x + x)}, ${formatLength(origin.y + y)})`;
}

export function formatSize({ width, height }: Size): string {
  return `${formatLength(width)} × ${formatLength(height)}`;
}

/** Whether a need is surely more than the room for it: a proof must not rest on a rounding error. */
export function exceeds(need: number, room: number): boolean {
  return need > room * (1 + 10 * TOLERANCE);
}
