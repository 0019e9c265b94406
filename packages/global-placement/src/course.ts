import {
  Layout,
  type Circuit,
  type Random,
  type Search,
  type Size,
  type Task,
} from '@floorplan/core';
import { quickSizeNear } from './cosine-transform.js';
import { DensityField } from './density.js';
import { Descent } from './descent.js';
import { ramp } from './ramp.js';

/** Where in the schedule a descent begins, and its steps. More steps gain less than another start does. */
interface Course {
  readonly from: number;
  /** It takes these whatever the budget. */
  readonly fewestSteps: number;
  readonly mostSteps: number;
  readonly mostBins: number;
}

export const FROM_HEAP: Course = { from: 0, fewestSteps: 30, mostSteps: 400, mostBins: 64 };
export const FROM_ROUGH_PLACES: Course = {
  from: 0.7,
  fewestSteps: 0,
  mostSteps: 100,
  mostBins: 128,
};
/** The bins along a side, for each block in a row. */
const BINS = { perBlock: 1.5, fewest: 8 };
/** The blocks start in the middle, within this share of each side. */
const START_SCATTER = 0.2;
const MOMENTUM = 0.9;
/** The force that spreads the blocks, against the pull of the wires. */
const SPREADING = { from: 0.03, to: 10 };
/** The blur of a net's ends, as a share of the box's side. */
const SMOOTHING = { from: 0.1, to: 0.02 };

export function* descend(
  { circuit, netlist, budget }: Pick<Task, 'circuit' | 'netlist' | 'budget'>,
  box: Size,
  start: Layout,
  course: Course,
  settled: readonly number[] = [],
): Search<Layout> {
  const { from, fewestSteps, mostSteps, mostBins } = course;
  const bins = quickSizeNear(Math.round(BINS.perBlock * Math.sqrt(start.count)));
  const field = new DensityField(
    Math.min(mostBins, Math.max(BINS.fewest, bins)),
    box,
    circuit.obstacles.concat(settled.map((block) => start.boxOf(block))),
  );
  const isSettled = new Set(settled);
  const moving = Int32Array.from(circuit.blocks.keys()).filter((block) => !isSettled.has(block));
  const descent = new Descent({ circuit, netlist, box, field, moving, momentum: MOMENTUM }, start);
  const side = Math.sqrt(box.width * box.height);
  for (let step = 0; step < fewestSteps || (step < mostSteps && !budget.exhausted); step++) {
    const done = Math.min((step + 1) / fewestSteps, Math.max(budget.progress, step / mostSteps));
    const progress = from + (1 - from) * done;
    descent.step(side * ramp(SMOOTHING, progress), descent.evenPrice * ramp(SPREADING, progress));
    budget.spend(Math.min(start.count, budget.movesLeft));
    yield undefined;
  }
  const layout = descent.toLayout();
  for (const starts of [layout.x, layout.y])
    for (const block of moving) starts[block] = Math.max(0, starts[block]);
  return layout;
}

export function heapUp({ blocks }: Circuit, box: Size, random: Random): Layout {
  const layout = new Layout(blocks.length);
  for (const [block, { variants }] of blocks.entries()) {
    const fitting = variants.find(
      ({ width, height }) => width <= box.width && height <= box.height,
    );
    layout.put(block, 0, 0, fitting ?? variants[0]);
  }
  const nearMiddle = (length: number) => (size: number) =>
    length * (0.5 + START_SCATTER * (random.next() - 0.5)) - size / 2;
  layout.x.set(layout.width.map(nearMiddle(box.width)));
  layout.y.set(layout.height.map(nearMiddle(box.height)));
  return layout;
}
