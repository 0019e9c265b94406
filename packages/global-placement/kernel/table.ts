import { values } from '../../../tooling/kernel/records';

/** Unused bins around a table, so that four bins can be read at once wherever they begin. */
const MARGIN = 4;

/** A square of floats, one for each bin. */
@unmanaged
export class Table {
  bins: i32;
  /** In bytes, from one row to the next. */
  stride: i32;
  /** With the margins. */
  start: usize;
  bytes: i32;
  private origin: usize;

  setUp(bins: i32): void {
    const side = ((bins + 3) & ~3) + 2 * MARGIN;
    this.bins = bins;
    this.stride = 4 * side;
    this.bytes = this.stride * side;
    this.start = changetype<usize>(values<f32>(side * side));
    this.origin = this.start + MARGIN * (this.stride + 4);
    memory.fill(this.start, 0, this.bytes);
  }

  at(row: i32, column: i32): usize {
    if (!ASC_NO_ASSERT) assert(min(row, column) >= -1 && max(row, column) <= this.bins);
    return this.origin + row * this.stride + 4 * column;
  }

  transpose(): void {
    const stride = this.stride;
    for (let row = 0; row < this.bins; row += 4) {
      for (let column = 0; column <= row; column += 4) {
        const here = this.at(row, column);
        const there = this.at(column, row);
        const a = v128.load(here);
        const b = v128.load(here + stride);
        const c = v128.load(here + 2 * stride);
        const d = v128.load(here + 3 * stride);
        storeAsColumns(
          here,
          stride,
          v128.load(there),
          v128.load(there + stride),
          v128.load(there + 2 * stride),
          v128.load(there + 3 * stride),
        );
        storeAsColumns(there, stride, a, b, c, d);
      }
    }
  }
}

function storeAsColumns(at: usize, stride: i32, a: v128, b: v128, c: v128, d: v128): void {
  const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(at, i64x2.shuffle(lowAB, lowCD, 0, 2));
  v128.store(at + stride, i64x2.shuffle(lowAB, lowCD, 1, 3));
  v128.store(at + 2 * stride, i64x2.shuffle(highAB, highCD, 0, 2));
  v128.store(at + 3 * stride, i64x2.shuffle(highAB, highCD, 1, 3));
}
