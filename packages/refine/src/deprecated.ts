import type { Task } from '@floorplan/core';
import * as internal from './internal/index.js';
import { ROUNDS } from './parameters.js';

/** @deprecated Use `refine` or `refinePlacement`, which also make a layout legal. */
export const legalize = internal.legalize;
/** @deprecated `refine` does this first. */
export const separateLargeBlocks = internal.separateLargeBlocks;
/** @deprecated Only `separateLargeBlocks` gives one. */
export type PartlyLegal = internal.PartlyLegal;
/** @deprecated To use threads, give `solve` a runner of `@floorplan/solver/node`. */
export const tilesFor = internal.tilesFor;
/** @deprecated To use threads, give `solve` a runner of `@floorplan/solver/node`. */
export const assist = internal.assist;

/**
 * Whether the budget leaves enough moves to make an overlapping layout legal, as far as can be told
 * before any are made: any time that is left counts as enough.
 * @deprecated Call `refine`, and see whether its candidate is `legal`.
 */
export function canRefine({ budget, circuit }: Task): boolean {
  const needed = ROUNDS.fewestMovesPerBlock * circuit.blocks.length;
  return !budget.exhausted && budget.movesLeft >= needed;
}
