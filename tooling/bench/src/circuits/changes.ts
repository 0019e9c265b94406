import { defineProblem, moduleArea, toProblemInput, totalModuleArea } from '@floorplan/core';
import type { Constraint, PlacedModule, Placement, Problem, ProblemInput } from '@floorplan/core';
import { withConstraints } from '@floorplan/solver';

const changed = (problem: Problem, changes: Partial<ProblemInput>): Problem =>
  defineProblem({ ...toProblemInput(problem), ...changes });
export const constrained = (problem: Problem, constraints: Constraint[]): Problem =>
  changed(problem, { constraints });

const sideOf = (problem: Problem): number => Math.sqrt(totalModuleArea(problem));
const tinyIn = (problem: Problem): number => 1e-6 * sideOf(problem);

export function wholeRegion(problem: Problem, required: boolean): Problem {
  const { width, height } = problem.outline ?? {
    width: 20 * sideOf(problem),
    height: 20 * sideOf(problem),
  };
  const modules = [problem.modules[1].name];
  return constrained(problem, [{ kind: 'region', modules, x: 0, y: 0, width, height, required }]);
}

export function optionalOrder(problem: Problem): Problem {
  const modules = problem.modules.slice(1, 3).map(({ name }) => name);
  return constrained(problem, [
    { kind: 'order', direction: 'left-to-right', modules, required: false },
  ]);
}

export const oneOnLeft = (problem: Problem): Problem =>
  withConstraints(problem, { left: [problem.modules[1].name] });

export function tinyKeepout(problem: Problem, times: number): Problem {
  const [place, length] = [sideOf(problem) / 3, tinyIn(problem)];
  const keepout = { x: place, y: place, width: length, height: length };
  return withConstraints(problem, { keepouts: Array.from({ length: times }, () => keepout) });
}

export const tinySpacing = (problem: Problem): Problem =>
  withConstraints(problem, { spacing: { x: tinyIn(problem), y: tinyIn(problem) } });

export const tinyHalos = (problem: Problem): Problem =>
  changed(problem, {
    modules: toProblemInput(problem).modules.map((module) => ({
      ...module,
      halo: tinyIn(problem),
    })),
  });

/** For problems of plain rectangles, terminals and an outline. */
export function scaled(problem: Problem, factor: number): Problem {
  const isLength = /^(x|y|width|height)$/;
  const { modules, terminals, outline } = toProblemInput(problem);
  const lengths = JSON.stringify({ modules, terminals, outline }, (key, value: unknown) =>
    isLength.test(key) ? Number(value) * factor : value,
  );
  return changed(problem, JSON.parse(lengths) as Partial<ProblemInput>);
}

const PREFERENCES = 10;

const spreadOver = <Item>(items: readonly Item[]): Item[] =>
  Array.from(
    { length: PREFERENCES },
    (_, at) => items[Math.floor(((at + 0.5) * items.length) / PREFERENCES)],
  );

/** Regions of twice their modules' sides, which this floorplan meets. */
export function regionsMetBy(floorplan: Placement): Constraint[] {
  return spreadOver(floorplan).map(({ name, x, y, width, height }) => ({
    kind: 'region',
    modules: [name],
    required: false,
    ...{ x: Math.max(0, x - width / 2), y: Math.max(0, y - height / 2) },
    ...{ width: 2 * width, height: 2 * height },
  }));
}

/** Pairs that abut in this floorplan. */
export function contactsMetBy(floorplan: Placement): Constraint[] {
  const isRightOf = (a: PlacedModule, b: PlacedModule): boolean =>
    a.x + a.width === b.x && a.y < b.y + b.height && b.y < a.y + a.height;
  const pairs = floorplan.flatMap((a) => {
    const b = floorplan.find((other) => isRightOf(a, other));
    return b ? [[a.name, b.name]] : [];
  });
  return spreadOver(pairs).map((modules) => ({ kind: 'abut', modules, required: false }));
}

/** With a copy of the module of median area, which one net joins to that. */
export function oneMoreModule(problem: Problem): Problem {
  const { modules, nets = [] } = toProblemInput(problem);
  const byArea = problem.modules.toSorted((a, b) => moduleArea(a) - moduleArea(b));
  const model = byArea[byArea.length >> 1];
  const twin = { ...modules[problem.modules.indexOf(model)], name: 'added' };
  return changed(problem, {
    modules: [...modules, twin],
    nets: [...nets, { pins: [twin.name, model.name] }],
  });
}

/** For plain rectangles: the first module is a tenth wider. */
export function oneGrown(problem: Problem): Problem {
  const [first, ...others] = toProblemInput(problem).modules;
  return changed(problem, { modules: [{ ...first, width: 1.1 * (first.width ?? 0) }, ...others] });
}
