import type { Layout, Task } from '@floorplan/core';
import { replaceBlocks, selectBlocks, toNetlist } from '@floorplan/core/internal';
import { Floor } from '../floor/floor.js';
import { largeBlocksOf } from '../floor/large-blocks.js';
import { legalizeAtLast } from './legalize.js';

/** A layout, and those of its blocks that are legal among themselves. */
export interface PartlyLegal {
  readonly layout: Layout;
  readonly settled: readonly number[];
}

/** Makes the blocks that are far larger than the typical one legal, as if there were no others. */
export function* separateLargeBlocks(
  task: Task,
  layout: Layout,
): Generator<undefined, PartlyLegal, void> {
  const { blocks, outline } = task.circuit;
  const large = largeBlocksOf(blocks);
  // Without an outline, the walls give way.
  if (large.length === 0 || !outline) return { layout, settled: [] };

  const circuit = {
    ...task.circuit,
    problem: { ...task.circuit.problem, nets: [] },
    blocks: large.map((block) => blocks[block]),
    requirements: undefined,
  };
  const floor = new Floor(circuit, selectBlocks(layout, large), { x: false, y: false });
  const netlist = toNetlist(circuit, { ...task.objective, anchors: [] });
  const isLegal = yield* legalizeAtLast({ ...task, netlist }, floor);
  const whole = replaceBlocks(layout, large, floor.toLayout());
  return { layout: whole, settled: isLegal ? large : [] };
}
