// GPE's geometry, as `GpeFloorplan` has it.

import { AREA_TOLERANCE, greater, lesser } from './numbers';
import { CORNER, Shape, slots } from './slots';
import { staircases } from './staircases';

const NAMED_CORNER = CORNER + 1;

export function shape(slot: i32, variant: Shape): void {
  staircases.setBox(slot, variant.width, variant.height);
  slots.setSize(slot, variant.width, variant.height, 0);
}

export function join(host: i32, guest: i32, operator: i32): i32 {
  const notchCount = staircases.length.get(host) - 1;
  if (operator < CORNER || notchCount === 0) return slots.cut(host, guest, operator);
  const named = operator - NAMED_CORNER;
  const notch = u32(named) < u32(notchCount) ? named : chooseNotch(host, guest, notchCount);
  slots.offsetX = staircases.xsOf(host).get(notch);
  slots.offsetY = staircases.ysOf(host).get(notch + 1);
  return NAMED_CORNER + notch;
}

export function enclose(slot: i32, host: i32, guest: i32): void {
  staircases.merge(slot, host, guest, slots.offsetX, slots.offsetY);
  const notchArea = staircases.notchArea.get(slot);
  slots.setSize(slot, staircases.right.get(slot), staircases.top.get(slot), notchArea);
}

/** The first notch that holds the guest completely, else the first that enlarges the box least. */
function chooseNotch(host: i32, guest: i32, notchCount: i32): i32 {
  if (notchCount === 1) return 0;
  const xs = staircases.xsOf(host);
  const ys = staircases.ysOf(host);
  const tolerance = staircases.tolerance;
  const hostWidth = slots.widths.get(host);
  const hostHeight = slots.heights.get(host);
  const guestWidth = slots.widths.get(guest);
  const guestHeight = slots.heights.get(guest);
  let chosen = 0;
  let bar = Infinity;
  for (let notch = 0; notch < notchCount; notch++) {
    const right = xs.get(notch) + guestWidth;
    const top = ys.get(notch + 1) + guestHeight;
    if (i32(right <= xs.get(notch + 1) + tolerance) & i32(top <= ys.get(notch) + tolerance))
      return notch;
    const area = greater(right, hostWidth) * greater(top, hostHeight);
    chosen = select(notch, chosen, area < bar);
    bar = lesser(bar, area * (1 - AREA_TOLERANCE));
  }
  return chosen;
}
