import { Budget, judge, Layout, netWeightsByBlock } from '@floorplan/core';
import type { Candidate, Search, Size, Task } from '@floorplan/core';
import { Filler } from '../filler.js';
import { Guide } from './guide.js';
import { cutIntoRegions, insert, isolate } from './regions.js';

/** The guide's pull, in typical block sides, and its factors: for the next region, and for the next attempt. */
const PULL = { first: 0.02, most: 0.2, afterFit: 1.02, afterMiss: 0.85, retry: 0.5 };
/** Even where the budget has ended, a region is tried until its attempts have had so many blocks. */
const BLOCKS_IN_OVERTIME = 800;
/** Without an outline, the box has this whitespace. */
const WHITESPACE = 0.12;

/**
 * As `packNear`, for a short budget or for thousands of blocks: it fills small regions one by one, each with the blocks
 * whose places lie there. It makes one floorplan, and outlasts the budget while that goes well.
 * Undefined: a region could not be filled, or a block is held to a side.
 */
export function* packByRegions(task: Task, layout: Layout): Search<Candidate | undefined> {
  const { circuit } = task;
  if (circuit.blocks.some(({ sides }) => sides !== 0)) return undefined;
  const weights = netWeightsByBlock(task.netlist);
  const whole = new Layout(layout.count);
  let pull = PULL.first;
  for (const region of cutIntoRegions(
    circuit,
    layout,
    circuit.outline ?? boxAround(task, layout),
  )) {
    const own = isolate(circuit, layout, region);
    const guide = new Guide(
      own.layout,
      Float64Array.from(region.blocks, (block) => weights[block]),
    );
    const filled = yield* fill({ ...task, circuit: own.circuit }, region, guide, pull);
    if (!filled) return undefined;
    insert(filled.layout, region, whole);
    pull = Math.min(PULL.most, pull * (filled.attempts === 1 ? PULL.afterFit : PULL.afterMiss));
    yield undefined;
  }
  const candidate = judge(task, whole);
  return candidate.legal ? candidate : undefined;
}

/** Tries with ever less regard for the guide. */
function* fill(
  task: Task,
  box: Size,
  guide: Guide,
  pull: number,
): Search<{ layout: Layout; attempts: number } | undefined> {
  const { budget, circuit } = task;
  const unlimited = new Budget({ moves: Number.MAX_SAFE_INTEGER });
  const filler = new Filler({ ...task, budget: unlimited });
  guide.pull = pull * filler.stock.meanSide;
  for (let attempts = 1; ; attempts++, guide.pull *= PULL.retry) {
    const before = unlimited.moves;
    const layout = yield* filler.fill(box, { guide });
    filler.spend();
    budget.spend(Math.min(unlimited.moves - before, budget.movesLeft));
    if (layout) return { layout, attempts };
    if (attempts * circuit.blocks.length >= BLOCKS_IN_OVERTIME && budget.exhausted)
      return undefined;
  }
}

/** A box of the layout's shape. */
function boxAround({ circuit }: Task, layout: Layout): Size {
  const { width, height } = layout.extent();
  const taken = [...circuit.blocks.map(({ variants }) => variants[0]), ...circuit.obstacles].reduce(
    (sum, size) => sum + size.width * size.height,
    0,
  );
  const scale = Math.sqrt((taken * (1 + WHITESPACE)) / (width * height));
  return { width: scale * width, height: scale * height };
}
