// A report must have the same digits on every engine, which rules out the libraries' functions.
import { cos, exp, sin } from '@floorplan/core/internal';

const BISECTIONS = 50;
/** The normal tail is below 1e-300 beyond this. */
const NORMAL_REACH = 38;
/** The normal tail comes from a series up to `z`, and from Laplace's continued fraction beyond. */
const NORMAL_EXPANSION = { z: 3, terms: 50 };

/** The least value between `low` and `high` for which `isTooLow` fails. */
export function bisect(low: number, high: number, isTooLow: (value: number) => boolean): number {
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (isTooLow(middle)) low = middle;
    else high = middle;
  }
  return high;
}

export function normalDensity(z: number): number {
  return exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** The chance that a standard normal value exceeds `z`. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  const isNear = z < NORMAL_EXPANSION.z;
  let rest = z;
  for (let order = NORMAL_EXPANSION.terms; order > 0; order--) {
    rest = z + (isNear ? (rest * z * z) / (2 * order + 1) : order / rest);
  }
  return isNear ? 0.5 - normalDensity(z) * rest : normalDensity(z) / rest;
}

/** The `z` whose `normalTail` is `chance`. */
export function normalQuantile(chance: number): number {
  return bisect(-NORMAL_REACH, NORMAL_REACH, (z) => normalTail(z) > chance);
}

/** The chance that Student's t exceeds `t`, by its finite series for whole degrees of freedom. */
export function studentTail(t: number, degrees: number): number {
  const cosineSquared = degrees / (degrees + t * t);
  const isOdd = degrees % 2 === 1;
  let [series, term] = [0, isOdd ? Math.sqrt(cosineSquared) : 1];
  for (let power = degrees % 2; power < degrees - 1; power += 2) {
    series += term;
    term *= (cosineSquared * (power + 1)) / (power + 2);
  }
  const within = (series * t) / Math.sqrt(degrees + t * t);
  if (!isOdd) return Math.max(0, (1 - within) / 2);
  const angle = bisect(
    -Math.PI / 2,
    Math.PI / 2,
    (at) => sin(at) * Math.sqrt(degrees) < cos(at) * t,
  );
  return Math.max(0, 0.5 - (angle + within) / Math.PI);
}

/** The tail is known for one degree of freedom and for none, and each further two add a term. */
export function chiSquaredTail(value: number, degrees: number): number {
  const [isOdd, root] = [degrees % 2 === 1, Math.sqrt(value)];
  let tail = isOdd ? 2 * normalTail(root) : 0;
  let term = isOdd ? 2 * root * normalDensity(root) : exp(-value / 2);
  for (let reached = 2 + (degrees % 2); reached <= degrees; reached += 2) {
    tail += term;
    term *= value / reached;
  }
  return Math.min(1, tail);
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
