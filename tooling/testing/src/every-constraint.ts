import { constraintForms } from '@floorplan/core';
import type { Constraint, Parameter, ProblemInput } from '@floorplan/core';

function sampleOf(parameter: Parameter, names: readonly string[]): unknown {
  switch (parameter.type) {
    case 'modules':
      return names.slice(0, 2);
    case 'pairs':
      return [names.slice(2)];
    case 'position':
      return 1;
    case 'length':
      return 20;
    case 'gap':
      return 3;
    case 'choice':
      return parameter.choices[0];
    case 'choices':
      return [parameter.choices[0]];
  }
}

/**
 * A problem with each kind of constraint, of which every second is a preference, and with a halo,
 * orientations and a T-shape. Each constraint has its own modules: `KIND0` to `KIND3`.
 */
export function withEveryConstraint(): ProblemInput {
  const namesOf = (kind: string): string[] => [0, 1, 2, 3].map((index) => kind + index);
  const constraints = constraintForms.map(({ kind, parameters }, index) => {
    const values = Object.entries(parameters).map(([key, parameter]) => [
      key,
      sampleOf(parameter, namesOf(kind)),
    ]);
    const strength = index % 2 === 1 && { required: false };
    return { kind, ...Object.fromEntries(values), ...strength } as Constraint;
  });
  const members = constraintForms.flatMap(({ kind }) => namesOf(kind));
  return {
    version: 1,
    name: 'every-constraint',
    modules: [
      { name: 'ram', width: 6, height: 4, orientations: ['FS', 'FN'], halo: [2, 1, 0, 1] },
      // prettier-ignore
      { name: 'tee', polygon: [[0, 0], [9, 0], [9, 3], [6, 3], [6, 8], [3, 8], [3, 3], [0, 3]] },
      ...members.map((name) => ({ name, width: 4, height: 3 })),
    ],
    constraints,
  };
}
