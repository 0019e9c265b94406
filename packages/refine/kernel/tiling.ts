import { floor } from './floor';
import { along, minus, pair, xOf, yOf } from './pairs';
import { CUT_LENIENCE, CUT_SAMPLES } from './parameters';
import { random } from './random';
import { Records, records, Values, values } from '../../../tooling/kernel/records';

/** A rectangle of the floor, and the range of `blocks` whose centres lie in it. */
@unmanaged
export class Region {
  low: v128;
  high: v128;
  first: i32;
  end: i32;
}

/** Cuts the floor in halves, and those again, into regions with about as many blocks each. */
@unmanaged
class Tiling {
  regions: Records<Region>;
  blocks: Values<i32>;
  private regionCount: i32;
  private samples: Values<f64>;

  /** The count is a power of two. */
  setUp(regionCount: i32): void {
    this.regionCount = regionCount;
    this.regions = records<Region>(regionCount);
    this.blocks = values<i32>(floor.blockCount);
    this.samples = values<f64>(CUT_SAMPLES);
  }

  cut(): void {
    for (let block = 0; block < floor.blockCount; block++) this.blocks.set(block, block);
    const whole = this.regions.at(0);
    whole.low = pair(0, 0);
    whole.high = floor.length;
    whole.end = floor.blockCount;
    for (let count = 1; count < this.regionCount; count *= 2) {
      for (let at = 0; at < count; at++)
        this.halve(this.regions.at(at), this.regions.at(count + at));
    }
  }

  private halve(region: Region, upper: Region): void {
    const blocks = this.blocks;
    const size = minus(region.high, region.low);
    const bias = CUT_LENIENCE * random.signed();
    const axis = i32(yOf(size) * (1 + bias) > xOf(size) * (1 - bias));
    const line = region.end > region.first ? this.sampleMedian(region, axis) : 0;
    let middle = region.first;
    for (let at = middle; at < region.end; at++) {
      const block = blocks.get(at);
      blocks.set(at, blocks.get(middle));
      blocks.set(middle, block);
      middle += i32(centreOf(block, axis) < line);
    }
    upper.low = along(axis, f64x2.splat(line), region.low);
    upper.high = region.high;
    upper.first = middle;
    upper.end = region.end;
    region.high = along(axis, f64x2.splat(line), region.high);
    region.end = middle;
  }

  private sampleMedian(region: Region, axis: i32): f64 {
    const samples = this.samples;
    for (let count = 0; count < CUT_SAMPLES; count++) {
      const block = this.blocks.get(region.first + random.below(region.end - region.first));
      const sample = centreOf(block, axis);
      let slot = count;
      for (; slot > 0 && samples.get(slot - 1) > sample; slot--) {
        samples.set(slot, samples.get(slot - 1));
      }
      samples.set(slot, sample);
    }
    return samples.get(CUT_SAMPLES >> 1);
  }
}

function centreOf(block: i32, axis: i32): f64 {
  return changetype<Values<f64>>(floor.poses.at(block)).get(axis);
}

export const tiling = changetype<Tiling>(memory.data(offsetof<Tiling>(), 16));
