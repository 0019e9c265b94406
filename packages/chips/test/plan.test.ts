import { expect, it } from 'vitest';
import { planChip } from '../src/search/plan.js';
import type { Steps } from '../src/steps/step.js';

const LARGE = { macros: 20, movingMacros: 20, clusters: [90_000, 30_000, 10_000, 3000, 1000, 300] };
const inTime = (moves: number) => ({ moves, movesInTime: moves });
const namesOf = (steps: Steps): string[] =>
  steps.flatMap(({ step, when }) =>
    'run' in step ? step.name + (when ? ` (${when})` : '') : namesOf(step),
  );

it('searches in four rounds, rescues where no macro fits, and always places the cells', () => {
  expect(namesOf(planChip(LARGE, inTime(1e8)).steps)).toEqual([
    ...[1, 2].flatMap((round) => [`round-${round}`, 'rescue (no fit)']),
    'descend',
    ...[3, 4].flatMap((round) => [`round-${round}`, 'rescue (no fit)']),
    'place-cells (always)',
  ]);
});

it('descends only where the first rounds have a coarser level', () => {
  const [long, short] = [1e8, 1e5].map((moves) => planChip(LARGE, inTime(moves)));
  expect(long.firstLevel).toBeGreaterThan(long.level);
  expect(short.firstLevel).toBe(short.level);
  expect(namesOf(short.steps)).not.toContain('descend');
});

it('only places the cells where every macro is fixed', () => {
  const { steps } = planChip({ ...LARGE, movingMacros: 0 }, inTime(1e8));
  expect(namesOf(steps)).toEqual(['place-cells (always)']);
  expect(steps[0].share).toBeCloseTo(0.99);
});

it('judges by finer clusters the more moves there are', () => {
  const levels = [0, 2e7, 1e8, 1e9, 1e10].map((moves) => planChip(LARGE, inTime(moves)).level);
  expect(levels).toEqual([5, 4, 3, 1, 0]);
});

it('keeps the time for the cells that they need, up to a limit, and none of a budget in moves', () => {
  const forRounds = (movesInTime: number) =>
    planChip(LARGE, { moves: 2e7, movesInTime }).steps[0].share;
  expect(forRounds(Infinity)).toBe(1);
  expect(forRounds(2e8)).toBeCloseTo(0.895, 2);
  expect(forRounds(2e7)).toBeCloseTo(0.573, 2);
});
