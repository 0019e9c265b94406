import { isBetter, type Search, type Task } from '@floorplan/core';
import { canRefine, refine } from '@floorplan/refine';
import { earlier, movedTo, withAttempt, type Attempt, type Step } from './step.js';

/** Makes the global placement legal, and shortens its wires. */
export const refinePlacement: Step = {
  name: 'refinement',
  *run(task, found) {
    return withAttempt(found, yield* refine(task, earlier(found, 'placement').layout));
  },
};

/** The same, unless there is a legal floorplan and the budget is too short to make another. */
export const refineIfAffordable: Step = {
  name: 'refinement',
  *run(task, found) {
    return found.best?.legal && !canRefine(task) ? found : yield* refinePlacement.run(task, found);
  },
};

export const refineBest: Step = {
  name: 'refinement',
  *run(task, found) {
    return { ...found, best: yield* improve(task, earlier(found, 'best')) };
  },
};

/** Refines what annealing an encoding has just ended with. */
export const refineLatest: Step = {
  name: 'refinement',
  *run(task, found) {
    const { encoded, ...latest } = earlier(found, 'latest');
    if (!encoded?.given || task.budget.exhausted) return found;
    const given = { ...encoded.given, refine: true };
    return withAttempt(found, yield* improve(task, { ...latest, encoded: { ...encoded, given } }));
  },
};

/** Refines an attempt, which keeps its encoding as the nearest one. */
function* improve(task: Task, attempt: Attempt): Search<Attempt> {
  if (task.budget.exhausted) return attempt;
  const refined = yield* refine(task, attempt.layout);
  const hasGained =
    refined.layout !== attempt.layout && refined.legal && isBetter(refined, attempt);
  return hasGained ? movedTo(attempt, refined) : attempt;
}
