import type { ObjectiveOptions, Placement, Problem, Result } from '@floorplan/core';
import { readSolution, type SolutionOptions } from '@floorplan/formats';
import { chooseCriteria, type Criteria } from '@floorplan/solver';
import { readSourceFile } from './files.js';
import { applyFlags, loadProblem, toOverrides, type LoadedProblem } from './input.js';
import { objectiveOptions, type ConstraintFlags, type StrictFlag } from './options.js';
import { inform, warn } from './showing/terminal.js';

export interface LoadedSolution
  extends LoadedProblem, Pick<Criteria, 'objective' | 'overrides' | 'description'> {
  placement: Placement;
  /** What the file says of itself, unchecked. */
  claims: Partial<Result>;
}

/** Reads a problem and a solution, and decides what the solution is judged against. */
export function loadSolution(
  problemPath: string,
  solutionPath: string,
  flags: ConstraintFlags & ObjectiveOptions & SolutionOptions & StrictFlag,
): LoadedSolution {
  const { problem, inputs } = loadProblem(problemPath, {
    floorsetFreedoms: flags.floorsetFreedoms,
  });
  const overrides = toOverrides(problem, flags);
  // What a file leaves out, such as a fixed module's place, may come from the flags.
  const asAsked = applyFlags(problem, flags);
  const {
    placement,
    warnings,
    result: claims = {},
  } = readSolution(readSourceFile(solutionPath), asAsked, { orientations: flags.orientations });
  const options = { ...objectiveOptions(flags), overrides, strict: flags.strict };
  const criteria = chooseCriteria(problem, claims, options);
  warn([...warnings, ...criteria.warnings.map((text) => `${text}; --strict forbids that`)]);
  return { ...criteria, inputs: [...inputs, solutionPath], placement, claims };
}

/** Reads a floorplan to start from. The problem may have changed, so its figures are not checked. */
export function loadStart(path: string, problem: Problem, flags: ConstraintFlags): Placement {
  const { placement, warnings, result } = readSolution(readSourceFile(path), problem, {
    checksFigures: false,
  });
  const given = toOverrides(problem, flags) ?? {};
  const dropped = Object.keys(result?.overrides ?? {}).filter((rule) => !(rule in given));
  const known = new Set(problem.modules.map(({ name }) => name));
  const kept = placement.filter(({ name }) => known.has(name)).length;
  warn([
    ...warnings,
    ...dropped.map((rule) => `${path}: its search was also given ${rule}, which this one is not`),
  ]);
  if (kept < Math.max(known.size, placement.length))
    inform(`Since the start: ${known.size - kept} added, ${placement.length - kept} removed.`);
  return placement;
}
