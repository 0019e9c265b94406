// A pair is an x and a y in one vector of two doubles, so that each step serves both axes.

export function pair(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

export function xOf(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function yOf(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}

export function apart(a: v128, b: v128): v128 {
  return f64x2.abs(f64x2.sub(a, b));
}

export function clamp(a: v128, least: v128, most: v128): v128 {
  return f64x2.pmax(least, f64x2.pmin(most, a));
}

/** Whether `a` is at most `b` along both axes. */
export function isAtMost(a: v128, b: v128): bool {
  return i64x2.bitmask(f64x2.le(a, b)) === 3;
}

/** `a` along one axis (0 for x, 1 for y), and `b` along the other. */
export function along(axis: i32, a: v128, b: v128): v128 {
  return v128.bitselect(a, b, i64x2.eq(i64x2.splat(axis), i64x2(0, 1)));
}

/** Two pairs as four floats. */
export function narrow(first: v128, second: v128): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second), 0, 2);
}

/** `min` and `max` branch for NaN and for the sign of zero. These are one instruction each. */
export function lesser(a: f64, b: f64): f64 {
  return xOf(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)));
}

export function greater(a: f64, b: f64): f64 {
  return xOf(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)));
}
