import type { Module, Problem } from '@floorplan/core';

/** The contest allows 1% less area. Our check allows a millionth more, which must stay within that. */
const AREA_SHARE = 0.99001;
/** It allows any aspect, but a search needs limits, and wider ones give it worse floorplans. */
const ASPECT = [1 / 10, 10] as const;

/** A FloorSet case as the ICCAD 2026 contest judges it, and not as its reference layout was made. */
export function withContestFreedoms(problem: Problem): Problem {
  const hard = new Set(
    problem.modules.filter(({ kind }) => kind === 'hard').map(({ name }) => name),
  );
  // With less area, these could not have the shape of their hard twins.
  const twins = new Set(
    problem.constraints?.flatMap(({ kind, modules = [] }) =>
      kind === 'same-shape' && modules.some((name) => hard.has(name)) ? modules : [],
    ),
  );
  const freed = (module: Module): Module => {
    if (module.kind === 'hard') return module;
    const area = twins.has(module.name) ? module.area : AREA_SHARE * module.area;
    return { ...module, area, aspect: ASPECT };
  };
  return { ...problem, modules: problem.modules.map(freed) };
}
