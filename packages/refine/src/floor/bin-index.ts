import { toLists } from '@floorplan/core/internal';
import type { Axis } from './axis.js';

/** The bins along one axis. The outer ones reach on for ever. */
class Bins {
  readonly count: number;
  private readonly perLength: number;

  constructor(length: number, side: number, most: number) {
    this.count = Math.max(1, Math.min(most, Math.round(length / side)));
    this.perLength = this.count / length;
  }

  at(position: number): number {
    return Math.max(0, Math.min(this.count - 1, Math.floor(position * this.perLength)));
  }
}

/** Finds the items near a rectangle, by where they were when it was built. */
export class BinIndex {
  private readonly columns: Bins;
  private readonly rows: Bins;
  /** Bin b has the entries from `start[b]` up to `start[b + 1]`, row after row. */
  private readonly start: Int32Array;
  private readonly entries: Int32Array;
  /** By item, the latest search that has found it. */
  private readonly foundIn: Int32Array;
  private searches = 0;

  constructor(x: Axis, y: Axis) {
    const itemCount = x.centre.length;
    const side = Math.sqrt((x.length * y.length) / itemCount);
    const columns = (this.columns = new Bins(x.length, side, itemCount));
    const rows = (this.rows = new Bins(y.length, side, itemCount));
    const eachEntry = (visit: (bin: number, item: number) => void): void => {
      for (let item = 0; item < itemCount; item++) {
        const first = columns.at(x.start(item));
        const last = columns.at(x.end(item));
        for (let row = rows.at(y.start(item)), top = rows.at(y.end(item)); row <= top; row++) {
          for (let column = first; column <= last; column++)
            visit(row * columns.count + column, item);
        }
      }
    };
    ({ start: this.start, items: this.entries } = toLists(columns.count * rows.count, eachEntry));
    this.foundIn = new Int32Array(itemCount);
  }

  /** Lists in `found` all that meet this rectangle and some that nearly do; returns how many. */
  find(left: number, right: number, bottom: number, top: number, found: Int32Array): number {
    const { columns, rows, start, entries, foundIn } = this;
    const search = ++this.searches;
    const first = columns.at(left);
    const last = columns.at(right);
    let count = 0;
    for (let row = rows.at(bottom), lastRow = rows.at(top); row <= lastRow; row++) {
      const end = start[row * columns.count + last + 1];
      for (let entry = start[row * columns.count + first]; entry < end; entry++) {
        const item = entries[entry];
        if (foundIn[item] !== search) found[count++] = item;
        foundIn[item] = search;
      }
    }
    return count;
  }
}
