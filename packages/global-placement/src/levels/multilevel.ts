import { Layout, type Random, type Search } from '@floorplan/core';
import type { Level } from './coarsen.js';
import type { Hypergraph } from './hypergraph.js';
import { firstOf, placeLevel, type PricedLayout, type Site } from './place-level.js';

/** The macros, and the clusters of one level. */
export interface Arrangement extends PricedLayout {
  readonly level: number;
}

/**
 * Goes on from a level that is placed to each finer one, down to `last`. A level begins where its
 * clusters are, at the share of their price that `relaxationAt` gives at its turn.
 */
export function* placeFinerLevels(
  levels: readonly Level[],
  placed: Arrangement,
  last: number,
  site: Site,
  relaxationAt: (level: number) => number,
): Search<Arrangement> {
  let current = placed;
  for (let level = placed.level - 1; level >= last; level--) {
    const price = current.price && current.price * relaxationAt(level);
    const layout = uncluster(levels[level], levels[level + 1], current.layout, site.random);
    current = { level, ...(yield* placeLevel(levels[level].graph, { layout, price }, site)) };
  }
  return current;
}

/** A layout of the graph with the macros of `other`, and each cluster as a square around `centreOf`. */
export function layOutClusters(
  { area, macroCount }: Hypergraph,
  other: Layout,
  centreOf: (block: number, axis: 'x' | 'y') => number,
): Layout {
  const layout = new Layout(area.length).copyFrom(firstOf(other, macroCount));
  for (let block = macroCount; block < area.length; block++) {
    const side = (layout.width[block] = layout.height[block] = Math.sqrt(area[block]));
    layout.x[block] = centreOf(block, 'x') - side / 2;
    layout.y[block] = centreOf(block, 'y') - side / 2;
  }
  return layout;
}

/** Puts the blocks of the finer level where their clusters are. */
export function uncluster(
  fine: Level,
  { clusterOf }: Level,
  layout: Layout,
  random: Random,
): Layout {
  return layOutClusters(fine.graph, layout, (block, axis) => {
    const cluster = clusterOf?.[block] ?? block;
    return layout[axis][cluster] + layout.width[cluster] * random.next();
  });
}
