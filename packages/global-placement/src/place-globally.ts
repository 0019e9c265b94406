import { Layout } from '@floorplan/core';
import type {
  Problem,
  ProblemInput,
  Result,
  Search,
  Size,
  StepOptions,
  Task,
} from '@floorplan/core';
import { layoutWirelength, searchAlone } from '@floorplan/core/internal';
import { chooseBox } from './box.js';
import { descend, heapUp } from './course.js';
import { placeByLevels } from './levels/place-by-levels.js';
import { bestOfStarts } from './starts/best-of-starts.js';
import { FROM_HEAP, FROM_ROUGH_PLACES, LEVELS } from './parameters.js';

/** Finds roughly where a problem's modules belong for short wires. They still overlap, so the result is not legal. */
export function placeForWires(
  problem: Problem | ProblemInput,
  options: StepOptions,
): Promise<Result> {
  return searchAlone(problem, options, placeGlobally);
}

/**
 * Spreads the blocks evenly over the outline, with short wires. They still overlap, so the layout is
 * a start for an encoding or for `refine`. It hurries on a small budget, and leaves most of a large one.
 * The threads behind `helpers` must pass what they get to `assistPlacement`.
 */
export function* placeGlobally(task: Task, helpers: Task['helpers'] = []): Search<Layout> {
  const { circuit, netlist, budget, random } = task;
  const { blocks, requirements } = circuit;
  if (blocks.length === 0) return new Layout(0);
  const box = circuit.outline ?? chooseBox(circuit);
  const isFlat = blocks.length <= LEVELS.aloneAbove;
  // Starts are ranked by their wires, which say nothing of relations.
  if (netlist.netCount === 0 || (isFlat && requirements))
    return yield* descend(task, box, heapUp(circuit, box, random), FROM_HEAP);
  if (blocks.length <= LEVELS.above) return yield* bestOfStarts(task, box, helpers);

  const clustered = yield* descendByLevels(task, box);
  // A start from a heap that had to hurry would end crowded, and so seem to have short wires.
  if (!isFlat || budget.affordableMoves < FROM_HEAP.mostSteps * blocks.length) return clustered;
  const flat = yield* bestOfStarts({ ...task, budget: budget.portion(1) }, box, helpers);
  return layoutWirelength(netlist, flat) < layoutWirelength(netlist, clustered) ? flat : clustered;
}

/** The levels know no sides or relations, but the last descent does. */
function* descendByLevels(task: Task, box: Size): Search<Layout> {
  const { circuit, budget, random } = task;
  const heap = heapUp(circuit, box, random);
  const strewn = yield* placeByLevels({ ...task, budget: budget.portion(1 / 2) }, box, heap);
  if (budget.exhausted) return strewn;
  return yield* descend({ ...task, budget: budget.portion(1) }, box, strewn, FROM_ROUGH_PLACES);
}

/** Spreads the other blocks anew around the `settled` ones, from where they are. */
export function* spreadAround(
  task: Task,
  layout: Layout,
  settled: readonly number[],
): Search<Layout> {
  const box = task.circuit.outline ?? chooseBox(task.circuit);
  return yield* descend(
    task,
    box,
    new Layout(layout.count).copyFrom(layout),
    FROM_ROUGH_PLACES,
    settled,
  );
}
