import { mirrorLine, missOf } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import { sizesDiffer, type TiedClause } from '../floor/ties.js';
import { LEGALIZING } from '../parameters.js';
import { separateAlong } from './longest-paths.js';

/** Slides the blocks apart, and into their required relations and as many preferences as it can. */
export function slideWithPreferences(floor: Floor): boolean {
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
    (own) => own.tie.isRequired || (own.miss < LEGALIZING.nearMiss * unit && hasSizes(own)),
  );
}

/** First along one axis and then along the other, in either order. */
export function slideApart(floor: Floor, held: readonly TiedClause[]): boolean {
  const { x, y } = floor;
  const restore = floor.checkpoint();
  for (const [first, second] of [
    [x, y],
    [y, x],
  ]) {
    if (
      separateAlong(floor, first, held, true) &&
      separateAlong(floor, second, held, false) &&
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
