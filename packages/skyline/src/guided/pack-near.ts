import type { Candidate, Layout, Search, Task } from '@floorplan/core';
import { isBetter, judge, netWeightsByBlock } from '@floorplan/core/internal';
import { Filler } from '../filler.js';
import { boxAround, Guide } from './guide.js';
import { GUIDE, WHITESPACE } from '../parameters.js';

/**
 * Fills the outline again and again, with each block as near as will fit to its place in a layout
 * that may overlap, and keeps the cheapest legal floorplan. Without an outline, it fills a box of
 * the layout's shape. Undefined: nothing fitted, or the problem has no block.
 */
export function* packNear(task: Task, layout: Layout): Search<Candidate | undefined> {
  if (task.circuit.blocks.length === 0) return undefined;
  const filler = new Filler({ ...task, budget: task.budget.portion(1) });
  const { outline } = task.circuit;
  const guide = new Guide(layout, netWeightsByBlock(task.netlist));
  // It has many attempts, so it starts tighter.
  let whitespace = WHITESPACE.first / 2;
  let best: Candidate | undefined;
  for (let pull: number = GUIDE.firstPull; !task.budget.exhausted;) {
    const box = outline ? filler.boxes.largest : boxAround(task.circuit, layout, whitespace);
    guide.scale = outline ? 1 : box.width / layout.extent().width;
    guide.pull = pull * filler.stock.meanSide;
    const packed = yield* filler.fill(box, { guide, best });
    filler.spend();
    const candidate = packed && judge(task, packed);
    if (candidate?.legal && isBetter(candidate, best)) best = candidate;
    pull = Math.min(GUIDE.mostPull, pull * (packed ? GUIDE.afterFit : GUIDE.afterMiss));
    if (!packed && !best) whitespace *= WHITESPACE.growth;
    yield best;
  }
  return best;
}
