import { solve } from '@floorplan/solver';
import { LEGALIZING, OVERTIME_SECONDS, SHARES } from '../parameters.js';
import { nearTo } from '../search/legalize.js';
import { waitFor, type Step } from './step.js';

/** Where legalising has failed, the macros get the whole ordinary search. */
export const rescue: Step = {
  name: 'rescue',
  *run({ macros, budget, random, options }, found) {
    const wanted = macros.unsettled;
    if (!wanted) return found;
    macros.unsettled = undefined;
    let { given } = found;
    for (const problem of macros.problems) {
      const { time, moves } = budget.portion(SHARES.firstFit).limits;
      // A cancelled search meets few constraints, so the last try is brief instead.
      const isLastChance = options.signal?.aborted && problem === macros.problems.at(-1);
      const { legal, modules } = yield* waitFor(
        solve(problem, {
          ...nearTo(wanted),
          ...options,
          time: time === undefined ? undefined : Math.max(OVERTIME_SECONDS, time),
          moves: moves === undefined ? undefined : Math.max(LEGALIZING.fewestToRescue, moves),
          ...(isLastChance && { signal: undefined, time: OVERTIME_SECONDS }),
          seed: random.below(2 ** 30),
        }),
      );
      given = modules;
      if (legal) yield* macros.fromPlacement(modules, budget);
      if (macros.best) break;
    }
    return { ...found, best: macros.best, given };
  },
};
