import { Records, records, Values, values } from '../../../tooling/kernel/records';
import { Complex, fourier } from './fourier';
import { all, minus, plus, times } from './lanes';
import { Table } from './table';

/** The orthonormal cosine transform of each column of a table, in place. */
export function setUpTransform(size: i32): void {
  if (suitsFourier(size)) byFourier.setUp(size);
  else bySums.setUp(size);
}

export function transformColumns(table: Table, isForward: bool): void {
  const size = table.bins;
  const isQuick = suitsFourier(size);
  for (let column = 0; column < size; column += isQuick ? 8 : 4) {
    const top = table.at(0, column);
    if (!isQuick) bySums.transform(top, table.stride, size, isForward);
    else if (isForward) byFourier.forward(top, table.stride, size);
    else byFourier.backward(top, table.stride, size);
  }
}

function suitsFourier(size: i32): bool {
  return size >= 8 && popcnt(size) === 1;
}

function scaleOf(frequency: i32, size: i32): f64 {
  return Math.sqrt((frequency > 0 ? 2.0 : 1.0) / size);
}

/** Takes four columns of any length. */
@unmanaged
class BySums {
  /** By frequency, and then by row. */
  private cosines: Values<f32>;
  private entries: Values<v128>;

  setUp(size: i32): void {
    this.cosines = values<f32>(size * size);
    this.entries = values<v128>(size);
    for (let at = 0; at < size * size; at++) {
      const frequency = at / size;
      const angle = (Math.PI * frequency * (f64(at % size) + 0.5)) / size;
      this.cosines.set(at, f32(scaleOf(frequency, size) * Math.cos(angle)));
    }
  }

  transform(top: usize, stride: i32, size: i32, isForward: bool): void {
    const entries = this.entries;
    const step = isForward ? 1 : size;
    for (let row = 0; row < size; row++) entries.set(row, v128.load(top + row * stride));
    for (let row = 0; row < size; row++) {
      const cosines = this.cosines.from(isForward ? row * size : row);
      let sum = all(0);
      for (let at = 0; at < size; at++)
        sum = plus(sum, times(entries.get(at), all(cosines.get(at * step))));
      v128.store(top + row * stride, sum);
    }
  }
}

/**
 * A column's even entries followed by its odd ones in reverse have a Fourier transform that is the
 * cosine transform but for a phase. Eight columns share one: four as its real parts, and four as
 * its imaginary parts.
 */
@unmanaged
class ByFourier {
  private inputs: Values<Complex>;
  /** By frequency, with half its scale. */
  private phases: Records<Complex>;

  setUp(size: i32): void {
    fourier.setUp(size);
    this.inputs = values<Complex>(size);
    this.phases = records<Complex>(size);
    for (let at = 0; at < size; at++) {
      this.inputs.set(at, fourier.input(at));
      this.phases.at(at).setPolar(scaleOf(at, size) / 2, (Math.PI * at) / (2 * size));
    }
  }

  forward(top: usize, stride: i32, size: i32): void {
    for (let row = 0; row < size; row++) {
      const input = this.inputs.get(slotOf(row, size));
      input.real = rowAt(top, stride, row).real;
      input.imaginary = rowAt(top, stride, row).imaginary;
    }
    fourier.transform();
    for (let row = 0; row < size; row++) {
      const own = fourier.output(row);
      const mirror = fourier.output(-row);
      const cos = this.phases.at(row).real;
      const sin = this.phases.at(row).imaginary;
      rowAt(top, stride, row).real = plus(
        times(cos, plus(own.real, mirror.real)),
        times(sin, minus(own.imaginary, mirror.imaginary)),
      );
      rowAt(top, stride, row).imaginary = plus(
        times(cos, plus(own.imaginary, mirror.imaginary)),
        times(sin, minus(mirror.real, own.real)),
      );
    }
  }

  backward(top: usize, stride: i32, size: i32): void {
    const scale = times(all(2), this.phases.at(0).real);
    this.inputs.get(0).real = times(scale, rowAt(top, stride, 0).real);
    this.inputs.get(0).imaginary = times(scale, rowAt(top, stride, 0).imaginary);
    for (let row = 1; row < size; row++) {
      const own = rowAt(top, stride, row);
      const mirror = rowAt(top, stride, size - row);
      const real = plus(own.real, mirror.imaginary);
      const imaginary = minus(own.imaginary, mirror.real);
      const cos = this.phases.at(row).real;
      const sin = this.phases.at(row).imaginary;
      this.inputs.get(row).real = minus(times(cos, real), times(sin, imaginary));
      this.inputs.get(row).imaginary = plus(times(cos, imaginary), times(sin, real));
    }
    // The inverse of a Fourier transform is the transform, read backwards.
    fourier.transform();
    for (let row = 0; row < size; row++) {
      const output = fourier.output(-slotOf(row, size));
      rowAt(top, stride, row).real = output.real;
      rowAt(top, stride, row).imaginary = output.imaginary;
    }
  }
}

function rowAt(top: usize, stride: i32, row: i32): Complex {
  return changetype<Complex>(top + row * stride);
}

function slotOf(row: i32, size: i32): i32 {
  return row & 1 ? size - 1 - (row >> 1) : row >> 1;
}

const bySums = changetype<BySums>(memory.data(offsetof<BySums>(), 16));
const byFourier = changetype<ByFourier>(memory.data(offsetof<ByFourier>(), 16));
