import { shapePolygon } from '../geometry/shape.js';
import type { Module, Net } from './bare-problem.js';
import type { ModuleInput, NetInput, Problem, ProblemInput } from './problem.js';

/** The inverse of `defineProblem`: a problem as users write it, with the defaults left out. */
export function toProblemInput(problem: Problem): ProblemInput {
  const { name, outline, aspect, spacing, grid, keepouts, modules, terminals, nets } = problem;
  return withoutBlanks<ProblemInput>({
    version: 1,
    name,
    outline,
    aspect,
    spacing,
    grid,
    keepouts,
    modules: modules.map(toModuleInput),
    terminals,
    nets: nets.map((net) => toNetInput(net, problem)),
    constraints: problem.constraints,
    attributes: problem.attributes,
  });
}

function withoutBlanks<T extends object>(object: T): T {
  const isBlank = (value: unknown): boolean =>
    value === undefined || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(object).filter(([, value]) => !isBlank(value))) as T;
}

function toModuleInput(module: Module): ModuleInput {
  const { name, rotatable, orientations, halo, boundary, fixed, attributes } = module;
  return withoutBlanks({
    name,
    ...toShapeInput(module),
    rotatable: rotatable || orientations ? undefined : false,
    orientations,
    halo: halo?.every((length) => length === halo[0]) ? halo[0] : halo,
    boundary,
    fixed: fixed?.orientation === 'N' ? { x: fixed.x, y: fixed.y } : fixed,
    attributes,
  });
}

function toShapeInput(module: Module): Omit<ModuleInput, 'name'> {
  if (module.kind === 'soft')
    return { area: module.area, aspect: module.aspect, fill: module.fill };
  const { shapes } = module;
  if (shapes.length > 1) return { shapes: shapes.map(({ width, height }) => [width, height]) };
  const [shape] = shapes;
  if (shape.notch || shape.polygon) return { polygon: shapePolygon(shape, { x: 0, y: 0 }) };
  return { width: shape.width, height: shape.height };
}

function toNetInput(net: Net, { modules, terminals }: Problem): NetInput {
  const modulePins = net.pins.map(({ module, x, y }) => {
    const { name } = modules[module];
    return x === 0 && y === 0 ? name : { name, offset: [x, y] as const };
  });
  return {
    ...(net.name === undefined ? {} : { name: net.name }),
    pins: [...modulePins, ...net.terminals.map((index) => terminals[index].name)],
    ...(net.weight === 1 ? {} : { weight: net.weight }),
    ...(net.attributes && { attributes: net.attributes }),
  };
}
