import type { Step } from './step.js';

/** Places every cell around the best macros, for the wirelength that the result reports. */
export const placeCells: Step = {
  name: 'place-cells',
  *run({ cells, budget, random, onCellsBegun }, found) {
    onCellsBegun();
    const { best, given } = found;
    if (best?.isComplete) {
      const { arrangement, inPockets } = best;
      return { ...found, estimate: { layout: arrangement.layout, inPockets, isRough: false } };
    }
    // A limit in moves is for the search, as these steps are the same every time.
    const limits = { ...budget.limits, moves: Number.MAX_SAFE_INTEGER };
    const effort = { random, budget: budget.overtime(limits) };
    const estimate = yield* cells.estimate(best?.arrangement ?? given, effort);
    return { ...found, estimate };
  },
};
