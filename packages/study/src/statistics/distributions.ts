import { errorFunction } from 'simple-statistics';

const BISECTIONS = 50;
/** The normal tail is below 1e-300 beyond this. */
const NORMAL_REACH = 38;

/** The chance that a standard normal value exceeds `z`. */
export function normalTail(z: number): number {
  return (1 - errorFunction(z / Math.SQRT2)) / 2;
}

/** The `z` whose `normalTail` is `chance`. The library's `probit` is too rough far out. */
export function normalQuantile(chance: number): number {
  let [low, high] = [-NORMAL_REACH, NORMAL_REACH];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (normalTail(middle) > chance) low = middle;
    else high = middle;
  }
  return high;
}

/** The chance that Student's t exceeds `t`, by its finite series for whole degrees of freedom. */
export function studentTail(t: number, degrees: number): number {
  const angle = Math.atan(t / Math.sqrt(degrees));
  const isOdd = degrees % 2 === 1;
  let series = 0;
  for (let power = degrees % 2, term = Math.cos(angle) ** power; power < degrees - 1; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  const within = Math.sin(angle) * series;
  return Math.max(0, (1 - (isOdd ? (2 * (angle + within)) / Math.PI : within)) / 2);
}

/** The chance of each whole value of a statistic, from zero on. */
export type Chances = Float64Array;

/** The distribution of the sum of two independent statistics. */
export function convolve(first: Chances, second: Chances): Chances {
  const sums = new Float64Array(first.length + second.length - 1);
  second.forEach((chance, offset) => {
    if (chance === 0) return;
    for (let value = 0; value < first.length; value++)
      sums[offset + value] += chance * first[value];
  });
  return sums;
}

export interface Tails {
  /** Two-sided: the chance of a statistic as far from its mean. */
  readonly p: number;
  /** One-sided: the chance of a statistic as great. */
  readonly pGreater: number;
}

export function exactTails(chances: Chances, observed: number, mean: number): Tails {
  let [p, pGreater] = [0, 0];
  chances.forEach((chance, value) => {
    if (Math.abs(value - mean) >= Math.abs(observed - mean)) p += chance;
    if (value >= observed) pGreater += chance;
  });
  return { p: observed === mean ? 1 : Math.min(1, p), pGreater: Math.min(1, pGreater) };
}
