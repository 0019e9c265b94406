import { defineProblem, toResult } from '@floorplan/core';
import { collectComparison, planComparison } from '@floorplan/solver';
import type { ComparedRun, FinishedRun, Plan, PlanOptions } from '@floorplan/solver';
import { budgetsOf } from '@floorplan/solver/internal';
import { createReport, type Origin, type ReportOptions } from '../src/index.js';

export const origin: Origin = { version: '1.2.3', command: 'floorplan compare x', inputs: [] };

export function pair(name = 'pair', width = 1) {
  const modules = ['a', 'b'].map((name) => ({ name, width, height: 1 }));
  return defineProblem({ name, modules, nets: [{ pins: ['a', 'b'] }] });
}

export const suite = (size: number) =>
  Array.from({ length: size }, (_, index) => pair(`p${index}`));

export function planOf(options: PlanOptions = {}, problems = [pair()]): Plan {
  const objective = options.lambdas ? 'balanced' : 'area';
  const representations = ['polish', 'wong-liu'];
  const time = options.budgets ? undefined : 1;
  return planComparison(problems, { representations, objective, time, seeds: 5, ...options });
}

/** A run whose floorplan has this area, which is illegal below 2. Text makes a failed run. */
export function runOf(plan: Plan, cell: number, seed: number, fate: number | string): ComparedRun {
  const { problem, objective } = plan.cells[cell];
  const identity = { ...plan.cells[cell], seed, budget: plan.limits };
  if (typeof fate === 'string') return { version: 1, ...identity, legal: false, error: fate };
  const unit = { y: 0, width: 1, height: 1, orientation: 'N' as const };
  const modules = [
    { name: 'a', x: 0, ...unit },
    { name: 'b', x: fate - 1, ...unit },
  ];
  const result = toResult(pair(problem), modules, objective, { moves: 1000, seconds: 1 });
  return { ...result, ...identity };
}

/** A report on runs with these fates: a row for each cell, and within that for each budget. */
export function reportOf(
  plan: Plan,
  fates: (number | string)[][],
  options: ReportOptions & { change?: (run: ComparedRun) => Partial<FinishedRun> } = {},
) {
  const budgets = budgetsOf(plan);
  const runs = fates
    .flatMap((row, at) =>
      row.map((fate, index) => ({
        ...runOf(plan, Math.floor(at / budgets.length), index + 1, fate),
        budget: budgets[at % budgets.length],
      })),
    )
    .map((run) => ({ ...run, ...options.change?.(run) }) as ComparedRun);
  return createReport(plan, collectComparison(plan, runs), options);
}
