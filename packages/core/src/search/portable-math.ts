/**
 * Engines may round `**`, `Math.exp` and their like as they please, and one last digit sends a
 * search another way. These use only arithmetic that IEEE 754 fixes, so that a budget in moves gives
 * one floorplan everywhere. They are good to a few units in the last place.
 */

/** ln 2 in two parts. The first is so short that its whole multiples are exact. */
const LN2_HEAD = Math.fround(Math.LN2);
const LN2_TAIL = -1.904654299957768e-9;

/** `exp` looks up powers of two in this many steps to a doubling. */
const STEP_BITS = 5;
const STEPS = 1 << STEP_BITS;
const STEP_POWERS = Float64Array.from({ length: STEPS }, (_, step) => {
  const x = (step * Math.LN2) / STEPS;
  let sum = 1;
  for (let order = 20; order > 0; order--) sum = 1 + (sum * x) / order;
  return sum;
});

const LEAST_EXPONENT = -1074;
const WHOLE_POWERS = new Float64Array(1024 - LEAST_EXPONENT).fill(Number.MIN_VALUE);
for (let at = 1; at < WHOLE_POWERS.length; at++) WHOLE_POWERS[at] = 2 * WHOLE_POWERS[at - 1];

const bits = new DataView(new ArrayBuffer(8));

export function exp(x: number): number {
  const steps = Math.floor(x * (STEPS * Math.LOG2E) + 0.5);
  if (!(steps >= LEAST_EXPONENT * STEPS && steps < 1024 * STEPS)) return x < 0 ? 0 : x * Infinity;
  const r = x - steps * (LN2_HEAD / STEPS) - steps * (LN2_TAIL / STEPS);
  const growth = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
  const power = STEP_POWERS[steps & (STEPS - 1)];
  return (power + power * growth) * WHOLE_POWERS[(steps >> STEP_BITS) - LEAST_EXPONENT];
}

/** The exponent of the power of two that is nearest to a positive, finite number. */
function nearestExponent(x: number): number {
  if (x < 2 ** -1000) return nearestExponent(x * 2 ** 100) - 100;
  bits.setFloat64(0, x * Math.SQRT1_2);
  return (bits.getUint16(0) >> 4) - 1022;
}

/** The nearest power of two may be too large for a double, but not its half. */
const mantissa = (x: number, exponent: number): number =>
  exponent > 0
    ? x / 2 / WHOLE_POWERS[exponent - 1 - LEAST_EXPONENT]
    : x / WHOLE_POWERS[exponent - LEAST_EXPONENT];

/** ln x = 2 artanh((x − 1) / (x + 1)), by its series. For x within a factor of √2 from 1. */
function logNearOne(x: number): number {
  const ratio = (x - 1) / (x + 1);
  const s = ratio * ratio;
  const far = 1 / 13 + s * (1 / 15 + s * (1 / 17 + s * (1 / 19 + s * (1 / 21))));
  const sum = 1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * (1 / 11 + s * far))));
  return 2 * (ratio + ratio * s * sum);
}

const logOfExtreme = (x: number): number => (x === 0 ? -Infinity : x > 0 ? x : NaN);

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return logOfExtreme(x);
  const exponent = nearestExponent(x);
  const rest = logNearOne(mantissa(x, exponent));
  return exponent * LN2_HEAD + (rest + exponent * LN2_TAIL);
}

/** Exact for powers of two. */
export function log2(x: number): number {
  if (!(x > 0 && x < Infinity)) return logOfExtreme(x);
  const exponent = nearestExponent(x);
  return exponent + Math.LOG2E * logNearOne(mantissa(x, exponent));
}

/** Whole and half exponents are multiplied out, and so are exact where the result can be. */
export function pow(base: number, exponent: number): number {
  if (exponent === 0.5) return Math.sqrt(base);
  if (!Number.isInteger(exponent) || Math.abs(exponent) > 1024) return exp(exponent * log(base));
  let product = 1;
  for (let left = Math.abs(exponent), square = base; left > 0; left >>= 1, square *= square) {
    if (left & 1) product *= square;
  }
  return exponent < 0 ? 1 / product : product;
}

/** For angles of a few turns at most. Its error is about 10^-15 of 1, and not of the result. */
export function cos(angle: number): number {
  const x = angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  let sum = 1;
  for (let order = 30; order > 0; order -= 2) sum = 1 - (sum * x * x) / (order * (order - 1));
  return sum;
}

export const sin = (angle: number): number => cos(angle - Math.PI / 2);
export const tanh = (x: number): number => 1 - 2 / (exp(2 * x) + 1);
export const hypot = (x: number, y: number): number => Math.sqrt(x * x + y * y);
