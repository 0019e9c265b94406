import { Layout, type Search, type Size, type Task } from '@floorplan/core';
import { chooseBox } from './box.js';
import { quickSizeNear } from './cosine-transform.js';
import { DensityField } from './density.js';
import { Descent } from './descent.js';
import { placeByLevels } from './levels/place-by-levels.js';
import { ramp } from './ramp.js';

/** More blocks go through levels of clusters. */
const MOST_FLAT_BLOCKS = (globalThis as any).K?.flat ?? 2000;
/** More steps, or more tries, end in much the same place. */
const MOST_STEPS = (globalThis as any).K?.steps ?? 400;
/** It takes these whatever the budget, as blocks that still lie in a heap are of no use. */
const FEWEST_STEPS = 30;
/** The bins along a side: so many for each block in a row, within limits. */
const BINS = { perBlock: 1.5, fewest: 8, most: 64 };
/** The blocks start in the middle, within this share of each side. */
const START_SCATTER = 0.2;
const MOMENTUM = 0.9;
/** The force that spreads the blocks, against the pull of the wires. */
const SPREADING = { from: 0.03, to: 10 };
/** The blur of a net's ends, as a share of the box's side. */
const SMOOTHING = { from: 0.1, to: 0.02 };

/**
 * Spreads the blocks evenly over the outline, with short wires. They still overlap, so the layout is
 * a start for an encoding or for `refine`. It hurries on a small budget, and leaves most of a large one.
 */
export function* placeGlobally(task: Task): Search<Layout> {
  const { circuit, netlist } = task;
  const count = circuit.blocks.length;
  if (count === 0) return new Layout(0);

  const box = circuit.outline ?? chooseBox(circuit);
  const isFree = !circuit.requirements && circuit.blocks.every(({ sides }) => sides === 0);
  const K = (globalThis as any).K ?? {};
  const isMany = count > MOST_FLAT_BLOCKS && isFree;
  const start = isMany ? yield* placeByLevels(task, box, heapUp(task, box)) : heapUp(task, box);
  if (isMany && (!K.fin || task.budget.exhausted)) return start;
  const from = isMany ? K.fin : 0;
  const budget = task.budget.portion(1);

  const bins = quickSizeNear(Math.round(BINS.perBlock * Math.sqrt(count)));
  const field = new DensityField(Math.min(K.bins ?? BINS.most, Math.max(BINS.fewest, bins)), box, circuit.obstacles);
  const moving = Int32Array.from(circuit.blocks.keys());
  const descent = new Descent(
    { circuit, netlist, box, field, moving, momentum: MOMENTUM },
    start,
  );
  const side = Math.sqrt(box.width * box.height);
  for (let step = 0; step < FEWEST_STEPS || (step < MOST_STEPS && !budget.exhausted); step++) {
    if (isMany && step > (K.fs ?? 100)) break;
    const progress = from + (1 - from) * Math.min(step / FEWEST_STEPS, Math.max(budget.progress, step / (isMany ? K.fs ?? 100 : MOST_STEPS)));
    descent.step(side * ramp(SMOOTHING, progress), descent.evenPrice * ramp(SPREADING, progress));
    budget.spend(Math.min(count, budget.movesLeft));
    yield undefined;
  }
  const layout = descent.toLayout();
  for (const starts of [layout.x, layout.y]) starts.set(starts.map((start) => Math.max(0, start)));
  return layout;
}

function heapUp({ circuit: { blocks }, random }: Task, box: Size): Layout {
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
