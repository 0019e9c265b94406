import type { Step } from './step.js';

/** Has the later attempts judged by a finer level of clusters. */
export const descend = (level: number): Step => ({
  name: 'descend',
  *run({ macros, budget }, found) {
    if (budget.exhausted) return found;
    yield* macros.descend(level, budget);
    const { spent = 0 } = found;
    return { ...found, best: macros.best, spent: spent + (1 - spent) * budget.progress };
  },
});
