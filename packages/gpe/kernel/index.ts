// Recomputes the nodes that a move has changed. The `KernelFunctions` type is made from the exported functions.

import * as fourCorners from './four-corners';
import { greater } from './numbers';
import * as oneCorner from './one-corner';
import { slots } from './slots';
import { tree } from './tree';

export * from './set-up';

/** Each does the work of `CornerFloorplan.switchStale`. */
export function switchGpe(editedCount: i32, hull: f64, limit: f64): i32 {
  return switchStale(editedCount, hull, limit, false);
}

export function switchNgpe(editedCount: i32, hull: f64, limit: f64): i32 {
  return switchStale(editedCount, hull, limit, true);
}

function switchStale(editedCount: i32, hull: f64, limit: f64, hasFourCorners: bool): i32 {
  const first = tree.collectStale(editedCount);
  const stale = tree.stale;
  const nodeCount = tree.nodeCount;
  let leastArea = hull;
  for (let index = first; index < nodeCount; index++)
    leastArea -= slots.growths.get(tree.slot.get(stale.get(index)));

  for (let index = first; index < nodeCount; index++) {
    const node = stale.get(index);
    const slot = tree.slot.get(node) ^ 1;
    tree.slot.set(node, slot);
    if (node < tree.leafCount) computeLeaf(node, slot, hasFourCorners);
    else computeOperator(node, slot, hasFourCorners);
    leastArea += slots.growths.get(slot);
    if (greater(leastArea, slots.widths.get(slot) * slots.heights.get(slot)) > limit) {
      for (; index >= first; index--)
        tree.slot.set(stale.get(index), tree.slot.get(stale.get(index)) ^ 1);
      return -1;
    }
  }
  return first;
}

function computeLeaf(leaf: i32, slot: i32, hasFourCorners: bool): void {
  const variant = tree.shapes.at(tree.firstShape.get(leaf) + tree.label.get(leaf));
  if (hasFourCorners) fourCorners.shape(slot, variant);
  else oneCorner.shape(slot, variant);
  slots.contents.set(slot, slots.hulls.get(slot));
  slots.growths.set(slot, slots.hulls.get(slot));
}

function computeOperator(node: i32, slot: i32, hasFourCorners: bool): void {
  const first = tree.slot.get(tree.left.get(node));
  const second = tree.slot.get(tree.right.get(node));
  const operator = tree.label.get(node);
  if (hasFourCorners) {
    slots.actions.set(slot, fourCorners.join(first, second, operator));
    fourCorners.enclose(slot, first, second);
  } else {
    slots.actions.set(slot, oneCorner.join(first, second, operator));
    oneCorner.enclose(slot, first, second);
  }
  const hulls = slots.hulls;
  slots.offsetsX.set(slot, slots.offsetX);
  slots.offsetsY.set(slot, slots.offsetY);
  slots.contents.set(slot, slots.contents.get(first) + slots.contents.get(second));
  slots.growths.set(slot, hulls.get(slot) - hulls.get(first) - hulls.get(second));
}
