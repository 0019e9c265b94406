import { Layout, type Task } from '@floorplan/core';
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
    blocks: large.map((block) => blocks[block]),
    requirements: undefined,
  };
  const own = new Layout(large.length);
  large.forEach((block, index) => own.copyBlock(index, layout, block));
  const floor = new Floor(circuit, own, { x: false, y: false });
  const isLegal = yield* legalizeAtLast(task, floor);

  const separated = floor.toLayout();
  const whole = new Layout(layout.count).copyFrom(layout);
  large.forEach((block, index) => whole.copyBlock(block, separated, index));
  return { layout: whole, settled: isLegal ? large : [] };
}
