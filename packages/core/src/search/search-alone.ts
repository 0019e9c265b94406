import { chooseObjective, type ObjectiveOptions } from '../costs/objective.js';
import { toNetlist } from '../costs/to-netlist.js';
import { defineProblem } from '../model/define-problem.js';
import { checkOptions, OBJECTIVE_OPTIONS } from '../model/options.js';
import type { Problem, ProblemInput } from '../model/problem.js';
import { toResult, type Result } from '../model/result.js';
import { Budget, type Limits } from './budget.js';
import { toCircuit } from './circuit.js';
import { runWithPauses } from './driver.js';
import { toFinalPlacement, type Layout } from './layout.js';
import { Random } from './random.js';
import type { Search, Task } from './search.js';

/** For running one step of a search by itself. Give `time`, `moves` or both. */
export interface StepOptions extends ObjectiveOptions, Limits {
  /** Default: 1. */
  readonly seed?: number;
  /** Aborting ends the step soon, and it still gives its best floorplan so far. */
  readonly signal?: AbortSignal;
}

/** Runs one step on the calling thread, from a user's problem to a checked result. */
export async function searchAlone(
  input: Problem | ProblemInput,
  options: StepOptions,
  search: (task: Task) => Search<Layout>,
): Promise<Result> {
  const notes = checkOptions(options, {
    ...OBJECTIVE_OPTIONS,
    time: 'a number',
    moves: 'a number',
    seed: 'a number',
    signal: 'an AbortSignal',
  });
  const { time, moves, seed = 1, signal } = options;
  const budget = new Budget({ time, moves }, signal);
  const problem = defineProblem(input);
  const circuit = toCircuit(problem);
  const objective = chooseObjective(problem, options);
  const netlist = toNetlist(circuit, objective);
  const task = { circuit, objective, netlist, budget, random: new Random(seed) };
  const placement = toFinalPlacement(circuit, await runWithPauses(search(task)));
  return toResult(problem, placement, objective, {
    seed,
    notes,
    moves: budget.moves,
    seconds: budget.seconds,
  });
}
