import { defineProblem, moduleArea, toProblemInput, totalModuleArea } from '@floorplan/core';
import type { ModuleInput, NetInput, Problem, ProblemInput } from '@floorplan/core';
import { followModule } from './constraint-edits.js';

// Each edit gives a new problem, or throws the error that a file with that content would get.

export function changeProblem(problem: Problem, changes: Partial<ProblemInput>): Problem {
  return defineProblem({ ...toProblemInput(problem), ...changes });
}

/** Puts a module in the place of another, or with `undefined` removes that. Pins and constraints follow. */
export function replaceModule(problem: Problem, index: number, module?: ModuleInput): Problem {
  const input = toProblemInput(problem);
  const oldName = problem.modules[index].name;
  const follow = (pin: NetInput['pins'][number]): NetInput['pins'] => {
    const end = typeof pin === 'string' ? { name: pin } : pin;
    if (end.name !== oldName) return [pin];
    return module ? [{ ...end, name: module.name }] : [];
  };
  return defineProblem({
    ...input,
    modules: input.modules.toSpliced(index, 1, ...(module ? [module] : [])),
    nets: input.nets
      ?.map((net) => ({ ...net, pins: net.pins.flatMap(follow) }))
      .filter((net) => net.pins.length > 0),
    constraints: input.constraints?.flatMap((old) => followModule(old, oldName, module?.name)),
  });
}

/** Adds a square of about the mean area, so that it suits the design's units. */
export function addModule(problem: Problem): Problem {
  const { modules } = toProblemInput(problem);
  const taken = new Set([...modules, ...problem.terminals].map(({ name }) => name));
  let number = modules.length + 1;
  while (taken.has(`m${number}`)) number++;
  const side = roundSide(totalModuleArea(problem) / modules.length);
  return changeProblem(problem, {
    modules: [...modules, { name: `m${number}`, width: side, height: side }],
  });
}

export function withFill(problem: Problem, fill?: number): Problem {
  const { modules } = toProblemInput(problem);
  return changeProblem(problem, {
    modules: modules.map((module) => (kindOf(module) === 'soft' ? { ...module, fill } : module)),
  });
}

export type Kind = 'hard' | 'soft' | 'shapes' | 'polygon';

export function kindOf({ area, shapes, polygon }: ModuleInput): Kind {
  if (area !== undefined) return 'soft';
  if (polygon) return 'polygon';
  return shapes ? 'shapes' : 'hard';
}

/** The module as another kind: with its former size of that kind, or else of about the same size. */
export function asKind(
  problem: Problem,
  index: number,
  kind: Kind,
  formerKinds: readonly ModuleInput[] = [],
): ModuleInput {
  const module = problem.modules[index];
  const { name, orientations, halo, boundary, fixed, attributes } = module;
  const freedom = orientations ? { orientations } : { rotatable: module.rotatable };
  const rules = { name, ...freedom, halo, boundary, fixed, attributes };
  const former = formerKinds.findLast((other) => other.name === name && kindOf(other) === kind);
  if (former) {
    const { width, height, area, aspect, fill, shapes, polygon } = former;
    return { ...rules, width, height, area, aspect, fill, shapes, polygon };
  }
  const side = roundSide(moduleArea(module));
  const square = { width: side, height: side };
  const { width: w, height: h } = module.kind === 'hard' ? module.shapes[0] : square;
  const geometry: Record<Kind, Partial<ModuleInput>> = {
    hard: { width: w, height: h },
    soft: { area: moduleArea(module) },
    // prettier-ignore
    shapes: { shapes: [[w, h], [2 * w, h / 2]] },
    // prettier-ignore
    polygon: { polygon: [[0, 0], [w, 0], [w, h / 2], [w / 2, h / 2], [w / 2, h], [0, h]] },
  };
  return { ...rules, ...geometry[kind] };
}

function roundSide(area: number): number {
  return Number(Math.sqrt(area).toPrecision(2));
}
