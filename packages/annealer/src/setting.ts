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
  type Layout,
  type ObjectiveOptions,
  type Problem,
  type ProblemInput,
  type Provenance,
  type Representation,
  type Result,
  type Task,
} from '@floorplan/core';
import {
  OBJECTIVE_OPTIONS,
  toFinalPlacement,
  toNetlist,
  treatmentNotes,
} from '@floorplan/core/internal';
import type { MoveOptions } from './moves/move-set.js';

/** The cost, the moves and the random numbers of a state. */
export interface StepperOptions extends ObjectiveOptions, MoveOptions {
  /** Default: 1. */
  readonly seed?: number;
  /** Your own cost terms, for `terms` to name. */
  readonly costTerms?: readonly CostTerm[];
}

export const SETTING_OPTIONS = {
  ...OBJECTIVE_OPTIONS,
  seed: 'a number',
  moveSet: 'text',
  withoutMoves: 'a list of names',
  costTerms: 'a list',
} as const;

/** One representation on one problem, ready to be searched or driven by hand. */
export interface Setting extends Task, MoveOptions {
  readonly representation: Representation;
  readonly seed: number;
  readonly notes: readonly string[];
}

/** Throws an `InputError` if the representation cannot take the problem. */
export function setUp(
  input: Problem | ProblemInput,
  given: Representation,
  options: StepperOptions,
  budget: Task['budget'],
  notes: readonly string[],
): Setting {
  const { seed = 1, moveSet = 'tuned', withoutMoves, costTerms: terms } = options;
  const problem = defineProblem(input);
  const circuit = toCircuit(problem);
  const representation = avoidingObstacles(given);
  const reason = declineReason(representation, problem);
  if (reason) throw new InputError(reason);
  if (circuit.blocks.length === 0) throw new InputError('every module is fixed: nothing can move');

  const objective = chooseObjective(problem, options);
  return {
    ...{ circuit, objective, terms, budget, representation, seed, moveSet, withoutMoves },
    netlist: toNetlist(circuit, objective),
    random: new Random(seed),
    notes: [...notes, ...treatmentNotes(representation, problem)],
  };
}

export function resultOf(
  { circuit, objective, terms, representation, seed, notes }: Setting,
  layout: Layout,
  provenance: Partial<Provenance>,
): Result {
  const origin = { representation: representation.name, seed, notes, ...provenance };
  return toResult(circuit.problem, toFinalPlacement(circuit, layout), objective, origin, terms);
}
