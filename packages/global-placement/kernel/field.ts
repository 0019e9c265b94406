import { setUpTransform, transformColumns } from './cosine-transform';
import { cover, slopeUnder } from './coverage';
import { all, clamp, minus, plus, sumsOf, times } from './lanes';
import { Table } from './table';

/** The bins' density, and after `solve` its potential. */
export const table = changetype<Table>(memory.data(offsetof<Table>(), 16));
/** The obstacles' density. */
const fixed = changetype<Table>(memory.data(offsetof<Table>(), 16));

/** Area as electric charge, in a box whose own area is 1. A rectangle is its left, bottom, right and top. */
@unmanaged
class Field {
  private binsPerLength: v128;
  private farWalls: v128;
  private width: f32;
  private height: f32;

  setUp(bins: i32, width: f32, height: f32): void {
    this.farWalls = all(f32(bins));
    this.binsPerLength = f32x4.div(this.farWalls, f32x4(width, height, width, height));
    this.width = width;
    this.height = height;
    table.setUp(bins);
    fixed.setUp(bins);
    setUpTransform(bins);
  }

  add(edges: v128): void {
    cover(table, this.inBins(edges));
  }

  /** What has been added stays for good. Obstacles may overlap each other, and that takes no more room. */
  fix(): void {
    foldAtWalls();
    for (let at = 0; at < table.bytes; at += 16)
      v128.store(fixed.start + at, f32x4.pmin(v128.load(table.start + at), all(1)));
    this.clear();
  }

  clear(): void {
    memory.copy(table.start, fixed.start, table.bytes);
  }

  /** How much more is in the bins than fits there, as a share of the box. */
  overflow(): f32 {
    foldAtWalls();
    let excess = all(0);
    for (let at = table.start, end = at + table.bytes; at < end; at += 16)
      excess = plus(excess, f32x4.pmax(minus(v128.load(at), all(1)), all(0)));
    return f32x4.extract_lane(sumsOf(excess, excess), 0) / f32(table.bins * table.bins);
  }

  /** Solves Poisson's equation, by a cosine transform. */
  solve(): void {
    foldAtWalls();
    transformColumns(table, true);
    table.transpose();
    transformColumns(table, true);
    this.respond();
    transformColumns(table, false);
    table.transpose();
    transformColumns(table, false);
    mirrorAtWalls();
  }

  /** The gradient of a rectangle's energy: along x, along y, and two zeros. */
  gradientAt(edges: v128): v128 {
    return times(slopeUnder(table, this.inBins(edges)), this.binsPerLength);
  }

  private inBins(edges: v128): v128 {
    return clamp(times(edges, this.binsPerLength), all(0), this.farWalls);
  }

  /** Turns each wave of charge into its potential. The table is transposed, so a row is a frequency along x. */
  private respond(): void {
    const bins = table.bins;
    const perColumn = all(f32(bins) / this.height);
    for (let row = 0; row < bins; row++) {
      const alongX = all(f32(row * bins) / this.width);
      for (let column = 0; column < bins; column += 4) {
        const alongY = times(plus(all(f32(column)), f32x4(0, 1, 2, 3)), perColumn);
        const square = plus(times(alongX, alongX), times(alongY, alongY));
        const at = table.at(row, column);
        v128.store(at, f32x4.div(v128.load(at), square));
      }
    }
    // An even charge makes no field.
    store<f32>(table.at(0, 0), 0);
  }
}

/** The tents of the bins just beyond the walls reach into the box. What they hold belongs to the bins within. */
export function foldAtWalls(): void {
  const bins = table.bins;
  for (let at = -1; at <= bins; at++) {
    move(table.at(at, -1), table.at(at, 0));
    move(table.at(at, bins), table.at(at, bins - 1));
  }
  for (let at = 0; at < bins; at++) {
    move(table.at(-1, at), table.at(0, at));
    move(table.at(bins, at), table.at(bins - 1, at));
  }
}

function move(from: usize, to: usize): void {
  store<f32>(to, load<f32>(to) + load<f32>(from));
  store<f32>(from, 0);
}

/** Likewise, those bins have the potential of the bins within. */
function mirrorAtWalls(): void {
  const bins = table.bins;
  for (let at = 0; at < bins; at++) {
    store<f32>(table.at(at, -1), load<f32>(table.at(at, 0)));
    store<f32>(table.at(at, bins), load<f32>(table.at(at, bins - 1)));
  }
  memory.copy(table.at(-1, -1), table.at(0, -1), 4 * (bins + 2));
  memory.copy(table.at(bins, -1), table.at(bins - 1, -1), 4 * (bins + 2));
}

export const field = changetype<Field>(memory.data(offsetof<Field>(), 16));
