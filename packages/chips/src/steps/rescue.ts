import { solve } from '@floorplan/solver';
import { LEGALIZING, OVERTIME_SECONDS, SHARES } from '../parameters.js';
import { nearTo } from '../search/legalize.js';
import { waitFor, type Step } from './step.js';

/** Where legalising has failed, the macros get the whole ordinary search. */
export const rescue: Step = {
  name: 'rescue',
  *run({ cells, macros, budget, random, options }, found) {
    const wanted = macros.unsettled;
    if (!wanted) return found;
    macros.unsettled = undefined;
    const { time, moves } = budget.portion(SHARES.firstFit).limits;
    const { legal, modules } = yield* waitFor(
      solve(cells.model.toSearch, {
        ...nearTo(wanted),
        ...options,
        time: time === undefined ? undefined : Math.max(OVERTIME_SECONDS, time),
        moves: moves === undefined ? undefined : Math.max(LEGALIZING.fewestToRescue, moves),
        // A cancelled search meets few constraints, so it is brief instead.
        ...(options.signal?.aborted && { signal: undefined, time: OVERTIME_SECONDS }),
        seed: random.below(2 ** 30),
      }),
    );
    if (legal) yield* macros.fromPlacement(modules, budget);
    return { ...found, best: macros.best, given: modules };
  },
};
