// Arithmetic on four floats at once. It uses only what IEEE 754 fixes, so every engine agrees.

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function clamp(a: v128, least: v128, most: v128): v128 {
  return f32x4.pmax(least, f32x4.pmin(most, a));
}

/** One lane, in all four. */
export function lane0(a: v128): v128 {
  return f32x4.shuffle(a, a, 0, 0, 0, 0);
}

export function lane1(a: v128): v128 {
  return f32x4.shuffle(a, a, 1, 1, 1, 1);
}

export function lane2(a: v128): v128 {
  return f32x4.shuffle(a, a, 2, 2, 2, 2);
}

export function lane3(a: v128): v128 {
  return f32x4.shuffle(a, a, 3, 3, 3, 3);
}

/** The last two lanes, and then the first two. */
export function swapHalves(a: v128): v128 {
  return f32x4.shuffle(a, a, 2, 3, 0, 1);
}

/** The sums of the lanes of `a` and of `b`, and then two zeros. */
export function sumsOf(a: v128, b: v128): v128 {
  const halves = plus(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  return i64x2.replace_lane(plus(halves, swapHalves(halves)), 1, 0);
}

/** A float of this size has no fraction, so adding it leaves a rounded number in the last bits. */
const ROUNDER: f32 = f32(3 << 22);

/** As integers. That is quicker than a conversion, which must look for overflow. */
export function rounded(a: v128): v128 {
  return i32x4.sub(plus(a, all(ROUNDER)), all(ROUNDER));
}

/** Good to about one part in 10,000, for exponents within ±126. */
export function powerOfTwo(exponent: v128): v128 {
  const whole = plus(exponent, all(ROUNDER));
  const rest = minus(exponent, minus(whole, all(ROUNDER)));
  const curve = plus(all(0.24221), times(rest, all(0.05501)));
  const slope = plus(all(0.69328), times(rest, curve));
  return i32x4.add(plus(all(1), times(rest, slope)), i32x4.shl(whole, 23));
}
