import {
  Layout,
  type Circuit,
  type Random,
  type Search,
  type Size,
  type Task,
} from '@floorplan/core';
import { disjoint } from '@floorplan/core/internal';
import { withCentredPins } from './centred.js';
import { DensityField, quickBinsNear } from './density.js';
import { Descent } from './descent.js';
import { borrowKernel, returnKernel } from './kernel/kernel.js';
import { ramp } from './ramp.js';
import { DESCENT, type Schedule } from './parameters.js';

export function* descend(
  { circuit, netlist, budget }: Pick<Task, 'circuit' | 'netlist' | 'budget'>,
  box: Size,
  start: Layout,
  schedule: Schedule,
  settled: readonly number[] = [],
): Search<Layout> {
  const { from, fewestSteps, mostSteps } = schedule;
  const bins = quickBinsNear(Math.round(DESCENT.bins.perBlock * Math.sqrt(start.count)));
  const kernel = borrowKernel();
  const field = new DensityField(
    kernel,
    Math.min(DESCENT.bins.most, Math.max(DESCENT.bins.fewest, bins)),
    box,
    disjoint(circuit.obstacles).concat(settled.map((block) => start.boxOf(block))),
  );
  const isSettled = new Set(settled);
  const moving = Int32Array.from(circuit.blocks.keys()).filter((block) => !isSettled.has(block));
  const descent = new Descent(
    { circuit, netlist: withCentredPins(netlist), field, moving, momentum: DESCENT.momentum },
    start,
  );
  const side = Math.sqrt(box.width * box.height);
  for (let step = 0; step < fewestSteps || (step < mostSteps && !budget.exhausted); step++) {
    const done = Math.min((step + 1) / fewestSteps, Math.max(budget.progress, step / mostSteps));
    const progress = from + (1 - from) * done;
    descent.step(
      side * ramp(DESCENT.smoothing, progress),
      descent.evenPrice * ramp(DESCENT.densityPrice, progress),
    );
    budget.spend(Math.min(start.count, budget.movesLeft));
    yield undefined;
  }
  const layout = descent.toLayout();
  returnKernel(kernel);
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
    length * (0.5 + DESCENT.scatter * (random.next() - 0.5)) - size / 2;
  layout.x.set(layout.width.map(nearMiddle(box.width)));
  layout.y.set(layout.height.map(nearMiddle(box.height)));
  return layout;
}
