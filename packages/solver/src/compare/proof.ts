import type { Limits, Objective, Problem, Result } from '@floorplan/core';
import { check } from '../pack.js';
import { plantedFloorplan } from '../perfect.js';

/** What is known of the least cost on a problem: of any floorplan, or of one encoding's. */
export interface Proof {
  readonly problem: string;
  readonly objective: Objective;
  /** Absent where it is about all floorplans. */
  readonly representation?: string;
  /** No legal floorplan costs less. Null where none is legal at any cost. */
  readonly bound: number | null;
  /** The best legal floorplan that it found. It is optimal if it costs no more than `bound`. */
  readonly best?: Result;
  /** What its search was allowed, if that ended it. A longer one may know more. */
  readonly cutShortAt?: Limits;
  /** Why it has no bound above zero, as where it was declined. */
  readonly remark?: string;
}

/** Costs that differ by less than this share differ by rounding alone. */
const ROUNDING = 1e-9;

export const reaches = (cost: number, goal: number): boolean => cost <= goal * (1 + ROUNDING);

export function proofKey({ problem, objective, representation }: Omit<Proof, 'bound'>): string {
  return JSON.stringify([problem, objective.lambda, representation]);
}

/** No floorplan has less area than its modules, so one without whitespace is its own proof. */
export function perfectProof(problem: Problem, objective: Objective): Proof | undefined {
  const isArea = objective.objective === 'area' && !objective.terms;
  const placement = isArea && plantedFloorplan(problem);
  if (!placement) return undefined;
  const best = check(problem, placement, objective);
  if (!best.legal || best.whitespace > 0 || best.unmet?.length) return undefined;
  return { problem: problem.name, objective, bound: best.cost, best };
}
