import { cos, log2, pow, sin } from '@floorplan/core/internal';
import FFT from 'fft.js';

/** The orthonormal cosine transform of a square table, in place. */
export interface CosineTransform {
  forward(table: Float64Array): void;
  backward(table: Float64Array): void;
}

/** Up to this size, the plain sums are as quick as a Fourier transform, and take any size. */
const SMALL = 24;

export function quickSizeNear(size: number): number {
  return size > SMALL ? pow(2, Math.round(log2(size))) : size;
}

export function cosineTransform(size: number): CosineTransform {
  const isPowerOfTwo = (size & (size - 1)) === 0;
  return isPowerOfTwo && size > SMALL ? new ByFourier(size) : new ByMatrices(size);
}

const scaleOf = (frequency: number, size: number): number => Math.sqrt((frequency ? 2 : 1) / size);

export class ByMatrices implements CosineTransform {
  private readonly cosines: Float64Array;
  private readonly transposed: Float64Array;
  private readonly scratch: Float64Array;

  constructor(private readonly size: number) {
    this.scratch = new Float64Array(size * size);
    this.cosines = this.scratch.map((_, at) => {
      const [frequency, bin] = [Math.floor(at / size), at % size];
      return scaleOf(frequency, size) * cos((Math.PI * frequency * (bin + 0.5)) / size);
    });
    this.transposed = this.cosines.slice();
    transpose(this.transposed, size);
  }

  forward(table: Float64Array): void {
    this.multiply(this.cosines, table, this.scratch);
    this.multiply(this.scratch, this.transposed, table);
  }

  backward(table: Float64Array): void {
    this.multiply(this.transposed, table, this.scratch);
    this.multiply(this.scratch, this.cosines, table);
  }

  private multiply(a: Float64Array, b: Float64Array, out: Float64Array): void {
    const { size } = this;
    out.fill(0);
    for (let row = 0; row < size * size; row += size) {
      for (let inner = 0; inner < size; inner++) {
        const factor = a[row + inner];
        const from = inner * size;
        for (let column = 0; column < size; column++)
          out[row + column] += factor * b[from + column];
      }
    }
  }
}

/**
 * A row's even entries followed by its odd ones in reverse have a Fourier transform that is the
 * cosine transform but for a phase. Two rows share one, as its real and its imaginary part.
 */
class ByFourier implements CosineTransform {
  private readonly fft: FFT;
  private readonly signal: Float64Array;
  private readonly spectrum: Float64Array;
  /** By entry of a row, where its real part stands in the signal. */
  private readonly slot: Int32Array;
  /** The phase of each frequency, with its scale. */
  private readonly cos: Float64Array;
  private readonly sin: Float64Array;

  constructor(private readonly size: number) {
    this.fft = new FFT(size);
    // The library's own table comes from the engine's cosine, whose last digits vary.
    this.fft.table = Array.from({ length: 2 * size }, (_, at) =>
      at % 2 === 0 ? cos((Math.PI * at) / size) : -sin((Math.PI * (at - 1)) / size),
    );
    this.signal = new Float64Array(2 * size);
    this.spectrum = new Float64Array(2 * size);
    this.slot = new Int32Array(size).map((_, at) => (at % 2 === 0 ? at : 2 * size - 1 - at));
    const phase = (part: (angle: number) => number): Float64Array =>
      new Float64Array(size).map((_, k) => scaleOf(k, size) * part((Math.PI * k) / (2 * size)));
    this.cos = phase(cos);
    this.sin = phase(sin);
  }

  forward(table: Float64Array): void {
    for (let pass = 0; pass < 2; pass++) {
      for (let row = 0; row < table.length; row += 2 * this.size) this.forwardRows(table, row);
      transpose(table, this.size);
    }
  }

  backward(table: Float64Array): void {
    for (let pass = 0; pass < 2; pass++) {
      for (let row = 0; row < table.length; row += 2 * this.size) this.backwardRows(table, row);
      transpose(table, this.size);
    }
  }

  private forwardRows(table: Float64Array, first: number): void {
    const { size, signal, spectrum, slot, cos, sin } = this;
    const second = first + size;
    for (let at = 0; at < size; at++) {
      signal[slot[at]] = table[first + at];
      signal[slot[at] + 1] = table[second + at];
    }
    this.fft.transform(spectrum, signal);
    for (let k = 0; k < size; k++) {
      const mirror = 2 * ((size - k) & (size - 1));
      const real = spectrum[2 * k];
      const imaginary = spectrum[2 * k + 1];
      const mirrorReal = spectrum[mirror];
      const mirrorImaginary = spectrum[mirror + 1];
      table[first + k] =
        (cos[k] * (real + mirrorReal) + sin[k] * (imaginary - mirrorImaginary)) / 2;
      table[second + k] =
        (cos[k] * (imaginary + mirrorImaginary) + sin[k] * (mirrorReal - real)) / 2;
    }
  }

  private backwardRows(table: Float64Array, first: number): void {
    const { size, signal, spectrum, slot, cos, sin } = this;
    const second = first + size;
    spectrum[0] = size * cos[0] * table[first];
    spectrum[1] = size * cos[0] * table[second];
    for (let k = 1; k < size; k++) {
      const real = table[first + k] + table[second + size - k];
      const imaginary = table[second + k] - table[first + size - k];
      spectrum[2 * k] = (size / 2) * (cos[k] * real - sin[k] * imaginary);
      spectrum[2 * k + 1] = (size / 2) * (cos[k] * imaginary + sin[k] * real);
    }
    this.fft.inverseTransform(signal, spectrum);
    for (let at = 0; at < size; at++) {
      table[first + at] = signal[slot[at]];
      table[second + at] = signal[slot[at] + 1];
    }
  }
}

function transpose(table: Float64Array, size: number): void {
  for (let row = 1; row < size; row++) {
    for (let column = 0; column < row; column++) {
      const kept = table[row * size + column];
      table[row * size + column] = table[column * size + row];
      table[column * size + row] = kept;
    }
  }
}
