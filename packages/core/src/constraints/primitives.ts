import { SIDE_BITS, SIDES, TOLERANCE, type Side } from '../geometry/geometry.js';
import type { Problem } from '../model/problem.js';
import { sideHeldBy } from './kinds/boundary.js';
import { LENGTH_ALONG, LOW, type Relation } from './relation.js';
import { compileConstraints, type Requirement } from './requirement.js';

/** Modules that must have the same size. */
export interface SizeGroup {
  readonly modules: readonly number[];
  readonly requirements: readonly Requirement[];
}

/** A problem's constraints, in the three forms that a search knows. */
export interface Primitives {
  /** By module, the sides that it must touch, as `SIDE_BITS`. */
  readonly sides: Uint8Array;
  readonly sizeGroups: readonly SizeGroup[];
  /** All that is more than a side, and that the outline does not assure. */
  readonly requirements: readonly Requirement[];
}

/** By module, the sides that it must touch, be it by its own `boundary` or by a constraint. */
export function requiredSides(problem: Problem): Side[][] {
  const { sides } = toPrimitives(problem);
  return Array.from(sides, (bits) => SIDES.filter((side) => bits & SIDE_BITS[side]));
}

export function toPrimitives(problem: Problem): Primitives {
  const frame = problem.modules.length;
  const sides = new Uint8Array(frame);
  const groupOf = new Map<number, SizeGroup>();
  const requirements: Requirement[] = [];

  const link = (requirement: Requirement, ...modules: number[]): void => {
    const parts = modules.map(
      (module) => groupOf.get(module) ?? { modules: [module], requirements: [] },
    );
    if (parts[0] === parts[1]) return;
    const group = {
      modules: parts.flatMap((part) => part.modules),
      requirements: [...new Set([...parts.flatMap((part) => part.requirements), requirement])],
    };
    for (const module of group.modules) groupOf.set(module, group);
  };

  for (const requirement of compileConstraints(problem)) {
    const certain = requirement.isRequired ? requirement.fixedClauses?.flat() : undefined;
    let isMoreThanSides = !certain;
    for (const relation of certain ?? []) {
      const side = sideHeldBy(relation, frame);
      if (side) sides[relation.to.box] |= SIDE_BITS[side];
      else isMoreThanSides = true;
      if (relation.type === 'length') link(requirement, relation.from.box, relation.to.box);
    }
    const isAssured = requirement.fixedClauses?.flat().every((own) => holdsInOutline(own, problem));
    if (isMoreThanSides && !isAssured) requirements.push(requirement);
  }
  return { sides, sizeGroups: [...new Set(groupOf.values())], requirements };
}

/** Whether a relation bounds a module's place no more than the outline does. */
function holdsInOutline(relation: Relation, { modules, outline }: Problem): boolean {
  const { type, axis, from, least, most } = relation;
  const length = outline?.[LENGTH_ALONG[axis]] ?? Infinity;
  const isFromOrigin = type === 'distance' && from.box === modules.length && from.anchor === LOW;
  return isFromOrigin && least <= 0 && most >= length * (1 - TOLERANCE / 4);
}
