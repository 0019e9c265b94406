import type { Limits, Problem, ProblemInput, Representation, Result } from '@floorplan/core';
import { Budget, checkOptions, SEARCH_OPTIONS } from '@floorplan/core/internal';
import { annealState } from './anneal-state.js';
import { drive, type RunHooks } from './drive.js';
import type { Optimizer } from './optimizer.js';
import { annealing } from './optimizers/annealing.js';
import { resultOf, SETTING_OPTIONS, setUp, type StepperOptions } from './setting.js';

/** Give `time`, `moves` or both. */
export interface AnnealOptions extends StepperOptions, Limits, RunHooks {
  /** One of `optimizers`, or your own. Default: annealing. */
  readonly optimizer?: Optimizer;
}

/** Searches one representation, from a random start, on the calling thread. */
export async function anneal(
  input: Problem | ProblemInput,
  given: Representation,
  options: AnnealOptions,
): Promise<Result> {
  const ignored = checkOptions(options, {
    ...SETTING_OPTIONS,
    ...SEARCH_OPTIONS,
    optimizer: 'an optimizer',
  });
  const { time, moves, signal, onProgress, optimizer = annealing } = options;
  const budget = new Budget({ time, moves }, signal);
  const setting = setUp(input, given, options, budget, ignored);
  const { representation, circuit, random, objective, moveSet, withoutMoves } = setting;
  const state = representation.create(circuit, random, objective);
  const search = annealState(setting, state, { representation, optimizer, moveSet, withoutMoves });
  const { outcome, trace } = await drive(setting, search, onProgress);
  return resultOf(setting, outcome.layout, {
    encoding: state.toText(),
    moves: budget.moves,
    seconds: budget.seconds,
    counters: state.counters?.(),
    optimizer: optimizer.name,
    moveSet,
    withoutMoves,
    moveStats: outcome.moveStats,
    trace,
  });
}
