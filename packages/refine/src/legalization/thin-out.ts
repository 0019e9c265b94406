import type { Task } from '@floorplan/core';
import type { Floor } from '../floor/floor.js';
import { evict, type Eviction } from './evict.js';
import { clausesInReach, slideApart } from './slide-apart.js';

const TO_FREE_ROOM: Eviction = {
  share: 1,
  candidates: 1,
  places: 1000,
  distancePrice: 1e-4,
  mostPrice: 0.02,
};
/** A floor whose rows are too long by more typical block sides is too crowded to thin out. */
const THINNING = { mostRounds: 20, mostExcess: 0.1 };

/**
 * Moves a block from each row and column that is too long into free room, however far off, until the
 * rest slide apart. It costs wire, but needs no relaxing, and so is the last resort.
 */
export function* thinOut(
  task: Task,
  floor: Floor,
): Generator<undefined, boolean, void> {
  for (let round = 0; round < THINNING.mostRounds && !task.budget.exhausted; round++) {
    const clauses = clausesInReach(floor);
    if (!clauses) return false;
    const excess = new Float64Array(floor.itemCount);
    if (slideApart(floor, clauses, excess)) return true;
    if (excess.some((own) => own > THINNING.mostExcess * floor.unit)) return false;
    const isInLongRow = excess.map((own) => Number(own > floor.tolerance));
    if (!(yield* evict(task, floor, isInLongRow, TO_FREE_ROOM))) return false;
  }
  return false;
}
