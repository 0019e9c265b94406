import {
  isBetter,
  judge,
  netWeightsByBlock,
  type Candidate,
  type Layout,
  type Search,
  type Task,
} from '@floorplan/core';
import { Filler } from '../filler.js';
import { Guide } from './guide.js';

/** The guide's pull, in typical block sides. A stronger one leaves holes that push later blocks away. */
const PULL = { first: 0.05, least: 0.0005, most: 0.2 };
/** With these factors, the pull settles where about one attempt in four fits. */
const AFTER_FIT = 1.5;
const AFTER_MISS = 1 / 1.15;
/** Without an outline, the box has this whitespace, which grows until the blocks fit. */
const WHITESPACE = { first: 0.04, growth: 1.3 };

/**
 * Fills the outline again and again, with each block as near as will fit to its place in a layout
 * that may overlap, and keeps the cheapest legal floorplan. Without an outline, it fills a box of
 * the layout's shape. Undefined: nothing fitted, or the problem has no block.
 */
export function* packNear(task: Task, layout: Layout): Search<Candidate | undefined> {
  if (task.circuit.blocks.length === 0) return undefined;
  const filler = new Filler({ ...task, budget: task.budget.portion(1) });
  const { outline } = task.circuit;
  const { width, height } = layout.extent();
  const guide = new Guide(layout, netWeightsByBlock(task.netlist));
  let whitespace = WHITESPACE.first;
  let best: Candidate | undefined;
  for (let pull = PULL.first; !task.budget.exhausted;) {
    const scale = outline ? 1 : Math.sqrt((filler.takenArea * (1 + whitespace)) / (width * height));
    const box = outline ? filler.boxes.largest : { width: scale * width, height: scale * height };
    guide.scale = scale;
    guide.pull = pull * filler.stock.meanSide;
    const packed = yield* filler.fill(box, { guide, best });
    filler.spend();
    const candidate = packed && judge(task, packed);
    if (candidate?.legal && isBetter(candidate, best)) best = candidate;
    pull = packed ? Math.min(PULL.most, pull * AFTER_FIT) : Math.max(PULL.least, pull * AFTER_MISS);
    if (!packed && !best) whitespace *= WHITESPACE.growth;
    yield best;
  }
  return best;
}
