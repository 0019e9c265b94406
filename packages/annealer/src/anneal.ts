import {
  avoidingObstacles,
  chooseObjective,
  declineReason,
  defineProblem,
  InputError,
  Random,
  toCircuit,
  toResult,
  type CostTerm,
  type Limits,
  type ObjectiveOptions,
  type Problem,
  type ProblemInput,
  type Representation,
  type Result,
} from '@floorplan/core';
import {
  Budget,
  checkOptions,
  OBJECTIVE_OPTIONS,
  SEARCH_OPTIONS,
  toFinalPlacement,
  toNetlist,
  treatmentNotes,
} from '@floorplan/core/internal';
import { annealState } from './anneal-state.js';
import { drive, type RunHooks } from './drive.js';
import type { MoveOptions } from './moves/move-set.js';
import type { Optimizer } from './optimizer.js';
import { annealing } from './optimizers/annealing.js';

/** Give `time`, `moves` or both. */
export interface AnnealOptions extends ObjectiveOptions, Limits, MoveOptions, RunHooks {
  /** Default: 1. */
  readonly seed?: number;
  /** One of `optimizers`, or your own. Default: annealing. */
  readonly optimizer?: Optimizer;
  /** Your own cost terms, for `terms` to name. */
  readonly costTerms?: readonly CostTerm[];
}

/** Searches one representation, from a random start, on the calling thread. */
export async function anneal(
  input: Problem | ProblemInput,
  given: Representation,
  options: AnnealOptions,
): Promise<Result> {
  const ignored = checkOptions(options, {
    ...OBJECTIVE_OPTIONS,
    ...SEARCH_OPTIONS,
    optimizer: 'an optimizer',
    moveSet: 'text',
    withoutMoves: 'a list of names',
    costTerms: 'a list',
  });
  const { time, moves, seed = 1, signal, onProgress } = options;
  const { optimizer = annealing, moveSet = 'tuned', withoutMoves } = options;
  const budget = new Budget({ time, moves }, signal);
  const problem = defineProblem(input);
  const circuit = toCircuit(problem);
  const representation = avoidingObstacles(given);
  const reason = declineReason(representation, problem);
  if (reason) throw new InputError(reason);
  if (circuit.blocks.length === 0) throw new InputError('every module is fixed: nothing can move');

  const objective = chooseObjective(problem, options);
  const random = new Random(seed);
  const task = {
    circuit,
    netlist: toNetlist(circuit, objective),
    objective,
    terms: options.costTerms,
    random,
    budget,
  };
  const state = representation.create(circuit, random, objective);
  const search = annealState(task, state, { representation, optimizer, moveSet, withoutMoves });
  const { outcome, trace } = await drive(task, search, onProgress);
  return toResult(
    problem,
    toFinalPlacement(circuit, outcome.layout),
    objective,
    {
      representation: representation.name,
      seed,
      encoding: state.toText(),
      moves: budget.moves,
      seconds: budget.seconds,
      notes: [...ignored, ...treatmentNotes(representation, problem)],
      counters: state.counters?.(),
      optimizer: optimizer.name,
      moveSet,
      withoutMoves,
      moveStats: outcome.moveStats,
      trace,
    },
    task.terms,
  );
}
