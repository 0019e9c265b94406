import { Budget, judge, Layout, netWeightsByBlock } from '@floorplan/core';
import type { Candidate, Search, Task } from '@floorplan/core';
import { Filler } from './filler.js';
import { Guide } from './guide.js';
import { cutIntoRegions, insert, isolate } from './regions.js';

/** The guide's pull, in typical block sides, and how it changes after a region fits and after a miss. */
const PULL = { first: 0.02, most: 0.2, afterFit: 1.02, afterMiss: 0.85, retry: (globalThis as any).K?.retry ?? 0.5 };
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
  const { circuit, budget } = task;
  if (circuit.blocks.some(({ sides }) => sides !== 0)) return undefined;
  const weights = netWeightsByBlock(task.netlist);
  const whole = new Layout(layout.count);
  let usualPull = PULL.first;
  for (const region of cutIntoRegions(circuit, layout, circuit.outline ?? boxAround(task, layout))) {
    const own = isolate(circuit, layout, region);
    const attempts = new Budget({ moves: Number.MAX_SAFE_INTEGER });
    const filler = new Filler({ ...task, circuit: own.circuit, budget: attempts });
    const guide = new Guide(own.layout, Float64Array.from(region.blocks, (block) => weights[block]));
    guide.pull = usualPull * filler.stock.meanSide;
    for (let attempt = 1; ; attempt++, guide.pull *= PULL.retry) {
      const packed = yield* filler.fill(region, { guide });
      const before = attempts.moves;
      filler.spend();
      budget.spend(Math.min(attempts.moves - before, budget.movesLeft));
      if (attempt === 1) usualPull = Math.min(PULL.most, usualPull * (packed ? PULL.afterFit : PULL.afterMiss));
      (globalThis as any).ATT = ((globalThis as any).ATT ?? 0) + 1;
      if (packed) insert(packed, region, whole);
      if (packed) break;
      if (attempt * region.blocks.length >= BLOCKS_IN_OVERTIME && budget.exhausted) return undefined;
    }
    yield undefined;
  }
  const candidate = judge(task, whole);
  if ((globalThis as any).K?.trace) console.log('attempts', (globalThis as any).ATT, usualPull, candidate.cost, candidate.legal);
  return candidate.legal ? candidate : undefined;
}

/** A box of the layout's shape. */
function boxAround({ circuit }: Task, layout: Layout): { width: number; height: number } {
  const { width, height } = layout.extent();
  const taken = [...circuit.blocks.map(({ variants }) => variants[0]), ...circuit.obstacles].reduce((sum, size) => sum + size.width * size.height, 0);
  const scale = Math.sqrt((taken * (1 + WHITESPACE)) / (width * height));
  return { width: scale * width, height: scale * height };
}
