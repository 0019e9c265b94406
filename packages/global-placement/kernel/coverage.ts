// How a rectangle covers the bins, in patches of four by four. Most blocks need only one patch.
// A bin counts what lies under a tent two bins wide, which makes its share smooth. A rectangle is
// its left, bottom, right and top edge, in bins.

import {
  all,
  clamp,
  lane0,
  lane1,
  lane2,
  lane3,
  minus,
  plus,
  rounded,
  sumsOf,
  times,
} from './lanes';
import { Table } from './table';

/** Adds to each bin the share of it that the rectangle covers. */
export function cover(table: Table, edges: v128): void {
  const stride = table.stride;
  const span = spanOf(edges);
  for (let row = i32x4.extract_lane(span, 1); row <= i32x4.extract_lane(span, 3); row += 4) {
    const rows = sharesBetween(beyond(lane1(edges), row), beyond(lane3(edges), row));
    for (let at = i32x4.extract_lane(span, 0); at <= i32x4.extract_lane(span, 2); at += 4) {
      const columns = sharesBetween(beyond(lane0(edges), at), beyond(lane2(edges), at));
      const patch = table.at(row, at);
      addTo(patch, times(columns, lane0(rows)));
      addTo(patch + stride, times(columns, lane1(rows)));
      addTo(patch + 2 * stride, times(columns, lane2(rows)));
      addTo(patch + 3 * stride, times(columns, lane3(rows)));
    }
  }
}

/** How the covered part of the table's sum grows as the rectangle moves by a bin: along x, and along y. */
export function slopeUnder(table: Table, edges: v128): v128 {
  const span = spanOf(edges);
  let alongX = all(0);
  let alongY = all(0);
  for (let row = i32x4.extract_lane(span, 1); row <= i32x4.extract_lane(span, 3); row += 4) {
    const bottom = beyond(lane1(edges), row);
    const top = beyond(lane3(edges), row);
    const rowShares = sharesBetween(bottom, top);
    const rowSlopes = slopesBetween(bottom, top);
    for (let at = i32x4.extract_lane(span, 0); at <= i32x4.extract_lane(span, 2); at += 4) {
      const left = beyond(lane0(edges), at);
      const right = beyond(lane2(edges), at);
      const patch = table.at(row, at);
      const byShares = sumOfRows(patch, table.stride, rowShares);
      const bySlopes = sumOfRows(patch, table.stride, rowSlopes);
      alongX = plus(alongX, times(byShares, slopesBetween(left, right)));
      alongY = plus(alongY, times(bySlopes, sharesBetween(left, right)));
    }
  }
  return sumsOf(alongX, alongY);
}

/** The first column and row whose tents it reaches, and the last. They may lie one beyond the walls. */
function spanOf(edges: v128): v128 {
  return i32x4.sub(rounded(edges), i32x4(1, 1, 0, 0));
}

/** How far an edge lies beyond the middles of four bins, as far as their tents go. */
function beyond(edge: v128, firstBin: i32): v128 {
  const middles = plus(f32x4.convert_i32x4_s(i32x4.splat(firstBin)), f32x4(0.5, 1.5, 2.5, 3.5));
  return clamp(minus(edge, middles), all(-1), all(1));
}

function sharesBetween(start: v128, end: v128): v128 {
  return minus(areaFromMiddle(end), areaFromMiddle(start));
}

function areaFromMiddle(offset: v128): v128 {
  return times(offset, minus(all(1), times(all(0.5), f32x4.abs(offset))));
}

function slopesBetween(start: v128, end: v128): v128 {
  return minus(f32x4.abs(start), f32x4.abs(end));
}

function addTo(at: usize, amounts: v128): void {
  v128.store(at, plus(v128.load(at), amounts));
}

function sumOfRows(patch: usize, stride: i32, weights: v128): v128 {
  const first = times(v128.load(patch), lane0(weights));
  const second = times(v128.load(patch + stride), lane1(weights));
  const third = times(v128.load(patch + 2 * stride), lane2(weights));
  const fourth = times(v128.load(patch + 3 * stride), lane3(weights));
  return plus(plus(first, second), plus(third, fourth));
}
