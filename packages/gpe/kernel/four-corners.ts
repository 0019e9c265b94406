// NGPE's geometry, as `NgpeFloorplan` of @floorplan/ngpe has it. That explains the rules.

import { AREA_TOLERANCE, greater, lesser } from './numbers';
import { CORNER, Shape, slots } from './slots';
import { staircases } from './staircases';
import { tree } from './tree';

/** Opposite corners differ in bit 0, which is set for those on the left. */
const TOP_RIGHT = 0;
const BOTTOM_LEFT = 1;
const BOTTOM_RIGHT = 2;
const TOP_LEFT = 3;

function stairsOf(slot: i32, corner: i32): i32 {
  return 4 * slot + corner;
}

export function shape(slot: i32, variant: Shape): void {
  staircases.setBox(stairsOf(slot, TOP_RIGHT), variant.width, variant.height);
  staircases.setBox(stairsOf(slot, BOTTOM_LEFT), 0, 0);
  staircases.setBox(stairsOf(slot, BOTTOM_RIGHT), variant.width, 0);
  staircases.setBox(stairsOf(slot, TOP_LEFT), 0, variant.height);
  if (variant.notchCorner >= 0) {
    const notched = stairsOf(slot, i32(variant.notchCorner));
    staircases.cutNotch(notched, variant.notchWidth, variant.notchHeight);
  }
  slots.setSize(slot, variant.width, variant.height, variant.notchWidth * variant.notchHeight);
}

export function join(first: i32, second: i32, operator: i32): i32 {
  if (operator < CORNER) return slots.cut(first, second, operator);
  const corner = operator - CORNER;
  const isGuestFirst = corner & 1;
  const host = select(second, first, isGuestFirst);
  const guest = select(first, second, isGuestFirst);
  const hasNotch = staircases.length.get(stairsOf(host, corner)) > 1;
  if (!hasNotch || !slideIn(host, guest, corner)) return slots.cut(first, second, operator);
  // Mirroring back and taking the guest first cancel out, except in y for `@3` and `@4`.
  if (corner >= BOTTOM_RIGHT) slots.offsetY = -slots.offsetY;
  return operator;
}

export function enclose(slot: i32, first: i32, second: i32): void {
  const x = slots.offsetX;
  const y = slots.offsetY;
  const notchArea =
    mergeAt(TOP_RIGHT, slot, first, second, x, y) +
    mergeAt(BOTTOM_LEFT, slot, first, second, -x, -y) +
    mergeAt(BOTTOM_RIGHT, slot, first, second, x, -y) +
    mergeAt(TOP_LEFT, slot, first, second, -x, y);
  const left = -staircases.right.get(stairsOf(slot, BOTTOM_LEFT));
  const bottom = -staircases.top.get(stairsOf(slot, BOTTOM_LEFT));
  const right = staircases.right.get(stairsOf(slot, TOP_RIGHT));
  const top = staircases.top.get(stairsOf(slot, TOP_RIGHT));
  slots.lefts.set(slot, left);
  slots.bottoms.set(slot, bottom);
  slots.setSize(slot, right - left, top - bottom, notchArea);
}

/** Returns the area of that corner's notches. */
function mergeAt(corner: i32, slot: i32, first: i32, second: i32, x: f64, y: f64): f64 {
  const stairs = stairsOf(slot, corner);
  staircases.merge(stairs, stairsOf(first, corner), stairsOf(second, corner), x, y);
  return staircases.notchArea.get(stairs);
}

/** The Minkowski sum of two staircases that face each other, in a scratch staircase. */
function contactsOf(hostStairs: i32, facing: i32): i32 {
  const scratch = stairsOf(2 * tree.nodeCount, 0);
  let sum = scratch + 2; // Never written, so it is empty.
  for (let step = 0, count = staircases.length.get(facing); step < count; step++) {
    const next = scratch + (step & 1);
    const x = staircases.xsOf(facing).get(step);
    staircases.merge(next, sum, hostStairs, x, staircases.ysOf(facing).get(step));
    sum = next;
  }
  return sum;
}

/** Sets the offset to the guest's place, mirrored like the corner's staircases. */
function slideIn(host: i32, guest: i32, corner: i32): bool {
  const hostStairs = stairsOf(host, corner);
  const guestStairs = stairsOf(guest, corner);
  const facing = stairsOf(guest, corner ^ 1);
  const contacts = contactsOf(hostStairs, facing);
  const xs = staircases.xsOf(contacts);
  const ys = staircases.ysOf(contacts);
  const tolerance = staircases.tolerance;
  const hostWidth = slots.widths.get(host);
  const hostHeight = slots.heights.get(host);
  const guestWidth = slots.widths.get(guest);
  const guestHeight = slots.heights.get(guest);
  const hostRight = staircases.right.get(hostStairs);
  const hostTop = staircases.top.get(hostStairs);
  const flushRight = hostRight - staircases.right.get(guestStairs);
  const flushTop = hostTop - staircases.top.get(guestStairs);
  const flushLeft = flushRight - hostWidth + guestWidth;
  const flushBottom = flushTop - hostHeight + guestHeight;
  let leastArea = Infinity;
  for (let wall = 0, end = staircases.length.get(contacts) - 1; wall < end; wall++) {
    const x = greater(xs.get(wall), lesser(flushLeft, flushRight));
    const y = greater(ys.get(wall + 1), lesser(flushBottom, flushTop));
    const area =
      (hostWidth + greater(0, x - flushRight) + greater(0, flushLeft - x)) *
      (hostHeight + greater(0, y - flushTop) + greater(0, flushBottom - y));
    const fits =
      i32(x + guestWidth <= xs.get(wall + 1) + tolerance) &
      i32(y + guestHeight <= ys.get(wall) + tolerance);
    if (!fits && area >= leastArea * (1 - AREA_TOLERANCE)) continue;
    const gapX = xs.get(wall) - hostRight;
    const gapY = ys.get(wall + 1) - hostTop;
    if (!hasTipBeyond(facing, gapX + tolerance, gapY + tolerance)) continue;
    slots.offsetX = x;
    slots.offsetY = y;
    leastArea = area;
    if (fits) break;
  }
  return leastArea < Infinity;
}

function hasTipBeyond(stairs: i32, x: f64, y: f64): bool {
  const xs = staircases.xsOf(stairs);
  const ys = staircases.ysOf(stairs);
  let found = 0;
  for (let step = 0, count = staircases.length.get(stairs); step < count; step++)
    found |= i32(xs.get(step) > x) & i32(ys.get(step) > y);
  return found !== 0;
}
