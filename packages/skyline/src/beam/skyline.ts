import type { Size } from '@floorplan/core';

/**
 * The upper outline of what lies in a box, as level segments from left to right. The first and
 * the last are the box's walls, which reach its ceiling. Neighbours always differ in height.
 */
export class Skyline {
  count = 0;
  /** Where each segment starts. It ends where the next one starts. */
  readonly x: number[] = [];
  readonly y: number[] = [];

  constructor(private readonly tolerance: number) {}

  reset({ width, height }: Size): void {
    this.count = 0;
    this.append(0, height);
    this.append(0, 0);
    this.append(width, height);
  }

  copyFrom({ count, x, y }: Skyline): void {
    for (let segment = 0; segment < count; segment++) {
      this.x[segment] = x[segment];
      this.y[segment] = y[segment];
    }
    this.count = count;
  }

  widthOf(segment: number): number {
    return this.x[segment + 1] - this.x[segment];
  }

  /** The height of a segment's lower neighbour. */
  brimOf(segment: number): number {
    return Math.min(this.y[segment - 1], this.y[segment + 1]);
  }

  /** The greatest height between `from` and `to`. The walls reach outwards without end. */
  heightOver(from: number, to: number): number {
    const { x, y, count, tolerance } = this;
    let segment = this.segmentAt(from);
    let height = y[segment];
    while (++segment < count && x[segment] < to - tolerance) {
      if (y[segment] > height) height = y[segment];
    }
    return height;
  }

  /** Raises all between `from` and `to`, which lies no higher, and returns the area that this adds. */
  raiseSpan(from: number, to: number, top: number): number {
    const { x, y, tolerance } = this;
    let area = 0;
    while (from < to - tolerance) {
      const segment = this.segmentAt(from);
      if (segment === 0 || segment === this.count - 1) break;
      const end = Math.min(to, x[segment + 1]);
      area += (top - y[segment]) * (end - from);
      this.raisePart(segment, from, end, top);
      from = end;
    }
    return area;
  }

  /** Raises the part of a segment between `from` and `to`. */
  raisePart(segment: number, from: number, to: number, top: number): void {
    const { x, tolerance } = this;
    if (to < x[segment + 1] - tolerance) this.split(segment, to);
    if (from > x[segment] + tolerance) this.split(segment++, from);
    this.raise(segment, top);
  }

  raise(segment: number, top: number): void {
    const { y, tolerance } = this;
    y[segment] = top;
    if (Math.abs(y[segment + 1] - top) <= tolerance) this.joinWithNext(segment);
    if (Math.abs(y[segment - 1] - top) <= tolerance) this.joinWithNext(segment - 1);
  }

  private segmentAt(position: number): number {
    const { x, count, tolerance } = this;
    let segment = 0;
    while (segment + 1 < count && x[segment + 1] <= position + tolerance) segment++;
    return segment;
  }

  private append(x: number, y: number): void {
    this.x[this.count] = x;
    this.y[this.count++] = y;
  }

  private split(segment: number, at: number): void {
    const { x, y } = this;
    for (let moved = this.count++; moved > segment; moved--) {
      x[moved] = x[moved - 1];
      y[moved] = y[moved - 1];
    }
    x[segment + 1] = at;
  }

  private joinWithNext(segment: number): void {
    const { x, y } = this;
    y[segment] = Math.max(y[segment], y[segment + 1]);
    this.count--;
    for (let moved = segment + 1; moved < this.count; moved++) {
      x[moved] = x[moved + 1];
      y[moved] = y[moved + 1];
    }
  }
}
