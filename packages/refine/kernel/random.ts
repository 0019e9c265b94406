import { Values, values } from '../../../tooling/kernel/records';

const GOLDEN: u64 = 0x9e3779b97f4a7c15;
/** The multiplier of Knuth's MMIX generator. */
const MULTIPLIER: u64 = 6364136223846793005;
const EXPONENTIALS = 1024;

/** A linear congruential generator. Only its high bits are used, as its low ones repeat soon. */
@unmanaged
class Random {
  private state: u64;
  /** Quantiles of the exponential distribution, which spare each move a logarithm. */
  private exponentials: Values<f32>;

  setUp(): void {
    this.exponentials = values<f32>(EXPONENTIALS);
    for (let at = 0; at < EXPONENTIALS; at++) {
      this.exponentials.set(at, -Mathf.log((f32(at) + 0.5) / f32(EXPONENTIALS)));
    }
  }

  restart(seed: u32, stream: u32): void {
    const mixed = ((u64(seed) << 32) | stream) * GOLDEN;
    this.state = (mixed ^ (mixed >> 29)) * GOLDEN;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: i32): i32 {
    return i32((u64(this.bits()) * u64(count)) >> 32);
  }

  /** Uniform in [−1, 1). */
  signed(): f64 {
    return f64(i32(this.bits())) * (1.0 / 0x80000000);
  }

  /** With a mean of 1. */
  exponential(): f64 {
    return this.exponentials.get(this.below(EXPONENTIALS));
  }

  private bits(): u32 {
    const state = this.state * MULTIPLIER + GOLDEN;
    this.state = state;
    return u32(state >> 32);
  }
}

export const random = changetype<Random>(memory.data(offsetof<Random>(), 16));
