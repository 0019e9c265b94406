import { InputError, type Limits } from '@floorplan/core';
import { Budget } from '@floorplan/core/internal';

/** The part of a plan that says what each run may spend. */
interface Budgets {
  readonly limits: Limits;
  readonly budgets?: readonly Limits[];
}

const LIMITS = ['time', 'moves'] as const;

/** From the shortest to the longest. */
export function budgetsOf({ limits, budgets }: Budgets): readonly Limits[] {
  return budgets ?? [limits];
}

/** Sorts budgets and drops repeats. Throws an `InputError` unless they lie along one axis. */
export function planBudgets(asked: readonly Limits[]): Budgets {
  const checked = asked.map((budget): Limits => {
    const { time, moves } = new Budget(budget).limits;
    return { ...(time !== undefined && { time }), ...(moves !== undefined && { moves }) };
  });
  const [axis, another] = LIMITS.filter((name) =>
    checked.some((budget) => budget[name] !== checked[0][name]),
  );
  if (!axis) return { limits: checked[0] };
  if (another || checked.some((budget) => budget[axis] === undefined)) {
    throw new InputError('budgets must differ only in their seconds, or only in their moves');
  }
  const budgets = [...new Map(checked.map((budget) => [budget[axis] ?? 0, budget]))]
    .sort(([a], [b]) => a - b)
    .map(([, budget]) => budget);
  return { limits: budgets[budgets.length - 1], budgets };
}
