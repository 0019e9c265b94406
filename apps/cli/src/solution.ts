import type { ObjectiveOptions, Placement, Result } from '@floorplan/core';
import { readSolution, type SolutionOptions } from '@floorplan/formats';
import { readSourceFile } from './files.js';
import { applyFlags, loadProblem, type LoadedProblem } from './input.js';
import type { ConstraintFlags } from './options.js';
import { formatSize } from './showing/summary.js';
import { warn } from './showing/terminal.js';

export interface LoadedSolution extends LoadedProblem {
  placement: Placement;
  objective: ObjectiveOptions;
  /** What the file says of itself, unchecked. */
  claims: Partial<Result>;
}

/** Reads a problem and a solution. The outline and objective that it records yield to flags. */
export function loadSolution(
  problemPath: string,
  solutionPath: string,
  flags: ConstraintFlags & ObjectiveOptions & SolutionOptions,
): LoadedSolution {
  const { problem, inputs } = loadProblem(problemPath, flags);
  const {
    placement,
    warnings,
    result: claims = {},
  } = readSolution(readSourceFile(solutionPath), problem, { orientations: flags.orientations });
  warn(warnings);

  const flagsSetOutline = flags.outline !== undefined || flags.whitespace !== undefined;
  const outline = flagsSetOutline ? undefined : claims.outline;
  if (outline && problem.outline && formatSize(outline) !== formatSize(problem.outline)) {
    warn([
      `using the outline in ${solutionPath}, ${formatSize(outline)}, ` +
        `in place of the problem's ${formatSize(problem.outline)}`,
    ]);
  }
  return {
    problem: applyFlags(problem, { outline }),
    inputs: [...inputs, solutionPath],
    placement,
    objective: overrideObjective(claims.objective ?? {}, flags),
    claims,
  };
}

function overrideObjective(recorded: ObjectiveOptions, flags: ObjectiveOptions): ObjectiveOptions {
  const flagsSetCost = flags.objective !== undefined || flags.lambda !== undefined;
  const { objective, lambda } = flagsSetCost ? flags : recorded;
  return {
    objective,
    lambda,
    wirelength: flags.wirelength ?? recorded.wirelength,
    pins: flags.pins ?? recorded.pins,
    terms: { ...(!flagsSetCost && recorded.terms), ...flags.terms },
  };
}
