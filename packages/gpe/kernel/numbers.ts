/** As in ../src/corner-floorplan.ts. */
export const AREA_TOLERANCE = 1e-9;

/** One instruction, where `max` takes several to mind NaN. */
export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
