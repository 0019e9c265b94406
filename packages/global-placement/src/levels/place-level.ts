import { Layout } from '@floorplan/core';
import type { Circuit, Netlist, Random, Rect, Search, Size } from '@floorplan/core';
import { log2, pow, type Budget } from '@floorplan/core/internal';
import { DensityField } from '../density.js';
import { Descent } from '../descent.js';
import { borrowKernel, returnKernel } from '../kernel/kernel.js';
import { ramp } from '../ramp.js';
import { EdgePins } from './edge-pins.js';
import { withFillers } from './fillers.js';
import type { Hypergraph } from './hypergraph.js';
import { BINS, DESCENT, OVERFLOW, PRICE } from './parameters.js';

/** Where the blocks of a hypergraph are placed, and on what budget. */
export interface Site {
  readonly box: Size;
  /** The edge that a net with `toEdge` must reach. */
  readonly edge: Rect;
  /** They must stand for the macros that do not move. */
  readonly obstacles: readonly Rect[];
  /** Its blocks are the first macros, and move too. */
  readonly circuit?: Circuit;
  /** Called now and then, with a count from 1. It may mirror macros, and exchange those of one size. */
  readonly review?: (netlist: Netlist, layout: Layout, count: number) => void;
  readonly random: Random;
  readonly budget: Budget;
}

export interface PricedLayout {
  readonly layout: Layout;
  /** The price of density that holds the blocks there. A heap that is yet to spread has none. */
  readonly price?: number;
}

/** Raises the price of density step by step, until the blocks hardly overlap or the budget ends. */
export function* placeLevel(
  graph: Hypergraph,
  start: PricedLayout,
  site: Site,
): Search<PricedLayout> {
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
  const kernel = borrowKernel();
  const field = new DensityField(kernel, binsFor(blocks.length, clusterShare), box, obstacles);

  const layout = withFillers(start.layout, blocks, field, random);
  const edgePins = new EdgePins(graph, site.edge);
  const { netlist } = edgePins;
  const moving = new Int32Array(layout.count).map((_, block) => block).filter(moves);
  const descent = new Descent(
    { circuit, netlist, field, moving, momentum: DESCENT.momentum },
    layout,
  );
  const side = Math.sqrt(box.width * box.height);
  const blur = { from: side / field.bins, to: DESCENT.blurInHeap * side };
  const growth = start.price ? PRICE.growth.again : PRICE.growth.fromHeap;
  const highest = (PRICE.highest * field.bins * descent.evenPrice) / movingShare;

  let price = start.price ?? PRICE.first * descent.evenPrice;
  let overflow = start.price ? Math.min(1, field.overflow() / movingShare) : 1;
  for (let step = 0; !budget.exhausted; step++, price *= growth) {
    if (step % DESCENT.stepsBetweenReviews === 0) {
      edgePins.follow(descent.toLayout());
      review?.(netlist, layout, step / DESCENT.stepsBetweenReviews + 1);
      descent.followLayout(review ? macroCount : 0);
    }
    descent.step(ramp(blur, Math.max(0, overflow - OVERFLOW.goal)), price);
    budget.spend(Math.min(blocks.length, budget.movesLeft));
    overflow = Math.min(1, descent.overflow / movingShare);
    if (step >= DESCENT.fewestSteps && (overflow <= OVERFLOW.goal || price > highest)) break;
    yield undefined;
  }
  const placed = firstOf(descent.toLayout(), area.length);
  returnKernel(kernel);
  return { layout: placed, price };
}

function binsFor(blocks: number, clusterShare: number): number {
  const wanted = Math.sqrt(blocks * Math.min(BINS.mostPerBlock, BINS.perCluster / clusterShare));
  return Math.min(BINS.most, Math.max(BINS.fewest, pow(2, Math.round(log2(wanted)))));
}

export function firstOf(layout: Layout, count: number): Layout {
  const part = new Layout(count);
  for (const key of ['x', 'y', 'width', 'height', 'orientation'] as const) {
    part[key].set(layout[key].subarray(0, count));
  }
  return part;
}
