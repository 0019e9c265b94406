import { isPolygonal, listConstraints } from '@floorplan/core';
import type { Module, Objective, Problem } from '@floorplan/core';
import { formatNames } from '@floorplan/core/internal';
import { WIRES } from './parameters.js';

const MODULE_FEATURES: readonly [string, (module: Module) => boolean][] = [
  ['soft modules', ({ kind }) => kind === 'soft'],
  ['modules that are not rectangles', isPolygonal],
  ['halos', ({ halo }) => halo?.some(Boolean) ?? false],
  [
    'fixed modules with several shapes',
    (module) => !!module.fixed && module.kind === 'hard' && module.shapes.length > 1,
  ],
];

const CHIP_TERMS = ['area', 'width', 'height'];

function featureOfProblem(problem: Problem): string | undefined {
  const { modules, grid, keepouts, spacing = { x: 0, y: 0 } } = problem;
  for (const [feature, hasIt] of MODULE_FEATURES) {
    const names = modules.filter(hasIt).map(({ name }) => name);
    if (names.length > 0) return `${feature}, such as ${formatNames(names.slice(0, 1))}`;
  }
  if (grid) return 'a grid';
  const [constraint] = listConstraints(problem);
  if (constraint) return `${constraint.kind} constraints`;
  const isThin = keepouts.some(({ width, height }) => width <= spacing.x || height <= spacing.y);
  return isThin ? 'a keep-out that is no larger than the spacing' : undefined;
}

function featureOfObjective(
  problem: Problem,
  { objective, terms = {} }: Objective,
): string | undefined {
  if (objective === 'balanced')
    return 'the balanced objective: choose area, or wirelength in an outline';
  const mayAdd = objective === 'wirelength' ? [objective] : CHIP_TERMS;
  const term = Object.keys(terms).find((name) => terms[name] > 0 && !mayAdd.includes(name));
  if (term) return `the cost term ${JSON.stringify(term)} beside ${objective}`;
  if (objective !== 'wirelength') return undefined;
  if (!problem.outline) return 'wirelength without an outline';
  const isLarge = problem.modules.length > WIRES.mostModules;
  return isLarge ? `the wirelength of more than ${WIRES.mostModules} modules` : undefined;
}

/** Why no optimum can be proven and no bound given, or undefined if they can. */
export function declinesProof(problem: Problem, objective: Objective): string | undefined {
  const feature = featureOfProblem(problem) ?? featureOfObjective(problem, objective);
  return feature && `an exact search cannot take ${feature}`;
}
