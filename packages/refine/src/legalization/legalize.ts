import { Cost, type Task } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { TiedClause } from '../floor/ties.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { evict, type Eviction } from './evict.js';
import { clausesInReach, legalizeQuickly, slideApart } from './slide-apart.js';

/** In typical blocks. With more energy left, sliding has no chance. */
const NEARLY_AT_REST = 1e-6;
/** In typical block sides. */
const CLEARANCE = 1e-4;
/** Annealing clears most jams for far less wire than an eviction costs, so it gets the first tries. */
const URGENCY_TO_EVICT = 0.05;
/** From this urgency on, a preference that stands in the way of a legal floor is given up. */
const URGENCY_TO_GIVE_UP = 0.15;
/** The springs make room for a block that lands on others. The more urgent, the more are moved, and the more they may overlap. */
const nearby = (urgency: number): Eviction => ({
  share: 0.35 * urgency,
  candidates: 4,
  places: 400,
  distancePrice: 0.01,
  mostPrice: 0.4 / (1 - urgency) ** 2,
});
/** A repair has helped if it leaves less than this share of the energy. */
const EASED = 0.7;
const MOST_REPAIRS = 8;

/**
 * Makes a floor legal with little change to it: it relaxes, and is then slid apart exactly. A jam
 * is repaired by evicting blocks or by giving up preferences, the more readily the more urgent it
 * is, from 0 to 1. If that fails, only the crowded part still overlaps.
 */
export function* legalize(
  task: Task,
  floor: Floor,
  leastUrgency: number,
): Generator<undefined, boolean, void> {
  const { objective, terms } = task;
  const budget = task.budget.portion(1);
  let best: { energy: number; restore: () => void } | undefined;
  let clauses = clausesInReach(floor);
  let hasGivenUp = false;
  for (let repairs = 0; clauses && !budget.exhausted; repairs++) {
    const relaxation = new Relaxation(floor, clauses, budget);
    if (repairs === 0) yield* relaxation.compact(new Cost(objective, terms));
    if (yield* comesApart(floor, clauses, relaxation)) return true;
    const { energy } = relaxation;
    const hasEased = !best || energy < EASED * best.energy;
    if (!best || energy < best.energy) best = { energy, restore: floor.checkpoint() };
    if (repairs === MOST_REPAIRS) break;

    const urgency = Math.min(1, leastUrgency + budget.progress);
    if (urgency < URGENCY_TO_EVICT) break;
    const obstructions = urgency < URGENCY_TO_GIVE_UP ? [] : relaxation.obstructions;
    const isEvictionBetter = hasEased && !hasGivenUp && energy > NEARLY_AT_REST * floor.unit ** 2;
    const mayEvict = obstructions.length === 0 || isEvictionBetter;
    if (mayEvict && (yield* evict(task, floor, relaxation.strain, nearby(urgency)))) {
      clauses = clausesInReach(floor);
      continue;
    }
    if (obstructions.length === 0) break;
    const dropped = obstructions.slice(0, Math.ceil(pow(urgency, 4) * obstructions.length));
    clauses = clauses.filter((clause) => !dropped.includes(clause));
    best = undefined;
    hasGivenUp = true;
  }
  best?.restore();
  floor.confine();
  return budget.exhausted && legalizeQuickly(floor);
}

/** Sliding often finishes the job long before the springs are at rest. */
function* comesApart(
  floor: Floor,
  clauses: readonly TiedClause[],
  relaxation: Relaxation,
): Generator<undefined, boolean, void> {
  const nearly = NEARLY_AT_REST * floor.unit ** 2;
  // Springs end a hair too short, which adds up along a full row, unless they aim at a small gap.
  const gap = CLEARANCE * floor.unit;
  for (const [enough, clearance] of [
    [nearly, 0],
    [(gap / 2) ** 2, gap],
    [(floor.tolerance / 8) ** 2, 0],
  ]) {
    yield* relaxation.settle(enough, clearance);
    if (clearance === 0 && relaxation.energy > nearly) return false;
    for (const axis of [floor.x, floor.y])
      axis.length = Math.min(axis.longest, axis.roundUp(axis.length));
    if (slideApart(floor, clauses)) return true;
  }
  return false;
}
