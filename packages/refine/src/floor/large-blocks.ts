import type { Block } from '@floorplan/core';
import { ANNEALING } from '../parameters.js';
import type { Floor } from './floor.js';

/** The blocks that annealing can hardly move, as they would cover too many others. */
export function largeBlocksOf(blocks: readonly Block[]): number[] {
  const sides = blocks.map(({ area }) => Math.sqrt(area));
  const typical = sides.reduce((sum, side) => sum + side, 0) / sides.length;
  return [...sides.keys()].filter((block) => sides[block] > ANNEALING.largeSide * typical);
}

/** Whether they are clear of each other and of the obstacles, between walls that stand still. */
export function areLargeBlocksApart({
  blocks,
  blockCount,
  itemCount,
  x,
  y,
  tolerance,
}: Floor): boolean {
  const large = largeBlocksOf(blocks);
  const obstacles = Array.from({ length: itemCount - blockCount }, (_, at) => blockCount + at);
  const others = [...large, ...obstacles];
  const isClear = (a: number): boolean =>
    others.every((b) => a === b || Math.max(x.gap(a, b), y.gap(a, b)) >= -tolerance);
  return !x.isElastic && !y.isElastic && large.every(isClear);
}
