import { Layout, toCircuit, toProblemInput } from '@floorplan/core';
import type { Candidate, Circuit, Search, Task } from '@floorplan/core';
import { isBetter, judge } from '@floorplan/core/internal';
import { refine } from '@floorplan/refine';
import { legalize } from '@floorplan/refine/internal';
import { SIZES } from '../plan/parameters.js';
import { earlier, movedTo, unreported, type Attempt, type Step } from './step.js';

/**
 * Rounding all positions up from the same fraction keeps every whole distance, and so every
 * separation. Which fraction costs least, or keeps a fractional outline, is found by trying.
 */
const THRESHOLDS = [0.5, 0.25, 0.75, 0.01, 0.99];

/** Beyond the budget, for the few floorplans that sliding cannot bring onto the grid. */
const MOVES_TO_MEND = 50_000;

const NOT_WHOLE = 'the coordinates are not whole numbers, as rounding would break a constraint';

/** Whether no module is soft, and every length but the outline's is a whole number. */
function hasWholeLengths({ problem, requirements = [] }: Circuit): boolean {
  if (problem.modules.some(({ kind }) => kind === 'soft')) return false;
  const { modules, keepouts, spacing, grid } = toProblemInput({ ...problem, nets: [] });
  const constraints = requirements.map(({ constraint }) => constraint);
  const isWhole = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? Object.values(value).every(isWhole)
      : typeof value !== 'number' || Number.isInteger(value);
  return isWhole([modules, keepouts, spacing, grid, constraints]);
}

function rounded(layout: Layout, threshold: number): Layout {
  const whole = new Layout(layout.count).copyFrom(layout);
  for (const starts of [whole.x, whole.y]) {
    starts.set(starts.map((start) => Math.floor(start + 1 - threshold)));
  }
  return whole;
}

/** Course verifiers and layout tools reject fractions, so a problem of whole lengths gets none. */
export const wholeCoordinates: Step = {
  name: 'rounding',
  *run(task, found) {
    return { ...found, best: yield* inWholeCoordinates(task, earlier(found, 'best')) };
  },
};

function* inWholeCoordinates(task: Task, attempt: Attempt): Search<Attempt> {
  const { problem } = task.circuit;
  const { layout, notes = [] } = attempt;
  const isWhole = layout.x.every(Number.isInteger) && layout.y.every(Number.isInteger);
  if (isWhole || !hasWholeLengths(task.circuit)) return attempt;

  const bestOf = (candidates: Candidate[]): Candidate =>
    candidates.reduce((a, b) => (isBetter(b, a) ? b : a));
  const isAsGood = ({ legal, unmet = 0 }: Candidate): boolean =>
    !attempt.legal || (legal && unmet <= (attempt.unmet ?? 0));
  const layouts = THRESHOLDS.map((threshold) => rounded(layout, threshold));
  // Among many modules the choice hardly changes the cost, and each check takes long.
  let best = judge(task, layouts[0]);
  if (layout.count <= SIZES.large || !isAsGood(best))
    best = bestOf([best, ...layouts.slice(1).map((own) => judge(task, own))]);
  if (!isAsGood(best)) {
    // Aspect limits and lines of symmetry are no distances, and need sliding on a grid.
    const onGrid = { ...task, circuit: toCircuit({ ...problem, grid: { x: 1, y: 1 } }) };
    best = bestOf(layouts.map((own) => judge(task, legalize(onGrid, own).layout)));
    if (!isAsGood(best)) {
      const budget = task.budget.overtime({ moves: MOVES_TO_MEND });
      const mended = yield* unreported(refine({ ...onGrid, budget }, layouts[0]));
      best = judge(task, mended.layout);
    }
  }
  return isAsGood(best) ? movedTo(attempt, best) : { ...attempt, notes: [...notes, NOT_WHOLE] };
}
