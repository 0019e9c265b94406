import type { Halo, Rect } from '@floorplan/core';
import { orientHalo } from '@floorplan/core/internal';
import type { Design, Instance } from '@floorplan/lefdef';
import { boxOf } from './census.js';

export type ComponentBlockages = NonNullable<Design['componentBlockages']>;

/** A component's blockage moves with it. So those of macros that may move are `carried`, and the others stay. */
export function splitBlockages(
  { componentBlockages = [], instances }: Design,
  mayMove: (macro: Instance) => boolean,
): { carried: ComponentBlockages; staying: Rect[] } {
  const isCarried = ({ instance: index }: ComponentBlockages[number]): boolean => {
    const instance = instances[index];
    return instance.master.role === 'macro' && instance.place !== undefined && mayMove(instance);
  };
  return {
    carried: componentBlockages.filter(isCarried),
    staying: componentBlockages.flatMap((blockage) => (isCarried(blockage) ? [] : blockage.rects)),
  };
}

/** The least halo that has the given one, and covers these rectangles from the macro's place in the DEF. */
export function haloOver(macro: Instance, rects: readonly Rect[], least: number | Halo = 0): Halo {
  const halo: [...Halo] = typeof least === 'number' ? [least, least, least, least] : [...least];
  const box = boxOf(macro);
  if (!box || !macro.place) return halo;
  const ownSides = orientHalo([0, 1, 2, 3], macro.place.orientation);
  for (const { x, y, width, height } of rects) {
    const reaches = [
      box.x - x,
      box.y - y,
      x + width - box.x - box.width,
      y + height - box.y - box.height,
    ];
    ownSides.forEach((own, side) => (halo[own] = Math.max(halo[own], reaches[side])));
  }
  return halo;
}
