import { InputError, Layout, type Random, type SearchState } from '@floorplan/core';

/** The first parent hands down between these shares of the blocks. */
const KEPT = { least: 0.3, most: 0.7 };

/** Gives a state the encoding that comes nearest to a layout. */
export function startFrom(state: SearchState, layout: Layout): void {
  if (!state.startFrom) {
    throw new InputError('this encoding has no startFrom, so it cannot take coordinates');
  }
  state.startFrom(layout);
}

/**
 * A child of two layouts. The blocks on the near side of a random cut stay as the first parent has
 * them. The others fall onto those, in the order, the shapes and the lanes that the second gives them.
 *
 *     first    second    child
 *      c d      a c       d c
 *     ┄┄┄┄┄     d b      ┄┄┄┄┄
 *      a b                a b
 */
export function crossLayouts(first: Layout, second: Layout, random: Random): Layout {
  const isUpright = random.chance(0.5);
  const child = new Layout(first.count).copyFrom(first);
  const [own, mate] = [child, second].map((layout) => axesOf(layout, isUpright));
  const keptCount = Math.round(
    first.count * (KEPT.least + (KEPT.most - KEPT.least) * random.next()),
  );
  const landed = nearestFirst(own).slice(0, keptCount);
  const kept = new Set(landed);
  const room = spanOf(own);
  const stretch = room / spanOf(mate);
  for (const block of nearestFirst(mate).filter((block) => !kept.has(block))) {
    child.copyBlock(block, second, block);
    const breadth = own.breadth[block];
    const lane = Math.max(0, Math.min(mate.lane[block] * stretch, room - breadth));
    let floor = 0;
    for (const other of landed) {
      if (own.lane[other] < lane + breadth && lane < own.lane[other] + own.breadth[other])
        floor = Math.max(floor, own.level[other] + own.length[other]);
    }
    own.lane[block] = lane;
    own.level[block] = floor;
    landed.push(block);
  }
  return child;
}

/** A layout's arrays, named for blocks that fall down or to the left. */
interface Axes {
  readonly lane: Float64Array;
  readonly breadth: Float64Array;
  readonly level: Float64Array;
  readonly length: Float64Array;
}

function axesOf({ x, y, width, height }: Layout, isUpright: boolean): Axes {
  return isUpright
    ? { lane: x, breadth: width, level: y, length: height }
    : { lane: y, breadth: height, level: x, length: width };
}

const nearestFirst = ({ level }: Axes): number[] =>
  [...level.keys()].sort((a, b) => level[a] - level[b]);

const spanOf = ({ lane, breadth }: Axes): number =>
  lane.reduce((span, start, block) => Math.max(span, start + breadth[block]), 0);
