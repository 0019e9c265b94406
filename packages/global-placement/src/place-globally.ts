import { Layout, type Search, type Task } from '@floorplan/core';
import { chooseBox } from './box.js';
import { descend, FROM_ROUGH_PLACES, FROM_HEAP, heapUp } from './course.js';
import { placeByLevels } from './levels/place-by-levels.js';
import { bestOfStarts } from './starts/best-of-starts.js';

/** More blocks go through levels of clusters first, on this share of the budget. */
const LEVELS = { mostBlocksWithout: 2000, share: 0.5 };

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
  // Starts are ranked by their wires, which say nothing of relations.
  if (requirements || netlist.netCount === 0)
    return yield* descend(task, box, heapUp(circuit, box, random), FROM_HEAP);
  if (blocks.length <= LEVELS.mostBlocksWithout || blocks.some(({ sides }) => sides !== 0))
    return yield* bestOfStarts(task, box, helpers);

  const heap = heapUp(circuit, box, random);
  const strewn = yield* placeByLevels({ ...task, budget: budget.portion(LEVELS.share) }, box, heap);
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
