import type { Layout, Search, Task } from '@floorplan/core';
import { layoutWirelength } from '@floorplan/core/internal';
import { placeGlobally, spreadAround } from '@floorplan/global-placement/internal';
import { separateLargeBlocks, type PartlyLegal } from '@floorplan/refine/internal';
import { SHARES } from '../plan/parameters.js';
import { portion, type Step } from './step.js';

const SHARE = SHARES.globalPlacement;
/** A large block that has moved by this share of its side lies on a crowd, which refining cannot clear. */
const FAR = 0.2;
/** If making the large blocks legal lengthens the wires by more, one of them had to leave its nets behind. */
const RETRY = { fromGrowth: 1.03, mostAttempts: 3, latestStart: SHARE / 2 };

/** A global placement in which the large blocks are legal, and the others lie around them. */
export const globalPlacement: Step = {
  name: 'global-placement',
  *run(task, found) {
    return { ...found, placement: yield* place(task) };
  },
};

function* place(task: Task): Search<PartlyLegal> {
  const { circuit, netlist, budget, helpers } = task;
  let best: { spread: PartlyLegal; length: number } | undefined;
  for (let attempts = 1; ; attempts++) {
    const placed = yield* placeGlobally(portion(task, SHARE), helpers);
    const spread = yield* settleLargeBlocks(task, placed);
    // Wires say nothing of relations.
    if (circuit.requirements || spread.layout === placed) return spread;
    const length = layoutWirelength(netlist, spread.layout);
    if (!best || length < best.length) best = { spread, length };
    const isGood = best.length <= RETRY.fromGrowth * layoutWirelength(netlist, placed);
    if (isGood || attempts === RETRY.mostAttempts || budget.progress > RETRY.latestStart)
      return best.spread;
  }
}

function* settleLargeBlocks(task: Task, placed: Layout): Search<PartlyLegal> {
  const { layout, settled } = yield* separateLargeBlocks(task, placed);
  if (!settled.some((block) => hasMovedFar(block, placed, layout))) return { layout, settled };
  return { layout: yield* spreadAround(portion(task, SHARE), layout, settled), settled };
}

function hasMovedFar(block: number, from: Layout, to: Layout): boolean {
  const across = Math.abs(to.x[block] - from.x[block]) / to.width[block];
  const up = Math.abs(to.y[block] - from.y[block]) / to.height[block];
  return across + up > FAR;
}
