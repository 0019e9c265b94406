import type { Task } from '@floorplan/core';
import { Cost, pow } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { TiedClause } from '../floor/ties.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { EXCHANGE, LEGALIZING } from '../parameters.js';
import { evict } from './evict.js';
import { exchangeForShorter } from './exchange.js';
import { clausesInReach, slideApart, slideWithPreferences } from './slide-apart.js';

export interface LegalizeSettings {
  /** From 0 to 1, and it rises as the budget is spent: how readily blocks are evicted and preferences given up. */
  readonly urgency?: number;
  /** Keeps the blocks' order and shapes, and spends nothing. That mends only small faults. */
  readonly onlySlides?: boolean;
  /** A try has failed before. Pressing the walls in again would renew the jams among its ties. */
  readonly isRetry?: boolean;
}

/**
 * Makes a floor legal with little change to it: it relaxes, its jams are repaired, and it is then
 * slid apart exactly. Once the budget is spent, it is only slid.
 *
 * The blocks must be where `Axis.allowed` lets them be, and they end so. If it returns true, no two
 * items overlap and every required relation holds, within the floor's tolerance; the aspect range is
 * left to `layoutInProportion`. If not, the floor is the least strained that it has found.
 */
export function* legalize(
  task: Task,
  floor: Floor,
  { urgency: leastUrgency = 0, onlySlides = false, isRetry = false }: LegalizeSettings = {},
): Generator<undefined, boolean, void> {
  if (onlySlides) return slideWithPreferences(floor);
  const { objective, terms } = task;
  const budget = task.budget.portion(1);
  let best: { energy: number; restore: () => void } | undefined;
  let clauses = clausesInReach(floor);
  let hasGivenUp = false;
  for (let repairs = 0; clauses && !budget.exhausted; repairs++) {
    const first = new Relaxation(floor, clauses, budget);
    if (repairs === 0 && !(isRetry && floor.ties)) yield* first.compact(new Cost(objective, terms));
    const relaxation = yield* untangle({ ...task, budget }, floor, clauses, first);
    if (!relaxation) return true;
    const { energy } = relaxation;
    const hasEased = !best || energy < LEGALIZING.eased * best.energy;
    if (!best || energy < best.energy) best = { energy, restore: floor.checkpoint() };
    if (repairs === LEGALIZING.mostRepairs) break;

    const urgency = Math.min(1, leastUrgency + budget.progress);
    if (urgency < LEGALIZING.urgency.toEvict) break;
    const obstructions = urgency < LEGALIZING.urgency.toGiveUp ? [] : relaxation.obstructions;
    const isEvictionBetter =
      hasEased && !hasGivenUp && energy > LEGALIZING.nearlyAtRest * floor.unit ** 2;
    const mayEvict = obstructions.length === 0 || isEvictionBetter;
    if (mayEvict && (yield* evict(task, floor, relaxation.strain, urgency))) {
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
  return budget.exhausted && slideWithPreferences(floor);
}

/** Tries again and again, from no urgency up to the utmost. */
export function* legalizeAtLast(
  task: Task,
  floor: Floor,
  hasFailed = false,
): Generator<undefined, boolean, void> {
  for (let tries = 0; tries <= LEGALIZING.mostRepairs; tries++) {
    const urgency = tries / LEGALIZING.mostRepairs;
    if (yield* legalize(task, floor, { urgency, isRetry: hasFailed || tries > 0 })) return true;
    if (task.budget.exhausted) break;
  }
  return false;
}

/** Relaxes, and shortens the rows that jam for as long as that eases them. Returns the jam that is left, if any. */
function* untangle(
  task: Task,
  floor: Floor,
  clauses: readonly TiedClause[],
  first: Relaxation,
): Generator<undefined, Relaxation | undefined, void> {
  let relaxation = first;
  for (let toBeat = Infinity, fruitless = 0; ; fruitless++) {
    if (yield* comesApart(floor, clauses, relaxation, relaxation !== first)) return undefined;
    if (relaxation.energy < toBeat) [toBeat, fruitless] = [LEGALIZING.eased * relaxation.energy, 0];
    const isOver = fruitless === EXCHANGE.patience || task.budget.exhausted;
    if (isOver || !exchangeForShorter(task, floor, relaxation.strain)) return relaxation;
    relaxation = new Relaxation(floor, clauses, task.budget);
  }
}

/** Sliding often finishes the job long before the springs are at rest. */
function* comesApart(
  floor: Floor,
  clauses: readonly TiedClause[],
  relaxation: Relaxation,
  isBrief: boolean,
): Generator<undefined, boolean, void> {
  const nearly = LEGALIZING.nearlyAtRest * floor.unit ** 2;
  const gap = LEGALIZING.gap * floor.unit;
  for (const [enough, clearance] of [
    [nearly, 0],
    [(gap / 2) ** 2, gap],
    [(floor.tolerance / 8) ** 2, 0],
  ]) {
    yield* relaxation.settle(
      enough,
      clearance,
      isBrief ? LEGALIZING.surelyJammed * floor.unit ** 2 : Infinity,
    );
    if (clearance === 0 && relaxation.energy > nearly) return false;
    for (const axis of [floor.x, floor.y])
      axis.length = Math.min(axis.longest, axis.roundUp(axis.length));
    if (slideApart(floor, clauses)) return true;
  }
  return false;
}
