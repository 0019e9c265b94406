import type { Rect } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';
import type { Design } from '@floorplan/lefdef';
import { stripsOf } from '@floorplan/lefdef/internal';
import { boxOf, type Census } from './census.js';
import { without } from './rects.js';

/** More fixed cells than this are the taps and fill of an old placement, which leave no macro room. */
const MOST_FIXED_CELLS = 1000;

/** What neither macros nor cells may cover of the core, in the DEF's coordinates. */
export function findObstacles(
  design: Design,
  { macros, standing }: Census,
  unfix: boolean,
  warn: (reason: string) => void,
): Rect[] {
  const { instances, core, die } = design;
  const isInCore = (box: Rect): boolean => sharedArea(box, core) > 0;
  const boxesOf = (indices: readonly number[]): Rect[] =>
    indices.flatMap((index) => boxOf(instances[index]) ?? []).filter(isInCore);

  const oldMacros = unfix ? boxesOf(macros) : [];
  const isMark = (blockage: Rect): boolean =>
    oldMacros.some((box) => sharedArea(box, blockage) > 0);
  const blockages = design.blockages.filter((blockage) => isInCore(blockage) && !isMark(blockage));
  const marks = design.blockages.filter(isMark).length;
  if (marks > 0) warn(`placement blockages over the macros' old places are dropped: ${marks}`);

  const solid = boxesOf(standing.filter((index) => instances[index].master.role !== 'cover'));
  if (solid.length > MOST_FIXED_CELLS) {
    warn(
      `macros are not kept off the ${solid.length.toLocaleString('en-US')} fixed cells in the core, ` +
        'which are taken for the marks of an old placement',
    );
  }
  return [
    ...without([core], stripsOf(die)),
    ...blockages,
    ...(solid.length > MOST_FIXED_CELLS ? [] : solid),
  ];
}
