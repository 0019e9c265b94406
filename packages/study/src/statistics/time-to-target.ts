import type { TracePoint } from '@floorplan/core';
import type { ComparedRun } from '@floorplan/solver';
import { unmetOf, type Contest } from '../contests.js';
import { median } from './bootstrap.js';
import { finiteOrNull } from './differences.js';

/** A trace's costs come from the search's own sums, which round otherwise than the check's. */
const ROUNDING = 1e-9;

/** A cost, or a share above the best legal cost that any run found on the problem, at any budget. */
export type Target = { readonly cost: number } | { readonly within: number };

export interface TimeToTarget {
  /** The cost to reach. Null where it would follow from a legal run, and there is none. */
  readonly target: number | null;
  /** How many runs had a legal floorplan at that cost or less. */
  readonly reached: number;
  /** Medians over all runs; null unless more than half reached the target. */
  readonly secondsToTarget: number | null;
  readonly movesToTarget: number | null;
}

/** The best legal floorplan on a course, of a run or a proof: by its unmet preferences, and then by its cost. */
export interface Best {
  readonly cost: number | null;
  readonly unmet: number;
}

export function bestOf(course: readonly Contest[]): Best {
  const entries = course.flatMap((contest) => contest.entries);
  const known = entries.find(({ cell }) => cell.optimumAtMost)?.cell.optimumAtMost;
  if (known) return { cost: known, unmet: 0 };
  const runs = entries.flatMap((entry) => entry.runs);
  const unmet = runs.reduce((fewest, run) => Math.min(fewest, unmetOf(run)), Infinity);
  const costs = runs.flatMap((run) => (run.legal && unmetOf(run) === unmet ? run.cost : []));
  return { cost: finiteOrNull(costs.reduce((a, b) => Math.min(a, b), Infinity)), unmet };
}

/** How far a cost lies above the best, as a share of that. */
export function gapOf(cost: number | null, best: number | null): number | null {
  if (cost === null || best === null) return null;
  return cost === best ? 0 : finiteOrNull(cost / best - 1);
}

function costOfTarget(target: Target, { cost }: Best): number | null {
  if ('cost' in target) return target.cost;
  return cost === null ? null : cost * (1 + target.within);
}

/** Only floorplans that meet as many preferences as the best run did can be on target. */
export function timeToTarget(runs: readonly ComparedRun[], goal: Target, best: Best): TimeToTarget {
  const target = costOfTarget(goal, best);
  const isOnTarget = ({ cost, unmet = 0 }: TracePoint): boolean =>
    target !== null && unmet <= best.unmet && cost <= target * (1 + ROUNDING);
  const arrivals = runs.map((run) => legalTrace(run).find(isOnTarget));
  const middle = (figure: 'seconds' | 'moves'): number | null =>
    runs.length === 0 ? null : finiteOrNull(median(arrivals.map((at) => at?.[figure] ?? Infinity)));
  return {
    target,
    reached: arrivals.filter(Boolean).length,
    secondsToTarget: middle('seconds'),
    movesToTarget: middle('moves'),
  };
}

/** The moments at which a run had a legal floorplan, ending with its result. */
export function legalTrace(run: ComparedRun): TracePoint[] {
  // Only the final floorplan has been checked, so the trace of an illegal run is not believed.
  if (!run.legal) return [];
  const { trace = [], seconds, moves, cost } = run;
  return [
    ...trace.filter(({ legal }) => legal),
    { seconds, moves, cost, legal: true, unmet: unmetOf(run) },
  ];
}
