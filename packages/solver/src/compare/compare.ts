import type { Progress } from '@floorplan/annealer';
import type { Problem, ProblemInput, Result } from '@floorplan/core';
import { checkOptions, OBJECTIVE_OPTIONS, SEARCH_OPTIONS } from '@floorplan/core/internal';
import type { OptionTypes } from '@floorplan/core/internal';
import { PLUGIN_OPTIONS, type PluginOptions } from '../catalogue.js';
import { budgetsOf } from './budgets.js';
import { contestantOf, summaryKey } from './cell.js';
import type { ComparedRun } from './compared-run.js';
import { inLanes } from './lanes.js';
import { planComparison, type Plan, type PlanOptions } from './plan.js';
import type { Proof } from './proof.js';
import { proofsOf, Prover, type ProofHooks } from './prove.js';
import { summarize, type CellSummary } from './summary.js';
import { localRunner, type Run, type Runner } from '../run.js';

/** A runner rejects with this where the fault is its own and not the encoding's. */
export class RunnerError extends Error {
  override name = 'RunnerError';
}

/** How many of a plan's runs have ended, the earlier ones included. */
export interface Tally {
  readonly ended: number;
  readonly total: number;
}

export interface CompareHooks extends PluginOptions, ProofHooks {
  /** Where the runs take place, each on one thread. Default: here, one at a time. */
  readonly runner?: Runner;
  /** Ends the comparison soon. It still resolves, with the runs that have ended. */
  readonly signal?: AbortSignal;
  /** Runs of this plan that ended earlier. They are counted, and not made again. */
  readonly earlier?: readonly ComparedRun[];
  readonly onStart?: (tally: Tally) => void;
  /** Called as each new run ends, but never for one that `signal` cut short. */
  readonly onRun?: (run: ComparedRun, tally: Tally) => unknown;
  readonly onProgress?: (progress: Progress, run: Run) => void;
}

export type CompareOptions = PlanOptions & CompareHooks;

const OPTIONS: OptionTypes<CompareOptions> = {
  ...OBJECTIVE_OPTIONS,
  ...SEARCH_OPTIONS,
  ...PLUGIN_OPTIONS,
  representations: 'a list of names',
  moveSets: 'a list of names',
  optimizers: 'a list of names',
  withoutMoves: 'a list of names',
  budgets: 'a list',
  seeds: 'a number',
  lambdas: 'a list',
  start: 'true or false',
  refine: 'true or false',
  exact: 'true or false',
  exactLimits: 'an object',
  proofs: 'a list',
  onProof: 'a function',
  runner: 'a runner',
  earlier: 'a list',
  onStart: 'a function',
  onRun: 'a function',
};

export interface Comparison {
  readonly version: 1;
  /** Every run that ended, also the illegal and the failed ones, by cell, budget and seed. */
  readonly runs: readonly ComparedRun[];
  readonly summary: readonly CellSummary[];
  /** The best so far of the runs that were cut short. They had less budget, so they do not count. */
  readonly unfinished: readonly Result[];
  /** What is proven of each problem's optimum and each encoding's best, where anything is. */
  readonly proofs?: readonly Proof[];
}

/** Runs representations side by side, with the same optimizers, cost, budget and seeds. */
export async function compare(
  problems: Problem | ProblemInput | readonly (Problem | ProblemInput)[],
  options: CompareOptions = {},
): Promise<Comparison> {
  const ignored = checkOptions(options, OPTIONS);
  const plan = planComparison([problems].flat(), options);
  const { runs, unfinished, proofs } = await runComparison(plan, options);
  const noted = runs.map((run) =>
    run.error === undefined ? { ...run, notes: [...run.notes, ...ignored] } : run,
  );
  return { ...collectComparison(plan, noted, proofs), unfinished };
}

/** The second half of `compare`, for callers that want to see or keep the plan first. */
export async function runComparison(plan: Plan, hooks: CompareHooks = {}): Promise<Comparison> {
  const { signal, runner = localRunner(hooks.plugins, hooks.extensions) } = hooks;
  const planned = listRuns(plan);
  const ended = (hooks.earlier ?? []).map((run) => completed(run, plan));
  const earlier = new Set(ended.map(runKey));
  const missing = interleave(planned, plan.seeds).filter((run) => !earlier.has(runKey(run)));
  const unfinished: Result[] = [];
  let endedCount = planned.length - missing.length;
  const prover = new Prover(plan, runner, hooks);

  hooks.onStart?.({ ended: endedCount, total: planned.length });
  await prover.proveOptima();
  await inLanes(missing, runner.concurrency, signal, async (run, own) => {
    const outcome = await attempt(run, runner, own, hooks.onProgress);
    if (own.aborted) {
      if (outcome.error === undefined) unfinished.push(outcome);
      return;
    }
    ended.push(outcome);
    await hooks.onRun?.(outcome, { ended: ++endedCount, total: planned.length });
  });
  await prover.proveEncodings(ended);
  return { ...collectComparison(plan, ended, prover.proofs), unfinished };
}

/** The comparison that some runs amount to, without making any. Those not in the plan are left out. */
export function collectComparison(
  plan: Plan,
  ended: readonly ComparedRun[],
  made: readonly Proof[] = [],
): Comparison {
  const byKey = new Map(ended.map((run) => completed(run, plan)).map((run) => [runKey(run), run]));
  const runs = listRuns(plan).flatMap((run) => byKey.get(runKey(run)) ?? []);
  const cells = plan.cells.flatMap((cell) =>
    budgetsOf(plan).map((budget) => ({ ...cell, budget })),
  );
  const proofs = proofsOf(plan, made);
  const summary = summarize(cells, runs, proofs);
  return { version: 1, runs, summary, unfinished: [], ...(proofs.length > 0 && { proofs }) };
}

/** A stored run may name no method and no budget. */
function completed(run: ComparedRun, { limits }: Plan): ComparedRun {
  return { ...run, ...contestantOf(run), budget: run.budget ?? limits };
}

function runKey(run: Run | ComparedRun): string {
  const cell = 'limits' in run ? { ...run, problem: run.problem.name, budget: run.limits } : run;
  return summaryKey(cell) + run.seed;
}

function listRuns(plan: Plan): Run[] {
  const { problems, cells, seeds, start, refine } = plan;
  return problems.flatMap((problem) =>
    cells
      .filter((cell) => cell.problem === problem.name && !cell.declined)
      .map((cell) => ({ ...contestantOf(cell), objective: cell.objective }))
      .flatMap((cell) => budgetsOf(plan).map((limits) => ({ ...cell, limits })))
      .flatMap((cell) => seeds.map((seed) => ({ problem, ...cell, seed, start, refine }))),
  );
}

/**
 * Every cell has its turn before the next seed begins, and every other round goes backwards, so
 * that a machine that grows busy or hot slows all encodings alike.
 */
function interleave(runs: readonly Run[], seeds: readonly number[]): Run[] {
  const rounds = new Map(seeds.map((seed) => [seed, [] as Run[]]));
  for (const run of runs) rounds.get(run.seed)?.push(run);
  return [...rounds.values()].flatMap((round, index) => (index % 2 ? round.reverse() : round));
}

async function attempt(
  run: Run,
  runner: Runner,
  signal: AbortSignal,
  onProgress: CompareHooks['onProgress'],
): Promise<ComparedRun> {
  const { problem, representation, seed, objective, limits: budget } = run;
  try {
    const result = await runner.run(run, {
      signal,
      onProgress: onProgress && ((progress) => onProgress(progress, run)),
    });
    // A run of `auto` belongs to its own cell, whichever encoding it chose.
    const chosen = result.representation;
    const rule = result.rule ? `, by the rule "${result.rule}"` : '';
    const notes =
      chosen && chosen !== representation ? [`${representation} chose ${chosen}${rule}`] : [];
    return { ...result, ...contestantOf(run), seed, budget, notes: [...notes, ...result.notes] };
  } catch (error) {
    return {
      version: 1,
      problem: problem.name,
      ...contestantOf(run),
      seed,
      budget,
      objective,
      legal: false,
      error: error instanceof Error ? error.message : String(error),
      ...(error instanceof RunnerError && { retry: true }),
    };
  }
}
