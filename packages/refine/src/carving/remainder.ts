import type { Vertex } from '@floorplan/core';
import type { Pair } from './site.js';

/** So that a row of cells, and one beyond it, fits the bits of a word. */
const MOST_BITES = 14;

function countBits(word: number): number {
  let count = 0;
  for (let bits = word; bits !== 0; bits &= bits - 1) count++;
  return count;
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/**
 * What bites leave of a box. Their edges cut it into cells, of which each row is a bit set. Every
 * bite must touch a side of the box, so that none makes a hole.
 */
export class Remainder {
  area = 0;
  corners = 0;
  /** How far it is from one simple polygon that reaches all four sides with whole arms. 0: it is one. */
  faults = 0;
  private readonly box = new Float64Array(4);
  private readonly bites = new Float64Array(4 * MOST_BITES);
  private biteCount = 0;
  private readonly levels = [0, 1].map(() => new Float64Array(2 * MOST_BITES + 2));
  private readonly cells = new Int32Array(2);
  /** With an empty one below and above. */
  private readonly rows = new Int32Array(2 * MOST_BITES + 3);

  begin(edges: Float64Array, at: number): void {
    for (let edge = 0; edge < 4; edge++) this.box[edge] = edges[at + edge];
    this.biteCount = 0;
  }

  bite(rects: Float64Array, at: number): void {
    const bite = this.biteCount++;
    if (bite >= MOST_BITES) return;
    for (let edge = 0; edge < 4; edge++) this.bites[4 * bite + edge] = rects[at + edge];
  }

  measure(arm: Pair): void {
    const { rows, bites } = this;
    const count = Math.min(this.biteCount, MOST_BITES);
    const columns = this.findLevels(0, count);
    const height = this.findLevels(1, count);
    rows[height + 1] = 0;
    for (let row = 1; row <= height; row++) rows[row] = (1 << columns) - 1;
    for (let at = 0; at < 4 * count; at += 4) {
      const taken = (1 << this.levelOf(0, bites[at + 2])) - (1 << this.levelOf(0, bites[at]));
      const last = this.levelOf(1, bites[at + 3]);
      for (let row = this.levelOf(1, bites[at + 1]) + 1; row <= last; row++) rows[row] &= ~taken;
    }

    let [area, left, right] = [0, 0, 0];
    const ys = this.levels[1];
    for (let row = 1; row <= height; row++) {
      const tall = ys[row] - ys[row - 1];
      area += tall * this.widthOf(rows[row]);
      left += tall * (rows[row] & 1);
      right += tall * (rows[row] >> (columns - 1));
    }
    this.area = area;
    this.faults =
      this.biteCount -
      count +
      this.countCorners(height) +
      Math.max(0, 1 - left / arm[1]) +
      Math.max(0, 1 - right / arm[1]) +
      Math.max(0, 1 - this.widthOf(rows[1]) / arm[0]) +
      Math.max(0, 1 - this.widthOf(rows[height]) / arm[0]);
  }

  /** The corners in order, once `measure` has found no fault. */
  trace(): Vertex[] {
    const [xs, ys] = this.levels;
    const corners: Vertex[] = [];
    for (let level = 0; level <= this.cells[1]; level++) {
      const change = this.rows[level] ^ this.rows[level + 1];
      for (let bits = change ^ (change << 1); bits !== 0; bits &= bits - 1)
        corners.push([xs[lowestBit(bits)], ys[level]]);
    }
    // Along any line, the corners pair up into edges in their order.
    const byColumn = corners.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
    const polygon = [corners[0]];
    while (polygon.length < corners.length) {
      const line = polygon.length % 2 === 1 ? corners : byColumn;
      polygon.push(line[line.indexOf(polygon[polygon.length - 1]) ^ 1]);
    }
    return polygon;
  }

  /** Sets `corners`, and returns the pinches and further parts. Each part has four more convex corners than concave ones. */
  private countCorners(height: number): number {
    let [convex, concave, pinches] = [0, 0, 0];
    for (let level = 0; level <= height; level++) {
      const below = this.rows[level];
      const above = this.rows[level + 1];
      const odd = below ^ (below << 1) ^ above ^ (above << 1);
      const full = (below & (below << 1)) | (above & (above << 1));
      convex += countBits(odd & ~full);
      concave += countBits(odd & full);
      pinches += countBits((below ^ (below << 1)) & (above ^ (above << 1)) & (below ^ above));
    }
    this.corners = convex + concave;
    return pinches + Math.abs(convex - concave + 2 * pinches - 4) / 4;
  }

  /** Sorts the distinct edges along an axis, and returns the number of cells between them. */
  private findLevels(axis: number, biteCount: number): number {
    const levels = this.levels[axis];
    levels[0] = this.box[axis];
    levels[1] = this.box[axis + 2];
    let count = 2;
    for (let at = axis; at < 4 * biteCount; at += 2) {
      const place = this.bites[at];
      const slot = this.levelOf(axis, place);
      if (levels[slot] === place) continue;
      for (let later = count++; later > slot; later--) levels[later] = levels[later - 1];
      levels[slot] = place;
    }
    return (this.cells[axis] = count - 1);
  }

  private levelOf(axis: number, place: number): number {
    const levels = this.levels[axis];
    let level = 0;
    while (levels[level] < place) level++;
    return level;
  }

  private widthOf(row: number): number {
    const xs = this.levels[0];
    let width = 0;
    for (let starts = row & ~(row << 1), ends = ~row & (row << 1); starts !== 0;) {
      width += xs[lowestBit(ends)] - xs[lowestBit(starts)];
      starts &= starts - 1;
      ends &= ends - 1;
    }
    return width;
  }
}
