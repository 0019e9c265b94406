import type { Limits, Objective } from '@floorplan/core';
import { compareInOrder, contestKey, standingOfCell, type Contest } from '../contests.js';
import type { Difference } from './differences.js';
import { pairKey } from './verdicts.js';

/** The best median passes from one contestant to another, between two budgets. */
export interface LeadChange {
  readonly problem: string;
  readonly objective: Objective;
  readonly from: string;
  readonly to: string;
  readonly between: readonly [shorter: Limits, longer: Limits];
  /** Whether each is the pair's winner at its budget. If not, the change may be chance. */
  readonly decided: boolean;
}

/** `course` is one problem under one objective, by budget. A shared lead is passed over. */
export function findLeadChanges(
  course: readonly Contest[],
  differences: readonly Difference[],
): LeadChange[] {
  const leads = course.flatMap((contest) => {
    const [first, second] = contest.entries.filter(({ runs }) => runs.length > 0);
    if (!second || first.cell.median === null || !contest.budget) return [];
    const isAhead = compareInOrder(standingOfCell(first.cell), standingOfCell(second.cell)) < 0;
    return isAhead ? { contest, budget: contest.budget, name: first.name } : [];
  });
  return leads.slice(1).flatMap((after, index) => {
    const before = leads[index];
    if (before.name === after.name) return [];
    const pair = pairKey({ first: before.name, second: after.name });
    const decided = [before, after].every(({ contest, name }) =>
      differences.some(
        (it) =>
          it.winner === name && pairKey(it) === pair && contestKey(it) === contestKey(contest),
      ),
    );
    const { problem, objective } = after.contest;
    const between = [before.budget, after.budget] as const;
    return { problem, objective, from: before.name, to: after.name, between, decided };
  });
}
