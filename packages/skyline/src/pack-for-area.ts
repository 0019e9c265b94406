import {
  InputError,
  type Problem,
  type ProblemInput,
  type Result,
  type StepOptions,
} from '@floorplan/core';
import { searchAlone } from '@floorplan/core/internal';
import { packSkyline } from './pack-skyline.js';

/** Packs a problem's modules as densely as the limits allow, with no regard to wires. */
export function packForArea(
  problem: Problem | ProblemInput,
  options: StepOptions,
): Promise<Result> {
  return searchAlone(problem, { objective: 'area', ...options }, function* (task) {
    const packed = yield* packSkyline(task);
    if (packed) return packed.layout;
    throw new InputError(
      'no module can move, or those held to a side did not fit within the limits',
    );
  });
}
