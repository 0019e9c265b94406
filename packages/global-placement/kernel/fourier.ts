import { Records, records } from '../../../tooling/kernel/records';
import { all, minus, plus, times } from './lanes';

/** Four complex numbers, each of another signal. */
@unmanaged
export class Complex {
  real: v128;
  imaginary: v128;

  setPolar(length: f64, angle: f64): void {
    this.real = all(f32(length * Math.cos(angle)));
    this.imaginary = all(f32(length * Math.sin(angle)));
  }
}

/** The fast Fourier transform of four signals at once, whose length is a power of two. */
@unmanaged
class Fourier {
  private size: i32;
  private signal: Records<Complex>;
  private roots: Records<Complex>;

  setUp(size: i32): void {
    this.size = size;
    this.signal = records<Complex>(size);
    this.roots = records<Complex>(size / 2);
    for (let at = 0; at < size / 2; at++) this.roots.at(at).setPolar(1, (-2 * Math.PI * at) / size);
  }

  /** Where an entry goes before `transform`: at its index with the bits reversed. */
  input(index: i32): Complex {
    let reversed = 0;
    for (let bit = 1; bit < this.size; bit <<= 1)
      reversed = 2 * reversed + i32((index & bit) !== 0);
    return this.signal.at(reversed);
  }

  output(index: i32): Complex {
    return this.signal.at(index & (this.size - 1));
  }

  transform(): void {
    const size = this.size;
    const signal = this.signal;
    for (let half = 1, rootStep = size / 2; half < size; half *= 2, rootStep /= 2) {
      for (let first = 0; first < half; first++) {
        const cos = this.roots.at(first * rootStep).real;
        const sin = this.roots.at(first * rootStep).imaginary;
        for (let at = first; at < size; at += 2 * half)
          butterfly(signal.at(at), signal.at(at + half), cos, sin);
      }
    }
  }
}

function butterfly(a: Complex, b: Complex, cos: v128, sin: v128): void {
  const real = a.real;
  const imaginary = a.imaginary;
  const turnedReal = minus(times(b.real, cos), times(b.imaginary, sin));
  const turnedImaginary = plus(times(b.real, sin), times(b.imaginary, cos));
  a.real = plus(real, turnedReal);
  a.imaginary = plus(imaginary, turnedImaginary);
  b.real = minus(real, turnedReal);
  b.imaginary = minus(imaginary, turnedImaginary);
}

export const fourier = changetype<Fourier>(memory.data(offsetof<Fourier>(), 16));
