import { Layout } from '@floorplan/core';
import type { Budget, Circuit, Netlist, Random, Rect, Search, Size } from '@floorplan/core';
import { log2, pow } from '@floorplan/core/internal';
import { DensityField } from '../density.js';
import { Descent } from '../descent.js';
import { ramp } from '../ramp.js';
import type { Level } from './coarsen.js';
import { EdgePins } from './edge-pins.js';
import { withFillers } from './fillers.js';
import type { Hypergraph } from './hypergraph.js';

/** Where the blocks of a hypergraph are spread, and on what budget. */
export interface Site {
  readonly box: Size;
  /** The edge that a net with `toEdge` must reach. */
  readonly edge: Rect;
  /** They must stand for the macros that do not move. */
  readonly obstacles: readonly Rect[];
  /** Its blocks are the first macros, and move too. */
  readonly circuit?: Circuit;
  /** Called now and then. It may mirror macros, and exchange those of one size. */
  readonly review?: (netlist: Netlist, layout: Layout) => void;
  readonly random: Random;
  readonly budget: Budget;
}

export interface Spread {
  readonly layout: Layout;
  /** The price of density that holds the blocks there. A heap that is yet to spread has none. */
  readonly price?: number;
}

/** A power of two along each side: about one bin for two clusters where those lie, within limits. */
const BINS = { perCluster: 0.5, mostPerBlock: 4, fewest: 16, most: 512 };
const MOMENTUM = 0.95;
/** In multiples of the price at which density is as strong as the wires; the highest for each bin along a side. */
const PRICE = { first: 0.01, highest: 30 };
/** A heap spreads more slowly, as that is when the blocks find their order. */
const GROWTH_PER_STEP = { fromHeap: 1.025, again: 1.04 };
/** The overflow at which it ends, as a share of the clusters' area and this much of the macros'. */
const OVERFLOW = { goal: 0.08, macroShare: 0.1 };
/** Nets blur over this share of the box's side in a heap, and over one bin in the end. */
const BLUR_IN_HEAP = 0.3;
/** Blocks that hardly overlap at the start need some steps to draw together. */
const FEWEST_STEPS = 30;
const STEPS_BETWEEN_REVIEWS = 8;

/** Raises the price of density step by step, until the blocks hardly overlap or the budget ends. */
export function* spread(graph: Hypergraph, start: Spread, site: Site): Search<Spread> {
  const { box, obstacles, circuit, review, random, budget } = site;
  if (budget.exhausted) return start;
  const { macroCount, area } = graph;
  const movingMacros = circuit?.blocks.length ?? 0;
  const moves = (block: number): boolean => block < movingMacros || block >= macroCount;
  const blocks = [...area.keys()].filter(moves);
  const shareOf = (areas: Float64Array): number =>
    areas.reduce((a, b) => a + b, 0) / (box.width * box.height);
  const clusterShare = shareOf(area.subarray(macroCount));
  const movingShare = clusterShare + OVERFLOW.macroShare * shareOf(area.subarray(0, movingMacros));
  const field = new DensityField(binsFor(blocks.length, clusterShare), box, obstacles);

  const layout = withFillers(start.layout, blocks, { field, box }, random);
  const edgePins = new EdgePins(graph, site.edge);
  const { netlist } = edgePins;
  const moving = new Int32Array(layout.count).map((_, block) => block).filter(moves);
  const descent = new Descent({ circuit, netlist, box, field, moving, momentum: MOMENTUM }, layout);
  const side = Math.sqrt(box.width * box.height);
  const blur = { from: side / field.bins, to: BLUR_IN_HEAP * side };
  const growth = start.price ? GROWTH_PER_STEP.again : GROWTH_PER_STEP.fromHeap;
  const highest = (PRICE.highest * field.bins * descent.evenPrice) / movingShare;

  let price = start.price ?? PRICE.first * descent.evenPrice;
  let overflow = start.price ? Math.min(1, field.overflow() / movingShare) : 1;
  for (let step = 0; !budget.exhausted; step++, price *= growth) {
    if (step % STEPS_BETWEEN_REVIEWS === 0) {
      edgePins.follow(descent.toLayout());
      review?.(netlist, layout);
      if (step === 0 || review) descent.followLayout();
    }
    descent.step(ramp(blur, Math.max(0, overflow - OVERFLOW.goal)), price);
    budget.spend(Math.min(blocks.length, budget.movesLeft));
    overflow = Math.min(1, descent.overflow / movingShare);
    if (step >= FEWEST_STEPS && (overflow <= OVERFLOW.goal || price > highest)) break;
    yield undefined;
  }
  return { layout: firstOf(descent.toLayout(), area.length), price };
}

function binsFor(blocks: number, clusterShare: number): number {
  const wanted = Math.sqrt(blocks * Math.min(BINS.mostPerBlock, BINS.perCluster / clusterShare));
  return Math.min(BINS.most, Math.max(BINS.fewest, pow(2, Math.round(log2(wanted)))));
}

function firstOf(layout: Layout, count: number): Layout {
  const part = new Layout(count);
  for (const key of ['x', 'y', 'width', 'height', 'orientation'] as const) {
    part[key].set(layout[key].subarray(0, count));
  }
  return part;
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
