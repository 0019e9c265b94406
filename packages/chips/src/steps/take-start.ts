import type { Step } from './step.js';

/** Judges the user's places for the macros, once they are legal. */
export const takeStart: Step = {
  name: 'start',
  *run({ macros, budget }, found) {
    yield* macros.fromStart(budget);
    return { ...found, best: macros.best };
  },
};
