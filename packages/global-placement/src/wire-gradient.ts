import type { Netlist } from '@floorplan/core';
import { exp } from '@floorplan/core/internal';

/**
 * The gradient of a smooth wirelength along one axis (0 for x, 1 for y). A net's ends are
 * log-sum-exp maxima of its pins.
 */
export class WireGradient {
  /** By pin, its distance from its block's centre. */
  readonly offsets: Float64Array;
  /** By block. */
  readonly gradient: Float64Array;
  private readonly ofBlock: Float64Array;
  private readonly ofPin: Float64Array;

  constructor(
    private readonly netlist: Netlist,
    private readonly axis: 0 | 1,
    blockCount: number,
  ) {
    this.offsets = new Float64Array(netlist.pinBlock.length);
    this.ofPin = new Float64Array(netlist.pinBlock.length);
    this.ofBlock = new Float64Array(netlist.netStart.length - 1);
    this.gradient = new Float64Array(blockCount);
  }

  /** The ends blur over about `smoothing`. The caller keeps the exponents in range. */
  update(centres: Float64Array, smoothing: number): void {
    const { netCount, weight, fixedBox, pinStart, pinBlock } = this.netlist;
    const { axis, gradient, ofBlock, ofPin } = this;
    // One exponential a block, and not two a pin.
    for (let block = 0; block < ofBlock.length; block++) {
      ofBlock[block] = exp(centres[block] / smoothing);
    }
    gradient.fill(0);
    for (let net = 0; net < netCount; net++) {
      const fixedLow = fixedBox[4 * net + 2 * axis];
      const fixedHigh = fixedBox[4 * net + 2 * axis + 1];
      const hasFixedPins = fixedLow <= fixedHigh;
      const first = pinStart[net];
      const end = pinStart[net + 1];
      if (end - first === 2 && !hasFixedPins) {
        // With two pins, the sums below come down to one quotient.
        const a = this.risingAt(first, smoothing);
        const b = this.risingAt(first + 1, smoothing);
        const pull = (weight[net] * (a - b)) / (a + b);
        gradient[pinBlock[first]] += pull;
        gradient[pinBlock[first + 1]] -= pull;
        continue;
      }
      let highSum = hasFixedPins ? exp(fixedHigh / smoothing) : 0;
      let lowSum = hasFixedPins ? exp(-fixedLow / smoothing) : 0;
      for (let pin = first; pin < end; pin++) {
        const rising = this.risingAt(pin, smoothing);
        ofPin[pin - first] = rising;
        highSum += rising;
        lowSum += 1 / rising;
      }
      const ofHigh = weight[net] / highSum;
      const ofLow = weight[net] / lowSum;
      for (let pin = first; pin < end; pin++) {
        const rising = ofPin[pin - first];
        gradient[pinBlock[pin]] += rising * ofHigh - ofLow / rising;
      }
    }
  }

  private risingAt(pin: number, smoothing: number): number {
    const offset = this.offsets[pin];
    const rising = this.ofBlock[this.netlist.pinBlock[pin]];
    return offset === 0 ? rising : rising * exp(offset / smoothing);
  }
}
