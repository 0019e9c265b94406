import type { ObjectiveOptions, Placement, Result } from '@floorplan/core';
import { readSolution, type SolutionOptions } from '@floorplan/formats';
import { chooseCriteria, type Criteria } from '@floorplan/solver';
import { readSourceFile } from './files.js';
import { applyFlags, loadProblem, toOverrides, type LoadedProblem } from './input.js';
import { objectiveOptions, type ConstraintFlags, type StrictFlag } from './options.js';
import { warn } from './showing/terminal.js';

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
  const { problem, inputs } = loadProblem(problemPath);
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
