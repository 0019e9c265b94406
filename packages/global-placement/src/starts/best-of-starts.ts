import { Random, type Layout, type Search, type Size, type Task } from '@floorplan/core';
import { layoutWirelength } from '@floorplan/core/internal';
import { descend, heapUp } from '../course.js';
import { SharedStart } from './shared-start.js';
import { FROM_HEAP, FROM_SMALL_HEAP, LEVELS, STARTS } from '../parameters.js';

/**
 * Descends from several heaps, and keeps the shortest wires. Where the large blocks go is settled
 * here by chance, and no later step can mend it. Helpers make the next starts meanwhile, which are
 * weighed in their turn, so that a budget in moves gives the same layout without them.
 */
export function* bestOfStarts(
  task: Task,
  box: Size,
  helpers: NonNullable<Task['helpers']>,
): Search<Layout> {
  const { circuit, netlist, budget } = task;
  const { time = Infinity } = budget.limits;
  const moves = FROM_HEAP.mostSteps * circuit.blocks.length;
  const schedule = circuit.blocks.length > LEVELS.above ? FROM_HEAP : FROM_SMALL_HEAP;
  const seed = task.random.below(2 ** 31);
  const heap = (start: number): Layout => heapUp(circuit, box, new Random(seed, start));
  const offered: SharedStart[] = [];
  const layouts: Layout[] = [];
  const lengths: number[] = [];
  let seconds = 0;
  for (let start = 0; start < STARTS.most; start++) {
    let layout = start in offered ? yield* offered[start].collect(budget) : undefined;
    if (layout) budget.spend(moves);
    else {
      // Another start is made only if the budget would allow two.
      if (start > 0 && (budget.exhausted || time - budget.seconds < 2 * seconds)) break;
      const own = { ...task, budget: budget.portion(1) };
      for (const [slot, helper] of helpers.slice(0, STARTS.most - start - 1).entries())
        offered[start + slot + 1] = new SharedStart(helper, own, box, heap(start + slot + 1));
      layout = yield* descend(own, box, heap(start), schedule);
      seconds = own.budget.seconds;
    }
    layouts.push(layout);
    lengths.push(layoutWirelength(netlist, layout));
    if (budget.movesLeft < 2 * moves || agree(lengths)) break;
  }
  return layouts[lengths.indexOf(Math.min(...lengths))];
}

function agree(lengths: readonly number[]): boolean {
  const { length } = lengths;
  return (
    length > 1 && Math.max(...lengths) <= Math.min(...lengths) * (1 + STARTS.agreement * length)
  );
}
