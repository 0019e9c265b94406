import { toLayout } from '@floorplan/core';
import type { Placement, Problem, ProblemInput, Result, StepOptions } from '@floorplan/core';
import { searchAlone } from '@floorplan/core/internal';
import { refine } from './refine.js';

/** Makes a placement legal and cheaper, by moving its modules directly. They may overlap at first. */
export function refinePlacement(
  problem: Problem | ProblemInput,
  placement: Placement,
  options: StepOptions,
): Promise<Result> {
  return searchAlone(problem, options, function* (task) {
    return (yield* refine(task, toLayout(task.circuit, placement))).layout;
  });
}
