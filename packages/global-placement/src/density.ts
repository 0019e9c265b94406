import type { Rect, Size } from '@floorplan/core';
import { log2, pow } from '@floorplan/core/internal';
import type { Kernel } from './kernel/kernel.js';

/** Up to this many bins a side, the plain sums are about as quick as a Fourier transform, and take any number. */
const FEW_BINS = 24;

export function quickBinsNear(bins: number): number {
  return bins > FEW_BINS ? pow(2, Math.round(log2(bins))) : bins;
}

/**
 * Treats area as electric charge, as in Lu et al., "ePlace: Electrostatics-Based Placement Using
 * Fast Fourier Transform and Nesterov's Method". The field pushes blocks to where there is room.
 */
export class DensityField {
  /** The kernel's unit of length, which keeps any scale within single precision. */
  readonly unit: number;

  /** It takes the kernel over. */
  constructor(
    readonly kernel: Kernel,
    readonly bins: number,
    readonly box: Size,
    obstacles: readonly Rect[],
  ) {
    this.unit = Math.sqrt(box.width * box.height);
    kernel.setUpField(bins, box.width / this.unit, box.height / this.unit);
    for (const { x, y, width, height } of obstacles) this.add(x, y, width, height);
    kernel.fixCharges();
  }

  /** The rectangle counts until a descent's next step. */
  add(x: number, y: number, width: number, height: number): void {
    const { kernel, unit } = this;
    kernel.addCharge(x / unit, y / unit, (x + width) / unit, (y + height) / unit);
  }

  /** How much more is in the bins than fits there, as a share of the whole box. */
  overflow(): number {
    return this.kernel.overflow();
  }

  /** By bin, row after row, the share of it that is covered. */
  density(): Float32Array {
    const { kernel, bins } = this;
    kernel.foldCharges();
    const density = new Float32Array(bins * bins);
    for (let row = 0; row < bins; row++)
      density.set(new Float32Array(kernel.memory.buffer, kernel.rowAt(row), bins), row * bins);
    return density;
  }
}
