// What a descent asks of the kernel. The `Kernel` type is made from the exported functions.

import { field, foldAtWalls, table } from './field';
import { plus } from './lanes';
import { movers } from './movers';
import { wires } from './wires';

export * from './set-up';

export function addCharge(left: f32, bottom: f32, right: f32, top: f32): void {
  field.add(f32x4(left, bottom, right, top));
}

export function fixCharges(): void {
  field.fix();
}

export function overflow(): f32 {
  return field.overflow();
}

/** Must follow the last charge, before the density is read. */
export function foldCharges(): void {
  foldAtWalls();
}

/** The address of a row of bins. */
export function rowAt(row: i32): usize {
  return table.at(row, 0);
}

/** The address of a site, which begins with its x and y. */
export function siteAt(site: i32): usize {
  return changetype<usize>(wires.sites.at(site));
}

export function findWireGradient(blur: f32): void {
  wires.findGradient(blur);
}

export function addGradient(block: i32, x: f32, y: f32): void {
  const site = wires.sites.at(block);
  site.gradient = plus(site.gradient, f32x4(x, y, 0, 0));
}

/** Moves every mover once, after `findWireGradient`. Returns the overflow before that, fillers apart. */
export function descend(blur: f32, price: f32, momentum: f32): f32 {
  const excess = movers.charge();
  field.solve();
  movers.descend(blur, price, momentum);
  return excess;
}
