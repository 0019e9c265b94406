import { drive, type RunHooks } from '@floorplan/annealer';
import {
  Budget,
  Layout,
  Random,
  standInsFor,
  toCircuit,
  toNetlist,
  toResult,
  treatmentNotes,
  type Limits,
  type Objective,
  type Problem,
  type Representation,
  type Result,
  type Search,
  type Task,
} from '@floorplan/core';
import { toFinalPlacement } from '@floorplan/core/internal';
import { findKnown, listKnown, type Extensions, type PluginOptions } from './catalogue.js';
import { chooseMethod, type MethodOptions } from './method.js';
import { requireSupport } from './pack.js';
import { searchAutomatically } from './auto/search.js';
import { AUTO } from './representations.js';
import { searchEncoding, type EncodedAttempt, type Stages } from './strategies.js';
import { inWholeCoordinates } from './whole-coordinates.js';

/** One search. It is plain data, so it can travel to a worker or another machine. */
export interface Run extends MethodOptions {
  readonly problem: Problem;
  /** A representation's name, or `auto`. */
  readonly representation: string;
  readonly objective: Objective;
  readonly limits: Limits;
  readonly seed: number;
  /** Whether to begin from a constructed floorplan. */
  readonly start: boolean;
  /** Whether to move the modules directly afterwards. */
  readonly refine: boolean;
  /** Which of the independent searches of one seed this is. Default: 0. */
  readonly chain?: number;
  /** How many idle threads it has work for, beside its own. Its result does not depend on them. */
  readonly helpers?: number;
}

/** Somewhere to execute runs. Those beyond its concurrency wait, and their clocks with them. */
export interface Runner {
  readonly concurrency: number;
  /** Whether it gives a run the `helpers` that it asks for, out of its concurrency. */
  readonly lendsThreads?: boolean;
  run(run: Run, hooks?: RunHooks): Promise<Result>;
}

export async function executeRun(
  run: Run,
  hooks: RunHooks & PluginOptions & Pick<Task, 'helpers'> = {},
): Promise<Result> {
  const { problem, objective, seed, chain = 0 } = run;
  const budget = new Budget(run.limits, hooks.signal);
  const named =
    run.representation === AUTO
      ? undefined
      : findKnown('representations', run.representation, hooks);
  if (named) requireSupport(named, problem);
  const method = chooseMethod(run, hooks);
  const settings = { ...method, optimizer: method.optimizer.name, seed };

  const terms = listKnown('terms', hooks);
  const circuit = toCircuit(problem);
  if (circuit.blocks.length === 0) {
    const notes = ['every module is fixed, so there was nothing to search'];
    return toResult(
      problem,
      toFinalPlacement(circuit, new Layout(0)),
      objective,
      {
        ...settings,
        notes,
      },
      terms,
    );
  }

  const netlist = toNetlist(circuit, objective);
  const random = new Random(seed, chain);
  const task = { circuit, netlist, objective, terms, budget, random, helpers: hooks.helpers };
  const stages = { start: run.start, refine: run.refine, method };
  const { outcome, trace } = await drive(task, search(task, named, stages), hooks.onProgress);
  const { representation, state, refined, moveStats, given } = outcome.encoded;
  const treatment = {
    // `auto` has every stage at its disposal, and to pass one over is its own choice.
    ...((named && given) ?? { start: run.start, refine: run.refine }),
    ...(given ? standInsFor(representation, problem) : { boxedModules: [], metByCost: [] }),
  };
  return toResult(
    problem,
    toFinalPlacement(circuit, outcome.layout),
    objective,
    {
      ...settings,
      representation: representation.name,
      encoding: state.toText(),
      refined,
      moves: budget.moves,
      seconds: budget.seconds,
      notes: [...(given ? treatmentNotes(representation, problem) : []), ...(outcome.notes ?? [])],
      counters: state.counters?.(),
      moveStats,
      treatment,
      rule: outcome.rule,
      trace,
    },
    terms,
  );
}

function* search(
  task: Task,
  named: Representation | undefined,
  stages: Stages,
): Search<EncodedAttempt> {
  const found = yield* named
    ? searchEncoding(task, named, stages)
    : searchAutomatically(task, stages);
  // An encoding that is searched alone must pack to exactly its result.
  return named && !stages.refine ? found : yield* inWholeCoordinates(task, found);
}

/** Executes runs on the calling thread, one after another. */
export function localRunner(plugins?: readonly Representation[], extensions?: Extensions): Runner {
  let queue: Promise<unknown> = Promise.resolve();
  return {
    concurrency: 1,
    run(run, hooks) {
      const result = queue.then(() => executeRun(run, { ...hooks, plugins, extensions }));
      queue = result.catch(() => undefined);
      return result;
    },
  };
}
