import type { Task } from '@floorplan/core';
import { ROUNDS } from './parameters.js';

/**
 * Whether the budget leaves enough moves to make an overlapping layout legal, as far as can be told
 * before any are made: any time that is left counts as enough.
 * @deprecated Call `refine`, and see whether its candidate is `legal`.
 */
export function canRefine({ budget, circuit }: Task): boolean {
  const needed = ROUNDS.fewestMovesPerBlock * circuit.blocks.length;
  return !budget.exhausted && budget.movesLeft >= needed;
}
