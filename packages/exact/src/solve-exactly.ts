import { InputError } from '@floorplan/core';
import type { Problem, ProblemInput, Result, StepOptions } from '@floorplan/core';
import { searchAlone } from '@floorplan/core/internal';
import { proveOptimum } from './prove.js';

/**
 * Searches all floorplans, until the optimum is proven or the limits end. No legal floorplan costs
 * less than the result's `bound`. Throws an `InputError` if it has found no floorplan at all.
 */
export async function solveExactly(
  problem: Problem | ProblemInput,
  options: StepOptions,
): Promise<Result & { readonly bound: number; readonly optimal: boolean }> {
  let proven = { bound: 0, optimal: false, notes: new Array<string>() };
  const result = await searchAlone(problem, options, function* (task) {
    const { best, infeasible, ...rest } = yield* proveOptimum(task);
    proven = rest;
    if (best) return best.layout;
    throw new InputError(
      infeasible ? 'no legal floorplan exists' : 'no floorplan was found within the limits',
    );
  });
  return { ...result, ...proven, notes: [...result.notes, ...proven.notes] };
}
