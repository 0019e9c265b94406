import type { Progress, RunHooks } from '@floorplan/annealer';
import {
  chooseObjective,
  costTerms,
  defineProblem,
  findImpossibility,
  InputError,
  type Limits,
  type ObjectiveOptions,
  type Placement,
  type Problem,
  type ProblemInput,
  type Result,
} from '@floorplan/core';
import {
  anchorsOf,
  Budget,
  checkOptions,
  isBetter,
  OBJECTIVE_OPTIONS,
  placesIn,
  SEARCH_OPTIONS,
} from '@floorplan/core/internal';
import type { OptionTypes } from '@floorplan/core/internal';
import { findKnown, PLUGIN_OPTIONS, type PluginOptions } from './catalogue.js';
import { ImpossibleError } from './impossibility.js';
import { chooseMethod, type MethodOptions } from './method.js';
import { requireSupport } from './pack.js';
import { SEARCHES_SHARING_MOVES, SIZES } from './plan/parameters.js';
import { AUTO } from './representations.js';
import { localRunner, planRun, type Runner } from './run.js';

export interface SolveOptions
  extends ObjectiveOptions, Limits, MethodOptions, PluginOptions, RunHooks {
  /** A representation's name. Default: `auto`. */
  readonly representation?: string;
  /** Default: 1. */
  readonly seed?: number;
  /** A floorplan to begin from. The problem may have changed since; if not, the result is no worse. */
  readonly from?: Placement | Pick<Result, 'modules'>;
  /** Whether to begin from a constructed floorplan. Default: where that helps. */
  readonly start?: boolean;
  /** Whether to move the modules directly afterwards. Default: true. */
  readonly refine?: boolean;
  /** Whether to search until the optimum is proven, or the best that the representation can express. */
  readonly exact?: boolean;
  /** Where to search. Default: on the calling thread. */
  readonly runner?: Runner;
}

const OPTIONS: OptionTypes<SolveOptions> = {
  ...OBJECTIVE_OPTIONS,
  ...SEARCH_OPTIONS,
  ...PLUGIN_OPTIONS,
  representation: 'text',
  optimizer: 'text',
  moveSet: 'text',
  withoutMoves: 'a list of names',
  from: 'a floorplan',
  start: 'true or false',
  refine: 'true or false',
  exact: 'true or false',
  runner: 'a runner',
};

/** The time limit where no limit is given. */
const DEFAULT_SECONDS = 10;

/**
 * Finds the best floorplan that it can within the limits. A result that is not `legal` is the
 * nearest miss. Throws an `ImpossibleError` at once where no legal floorplan can exist.
 */
export async function solve(
  input: Problem | ProblemInput,
  options: SolveOptions = {},
): Promise<Result> {
  const ignored = checkOptions(options, OPTIONS);
  const { representation = AUTO, seed = 1, refine = true, exact, moves, signal } = options;
  const { optimizer, moveSet, withoutMoves } = options;
  const method = { representation, optimizer, moveSet, withoutMoves };
  const time = options.time ?? (moves === undefined ? DEFAULT_SECONDS : undefined);
  const budget = new Budget({ time, moves });
  if (!Number.isSafeInteger(seed)) throw new InputError(`seed must be a whole number, not ${seed}`);
  const problem = defineProblem(input);
  const from = options.from && placesIn(options.from, problem);
  const anchors = options.anchors ?? (from && anchorsOf(from));
  const objective = chooseObjective(problem, { ...options, anchors });
  if (representation !== AUTO) {
    requireSupport(findKnown('representations', representation, options), problem);
  }
  chooseMethod(method, options);
  for (const name of Object.keys(objective.terms ?? {})) findKnown('terms', name, options);
  const impossibility = findImpossibility(problem);
  if (impossibility) throw new ImpossibleError(impossibility);

  const runner = options.runner ?? localRunner(options.plugins, options.extensions);
  const isLarge = problem.modules.length > SIZES.small;
  const start = options.start ?? (representation === AUTO || isLarge);
  const run = {
    ...method,
    problem,
    objective,
    ...(from && { from }),
    start,
    refine,
    ...(exact && { exact }),
  };
  // A plug-in's code is best left to a thread that can be stopped.
  const isBuiltIn =
    representation === AUTO &&
    Object.keys(objective.terms ?? {}).every((name) =>
      costTerms.some((term) => term.name === name),
    );
  const threads = isBuiltIn ? planRun(run, options).plan.threads : exact ? Infinity : 1;
  const { chains, team } = divideWork(threads, runner, moves !== undefined);
  const rounds = Math.ceil(chains / runner.concurrency);
  const reporters = chainReporters(chains, budget, options.onProgress);
  const results = await Promise.all(
    reporters.map((onProgress, chain) => {
      const limits = {
        time: time === undefined ? undefined : Math.max(0, time - budget.seconds) / rounds,
        moves: moves === undefined ? undefined : Math.floor((moves + chain) / chains),
      };
      return runner.run({ ...run, limits, seed, chain, helpers: team - 1 }, { signal, onProgress });
    }),
  );

  const best = results.reduce((a, b) => (isNearer(b, a) ? b : a));
  if (best.bound === Infinity) {
    const which = representation === AUTO ? 'exists' : `can be expressed by ${representation}`;
    throw new ImpossibleError(`an exact search has proven that no legal floorplan ${which}`);
  }
  return {
    ...best,
    notes: [...ignored, ...best.notes],
    moves: sum(results.map((result) => result.moves)),
    seconds: budget.seconds,
  };
}

/** How many independent searches there are, and how many threads each of them may use. */
function divideWork(
  threads: number,
  { concurrency, lendsThreads }: Runner,
  isInMoves: boolean,
): { chains: number; team: number } {
  const team = Math.min(threads, lendsThreads ? concurrency : 1);
  if (threads === Infinity) return { chains: 1, team };
  if (isInMoves) return { chains: threads > 1 ? 1 : SEARCHES_SHARING_MOVES, team };
  return { chains: Math.ceil(concurrency / team), team };
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Of two misses, the one that breaks fewer rules is the nearer. */
function isNearer(a: Result, b: Result): boolean {
  const surplus = a.violations.length - b.violations.length;
  return surplus === 0 ? isBetter(a, b) : surplus < 0;
}

/** A progress callback for each chain, which together report as one search. */
function chainReporters(
  chains: number,
  budget: Budget,
  onProgress: RunHooks['onProgress'],
): RunHooks['onProgress'][] {
  const latest = new Array<Progress>(chains).fill({ progress: 0, seconds: 0, moves: 0 });
  let best: Progress['best'];
  return latest.map(
    (_, chain) =>
      onProgress &&
      ((progress) => {
        latest[chain] = progress;
        if (progress.best && (!best?.legal || isBetter(progress.best, best))) best = progress.best;
        onProgress({
          progress: sum(latest.map((report) => report.progress)) / chains,
          seconds: budget.seconds,
          moves: sum(latest.map((report) => report.moves)),
          best,
          ...(progress.bound !== undefined && { bound: progress.bound }),
        });
      }),
  );
}
