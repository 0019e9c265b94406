import { solve } from '@floorplan/solver';
import { LEGALIZING } from '../parameters.js';
import { anchored } from '../search/legalize.js';
import { waitFor, type Step } from './step.js';

/** Where legalising has failed, the macros are tightly packed, and get the whole ordinary search. */
export const rescue: Step = {
  name: 'rescue',
  *run({ cells, macros, budget, random, options }, found) {
    const wanted = macros.unsettled;
    if (!wanted) return found;
    macros.unsettled = undefined;
    const { time, moves } = budget.portion(1 / 2).limits;
    const { legal, modules } = yield* waitFor(
      solve(anchored(cells.model.toSearch, wanted), {
        ...options,
        time: time === undefined ? undefined : Math.max(1, time),
        moves: moves === undefined ? undefined : Math.max(LEGALIZING.fewestToRescue, moves),
        seed: random.below(2 ** 30),
      }),
    );
    if (legal) yield* macros.fromPlacement(modules, budget);
    return { ...found, best: macros.best, given: modules };
  },
};
