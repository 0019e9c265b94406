import type { Layout, Netlist, Task, Variant } from '@floorplan/core';
import { netLength } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import { EVICTION, EXCHANGE } from '../parameters.js';
import { slackAlong } from './longest-paths.js';

interface Exchange {
  readonly block: number;
  /** It may be the block itself, which then only turns. */
  readonly other: number;
  readonly poses: readonly [ofBlock: Variant, ofOther: Variant];
  readonly gain: number;
}

/**
 * A jam is a row of blocks that is longer than its room. This shortens such rows, by giving the place of one
 * block in each to a shorter one nearby, whose own row has slack. Returns whether it found any such pair.
 */
export function exchangeForShorter(
  { netlist, budget }: Task,
  floor: Floor,
  strain: Float64Array,
): boolean {
  const { x, y, blocks, blockCount, unit, ties } = floor;
  const [slackX, slackY] = [slackAlong(floor, x), slackAlong(floor, y)];
  const isFree = (item: number): boolean =>
    item < blockCount &&
    !(
      blocks[item].sides ||
      blocks[item].soft ||
      floor.hasParts[item] ||
      ties?.ofBlock[item].length
    );

  /** By how much a place's row and column get longer than their room, if its block is replaced by this one. */
  const excessGrowth = (place: number, { width, height }: Variant): number =>
    growth(slackX[place], width - 2 * x.half[place]) +
    growth(slackY[place], height - 2 * y.half[place]);
  const bestFor = (place: number, block: number): Variant =>
    blocks[block].variants.reduce((a, b) =>
      excessGrowth(place, b) < excessGrowth(place, a) ? b : a,
    );

  const least = EVICTION.jammed * strain.subarray(0, blockCount).reduce((a, b) => Math.max(a, b));
  const layout = floor.toLayout();
  const typicalPull =
    netlist.blockNets.reduce((sum, net) => sum + netlist.weight[net], 0) /
      (netlist.netStart.length - 1) || 1;
  const offers: Exchange[] = [];
  for (let block = 0; block < blockCount; block++) {
    if (strain[block] <= least || !isFree(block)) continue;
    const reach = EXCHANGE.reach * unit;
    for (const other of floor.found.subarray(0, floor.findNear(block, reach, reach))) {
      if (!isFree(other)) continue;
      const poses = [bestFor(other, block), bestFor(block, other)] as const;
      const relief =
        -excessGrowth(block, poses[1]) -
        (other === block ? 0 : Math.max(0, excessGrowth(other, poses[0])));
      if (relief <= floor.tolerance) continue;
      const price =
        EXCHANGE.leastPrice +
        Math.max(0, wireGrowth(netlist, layout, block, other)) / (typicalPull * unit);
      offers.push({ block, other, poses, gain: (relief * strain[block]) / price });
    }
  }

  // Slack that one exchange has used is not there for the next.
  const changed: number[] = [];
  const isInLine = (a: number, b: number): boolean => Math.min(x.gap(a, b), y.gap(a, b)) < 0;
  for (const { block, other, poses } of offers.sort((a, b) => b.gain - a.gain)) {
    if (changed.some((done) => isInLine(done, block) || isInLine(done, other))) continue;
    const places = [other, block].map((own) => [x.centre[own], y.centre[own]]);
    for (const [at, own] of [block, other].entries()) {
      const { width, height, orientation } = poses[at];
      floor.put(own, places[at][0], places[at][1], {
        halfWidth: width / 2,
        halfHeight: height / 2,
        orientation,
      });
    }
    if (changed.push(block, other) >= 2 * EXCHANGE.perRootBlock * Math.sqrt(blockCount)) break;
  }
  floor.refile();
  budget.spend(Math.min(blockCount, budget.movesLeft));
  return changed.length > 0;
}

/** A block that grows may also catch on neighbours that its slack knows nothing of. */
function growth(slack: number, change: number): number {
  return Math.max(0, change - slack) - Math.max(0, -slack) + EXCHANGE.risk * Math.max(0, change);
}

function wireGrowth(netlist: Netlist, layout: Layout, a: number, b: number): number {
  const { netStart, blockNets } = netlist;
  const length = (): number => {
    let sum = 0;
    for (const block of [a, b]) {
      for (let at = netStart[block]; at < netStart[block + 1]; at++)
        sum += netLength(netlist, blockNets[at], layout);
    }
    return sum;
  };
  const swapCentres = (): void => {
    for (const [starts, sizes] of [
      [layout.x, layout.width],
      [layout.y, layout.height],
    ]) {
      const shift = starts[b] - starts[a] + (sizes[b] - sizes[a]) / 2;
      starts[a] += shift;
      starts[b] -= shift;
    }
  };
  const before = length();
  swapCentres();
  const after = length();
  swapCentres();
  return after - before;
}
