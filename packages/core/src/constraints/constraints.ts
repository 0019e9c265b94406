import type { Problem } from '../model/problem.js';
import type { ConstraintForm, Parameter } from './constraint-kind.js';
import { ownBoundaries } from './kinds/boundary.js';
import { kindOf, KINDS, type Constraint } from './kinds/index.js';
import { formatNames } from './scene.js';

/** Every kind of constraint, with its parameters. */
export const constraintForms: readonly ConstraintForm[] = KINDS;

/** A problem's `constraints`, and after them those that its modules state themselves. */
export function listConstraints({ constraints = [], modules }: Problem): Constraint[] {
  return [...constraints, ...ownBoundaries(modules)];
}

export const isRequired = (constraint: Constraint): boolean => constraint.required !== false;

function valuesOf(constraint: Constraint, ...types: Parameter['type'][]): string[] {
  const values = new Map<string, unknown>(Object.entries(constraint));
  return Object.entries(kindOf(constraint).parameters)
    .filter(([, { type }]) => types.includes(type))
    .flatMap(([key, { type }]) =>
      [values.get(key) ?? []]
        .flat(2)
        .map((value) => (type === 'gap' ? `${key} ${value}` : `${value}`)),
    );
}

/** The names of the modules that a constraint is about. */
export function constraintMembers(constraint: Constraint): string[] {
  return valuesOf(constraint, 'modules', 'pairs');
}

/** As messages name it: `align (bottom) of "a", "b"`. */
export function describeConstraint(constraint: Constraint): string {
  const details = valuesOf(constraint, 'choice', 'choices', 'position', 'length', 'gap').join(', ');
  return `${constraint.kind}${details && ` (${details})`} of ${formatNames(constraintMembers(constraint))}`;
}
