import { Cost, mirrorLine, missOf, type Task } from '@floorplan/core';
import type { Floor } from '../floor/floor.js';
import { sizesDiffer, type TiedClause } from '../floor/ties.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { evict, type Eviction } from './evict.js';
import { spread } from './spread.js';

/** In typical blocks. With more energy left, sliding has no chance. */
const NEARLY_AT_REST = 1e-6;
/** In typical block sides. */
const CLEARANCE = 1e-4;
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
const TO_FREE_ROOM: Eviction = {
  share: 1,
  candidates: 1,
  places: 1000,
  distancePrice: 1e-4,
  mostPrice: 0.02,
};
/** A floor whose rows are too long by more typical block sides is too crowded to thin out. */
const THINNING = { mostRounds: 20, mostExcess: 0.1 };
/** A repair has helped if it leaves less than this share of the energy. */
const EASED = 0.7;
const MOST_REPAIRS = 8;
/** In typical block sides: a preference that is missed by more is no matter of shifting. */
const NEAR_MISS = 0.5;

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
  const { objective, terms, random } = task;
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
    const obstructions = urgency < URGENCY_TO_GIVE_UP ? [] : relaxation.obstructions;
    const isEvictionBetter = hasEased && !hasGivenUp && energy > NEARLY_AT_REST * floor.unit ** 2;
    const mayEvict = obstructions.length === 0 || isEvictionBetter;
    if (mayEvict && evict(floor, relaxation.strain, nearby(urgency), random)) {
      clauses = clausesInReach(floor);
      continue;
    }
    if (obstructions.length === 0) break;
    const dropped = obstructions.slice(0, Math.ceil(urgency ** 4 * obstructions.length));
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

/** Only slides the blocks apart, keeping their order, and into as many of their relations as it can. */
export function legalizeQuickly(floor: Floor): boolean {
  const clauses = clausesInReach(floor);
  if (!clauses) return false;
  if (slideApart(floor, clauses)) return true;
  const held = clauses.filter(({ tie }) => tie.isRequired);
  const restore = floor.checkpoint();
  const fits = (more: readonly TiedClause[]): boolean => {
    restore();
    return slideApart(floor, [...held, ...more]);
  };
  // Few preferences stand in the way, and halving finds them in few tries.
  const admit = (some: readonly TiedClause[]): void => {
    const middle = some.length >> 1;
    for (const part of middle > 0 ? [some.slice(0, middle), some.slice(middle)] : []) {
      if (fits(part)) held.push(...part);
      else admit(part);
    }
  };
  if (held.length === clauses.length || !fits([])) return false;
  admit(clauses.filter(({ tie }) => !tie.isRequired));
  return fits([]);
}

/**
 * Moves a block from each row and column that is too long into free room, however far off, until the
 * rest slide apart. It costs wire, but needs no relaxing, and so is the last resort.
 */
export function* thinOut(
  { budget, random }: Task,
  floor: Floor,
): Generator<undefined, boolean, void> {
  for (let round = 0; round < THINNING.mostRounds && !budget.exhausted; round++) {
    const clauses = clausesInReach(floor);
    if (!clauses) return false;
    const excess = new Float64Array(floor.itemCount);
    if (slideApart(floor, clauses, excess)) return true;
    if (excess.some((own) => own > THINNING.mostExcess * floor.unit)) return false;
    const isInLongRow = excess.map((own) => Number(own > floor.tolerance));
    if (!evict(floor, isInLongRow, TO_FREE_ROOM, random)) return false;
    yield;
  }
  return false;
}

/** All required clauses and the nearly met preferences; undefined if sizes differ that must not. */
function clausesInReach({ ties, unit, tolerance }: Floor): TiedClause[] | undefined {
  if (!ties) return [];
  const clauses = ties.list();
  const hasSizes = ({ clause }: TiedClause): boolean => !sizesDiffer(clause, ties.boxes, tolerance);
  if (clauses.some((own) => own.tie.isRequired && !hasSizes(own))) return undefined;
  return clauses.filter(
    (own) => own.tie.isRequired || (own.miss < NEAR_MISS * unit && hasSizes(own)),
  );
}

/** First along one axis and then along the other, in either order. */
function slideApart(floor: Floor, held: readonly TiedClause[], excess?: Float64Array): boolean {
  const { x, y } = floor;
  const restore = floor.checkpoint();
  for (const [first, second] of [
    [x, y],
    [y, x],
  ]) {
    if (
      spread(floor, first, held, true, excess) &&
      spread(floor, second, held, false, excess) &&
      holds(floor, held)
    ) {
      return true;
    }
    restore();
  }
  return false;
}

/** Relations between what cannot move, and mirrors on a grid, may be missed though the sliding ends well. */
function holds({ ties, tolerance }: Floor, held: readonly TiedClause[]): boolean {
  if (!ties) return true;
  ties.followAll();
  return held.every(({ tie, clause }) => {
    const isMirror = clause.some(({ type }) => type === 'mirror');
    const kin = isMirror ? held.filter((own) => own.tie === tie).map((own) => own.clause) : [];
    return missOf(clause, ties.boxes, mirrorLine(kin, ties.boxes)) <= 2 * tolerance;
  });
}
