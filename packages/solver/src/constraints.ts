import {
  defineProblem,
  InputError,
  ORIENTATIONS,
  SIDES,
  toProblemInput,
  totalModuleArea,
} from '@floorplan/core';
import type { ModuleInput, Overrides, Problem, Size } from '@floorplan/core';

export type { FixedPlace } from '@floorplan/core';

/** Rules to add to a problem. */
export type Constraints = Overrides;

const RULES = [
  'outline',
  'whitespace',
  'aspect',
  'spacing',
  'grid',
  'fill',
  'keepouts',
  'fixed',
  ...SIDES,
] as const;

/** A copy of a problem with more rules. Throws an `InputError` if one of them is invalid. */
export function withConstraints(problem: Problem, constraints: Constraints): Problem {
  if (RULES.every((rule) => constraints[rule] === undefined) && constraints.rotate !== false)
    return { ...problem };
  // The nets, which may be millions, cannot change and so need no second check.
  const input = toProblemInput({ ...problem, nets: [] });
  const constrained = defineProblem({
    ...input,
    modules: constrainModules(input.modules, constraints),
    outline: chooseOutline(problem, constraints),
    aspect: constraints.aspect ?? problem.aspect,
    spacing: constraints.spacing ?? problem.spacing,
    grid: constraints.grid ?? problem.grid,
    keepouts: problem.keepouts.concat(constraints.keepouts ?? []),
  });
  return { ...constrained, nets: problem.nets };
}

function chooseOutline(problem: Problem, { outline, whitespace }: Constraints): Size | undefined {
  if (whitespace === undefined) return outline === null ? undefined : (outline ?? problem.outline);
  if (outline) throw new InputError('give an outline or a share of whitespace, not both');
  if (!(Number.isFinite(whitespace) && whitespace >= 0)) {
    throw new InputError(`whitespace must be a number of zero or more, not ${whitespace}`);
  }
  const side = Math.sqrt(totalModuleArea(problem) * (1 + whitespace));
  return { width: side, height: side };
}

function constrainModules(given: readonly ModuleInput[], constraints: Constraints): ModuleInput[] {
  const modules = new Map(given.map((module) => [module.name, { ...module }]));
  const find = (name: string, wish: string): ModuleInput => {
    const module = modules.get(name);
    if (module) return module;
    throw new InputError(`cannot ${wish}: there is no module ${JSON.stringify(name)}`);
  };

  for (const side of SIDES) {
    for (const name of constraints[side] ?? []) {
      const module = find(name, `put a module on the ${side} side`);
      module.boundary = [...(module.boundary ?? []), side];
    }
  }
  const fixedNames = new Set<string>();
  for (const { name, ...place } of constraints.fixed ?? []) {
    if (fixedNames.has(name)) throw new InputError(`${JSON.stringify(name)} is fixed twice`);
    fixedNames.add(name);
    find(name, 'fix a module').fixed = place;
  }
  if (constraints.fill !== undefined) {
    const soft = [...modules.values()].filter(({ area }) => area !== undefined);
    if (soft.length === 0) throw new InputError('fill applies to soft modules, and there are none');
    for (const module of soft) module.fill = constraints.fill;
  }
  if (constraints.rotate === false) {
    for (const module of modules.values()) forbidTurns(module);
  }
  return [...modules.values()];
}

/** A module that lists its orientations keeps those that leave its width and height as they are. */
function forbidTurns(module: ModuleInput): void {
  if (!module.orientations) {
    module.rotatable = false;
  } else if (!module.fixed) {
    module.orientations = module.orientations.filter((way) => ORIENTATIONS.indexOf(way) % 2 === 0);
    if (module.orientations.length > 0) return;
    throw new InputError(`${JSON.stringify(module.name)} has only orientations that turn it`);
  }
}
