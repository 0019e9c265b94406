import { mirrorLine, missOf } from '@floorplan/core';
import type { Floor } from '../floor/floor.js';
import { sizesDiffer, type TiedClause } from '../floor/ties.js';
import { spread } from './spread.js';

/** In typical block sides: a preference that is missed by more is no matter of shifting. */
const NEAR_MISS = 0.5;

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

/** All required clauses and the nearly met preferences; undefined if sizes differ that must not. */
export function clausesInReach({ ties, unit, tolerance }: Floor): TiedClause[] | undefined {
  if (!ties) return [];
  const clauses = ties.list();
  const hasSizes = ({ clause }: TiedClause): boolean => !sizesDiffer(clause, ties.boxes, tolerance);
  if (clauses.some((own) => own.tie.isRequired && !hasSizes(own))) return undefined;
  return clauses.filter(
    (own) => own.tie.isRequired || (own.miss < NEAR_MISS * unit && hasSizes(own)),
  );
}

/** First along one axis and then along the other, in either order. Where that fails, `excess` is as `spread` leaves it. */
export function slideApart(
  floor: Floor,
  held: readonly TiedClause[],
  excess?: Float64Array,
): boolean {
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
