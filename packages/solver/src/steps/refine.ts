import type { Search, Task } from '@floorplan/core';
import { isBetter, judge } from '@floorplan/core/internal';
import { refine } from '@floorplan/refine';
import { refineWithFallback } from '@floorplan/refine/internal';
import { earlier, movedTo, withAttempt, type Attempt, type Step } from './step.js';

/** Makes the global placement legal, and shortens its wires. With a fair floorplan to fall back on, it gives up if time is too short. */
export const refinePlacement: Step = {
  name: 'refinement',
  *run(task, found) {
    const { legal, unmet, ignoresWires } = found.best ?? {};
    const search = legal && !unmet && !ignoresWires ? refineWithFallback : refine;
    return withAttempt(found, yield* search(task, earlier(found, 'placement').layout));
  },
};

export const refineBest: Step = {
  name: 'refinement',
  *run(task, found) {
    return { ...found, best: yield* improve(task, earlier(found, 'best')) };
  },
};

/** Prices the best floorplan anew, after steps that left some terms out. */
export const reprice: Step = {
  name: 'repricing',
  *run(task, found) {
    const best = earlier(found, 'best');
    const priced = { ...best, cost: judge(task, best.layout).cost };
    yield priced;
    return { ...found, best: priced };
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
