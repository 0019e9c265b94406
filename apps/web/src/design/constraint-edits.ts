import { constraintForms, constraintMembers, totalModuleArea } from '@floorplan/core';
import type { Constraint, ConstraintForm, Parameter, Problem } from '@floorplan/core';

// These know a kind of constraint only by its form, so a new kind needs nothing here.

export type Values = Readonly<Record<string, unknown>>;

export const valuesOf = (constraint: Constraint): Values => ({ ...constraint });

export function formOf(kind: string): ConstraintForm {
  return constraintForms.find((form) => form.kind === kind) as ConstraintForm;
}

const isOptional = (parameter: Parameter): boolean =>
  'optional' in parameter && parameter.optional === true;

/** A valid constraint to start from: on the first modules, and as large as the chip. */
export function sampleConstraint(problem: Problem, form: ConstraintForm): Constraint {
  const free = problem.modules.map(({ name }) => name);
  const { width, height } = problem.outline ?? { width: Infinity, height: Infinity };
  const side = Number(Math.sqrt(2 * totalModuleArea(problem)).toPrecision(2));
  const gaps = [side / 10];
  const sampleOf = (parameter: Parameter): unknown => {
    if (parameter.type === 'gap') return gaps.pop();
    if (isOptional(parameter) && free.length < problem.modules.length) return undefined;
    switch (parameter.type) {
      case 'modules':
        return free.splice(0, 2);
      case 'pairs':
        return free.length < 2 ? [] : [free.splice(0, 2)];
      case 'position':
        return 0;
      case 'length':
        return Math.min(side, width, height);
      case 'choice':
        return parameter.choices[0];
      case 'choices':
        return [parameter.choices[0]];
    }
  };
  const values = Object.entries(form.parameters).map(([key, type]) => [key, sampleOf(type)]);
  return { kind: form.kind, ...Object.fromEntries(values) } as Constraint;
}

/**
 * The constraint once a module has another name, or is gone. A pair goes with either of its
 * modules, and the constraint with the last that it needs.
 */
export function followModule(
  constraint: Constraint,
  oldName: string,
  newName: string | undefined,
): Constraint[] {
  const follow = (names: readonly string[]): string[] =>
    names.flatMap((name) => (name === oldName ? (newName ?? []) : name));
  const values = { ...valuesOf(constraint) };
  for (const [key, parameter] of Object.entries(formOf(constraint.kind).parameters)) {
    const value = values[key];
    if (!Array.isArray(value) || parameter.type === 'choices') continue;
    const kept =
      parameter.type === 'pairs'
        ? value.map(follow).filter((pair) => pair.length === 2)
        : follow(value);
    if (kept.length === 0 && !isOptional(parameter)) return [];
    values[key] = kept;
  }
  const followed = { ...constraint, ...values };
  return constraintMembers(followed).length > 0 ? [followed] : [];
}
