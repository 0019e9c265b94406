import { toLayout } from '@floorplan/core';
import type { Block, Circuit, Layout, PlacedModule, Placement, Point } from '@floorplan/core';
import { anchorsOf, extentOf, inProblemOrder, judge } from '@floorplan/core/internal';
import { repair } from '@floorplan/refine/internal';
import { earlier, withAttempt, type Step } from './step.js';

/** Takes over a user's floorplan, which need not be legal, nor have every module. */
export const takeStart = (start: Placement): Step => ({
  name: 'start',
  *run(task, found) {
    const attempt = judge(task, fitToCircuit(task.circuit, start));
    yield attempt;
    return withAttempt(found, attempt);
  },
});

/** Makes it legal. New modules may go to holes, which moves little else, or push in where their wires want them. */
export const repairStart = (start: Placement): Step => ({
  name: 'repair',
  *run(task, found) {
    const { layout } = earlier(found, 'best');
    const { blocks } = task.circuit;
    const known = new Set(start.map(({ name }) => name));
    const added = [...blocks.keys()].filter((block) => !known.has(blocks[block].name));
    for (const loose of added.length > 0 ? [added, []] : [[]]) {
      const repaired = yield* repair(task, layout, loose);
      if (repaired.legal) found = withAttempt(found, repaired);
    }
    return found;
  },
});

/** Has the next encoding annealed from the best floorplan. */
export const bestAsStart: Step = {
  name: 'as-start',
  *run(_, found) {
    yield found.best;
    return { ...found, start: earlier(found, 'best').layout };
  },
};

/** A module keeps its centre, and its shape as far as it still may. A new one lies among those that it is wired to. */
function fitToCircuit(circuit: Circuit, start: Placement): Layout {
  const { problem, blocks } = circuit;
  const places = inProblemOrder(problem, start);
  const { width, height } = extentOf(start);
  const neighbours = places.map((): Point[] => []);
  for (const { pins, terminals } of problem.nets) {
    const added = pins.filter(({ module }) => !places[module]);
    if (added.length === 0) continue;
    const ends = [
      ...anchorsOf(pins.flatMap(({ module }) => places[module] ?? [])),
      ...terminals.map((terminal) => problem.terminals[terminal]),
    ];
    for (const { module } of added) neighbours[module] = neighbours[module].concat(ends);
  }
  const wanted = blocks.map((block): PlacedModule => {
    const ends = neighbours[block.module];
    const mean = (axis: keyof Point, corner: number): number =>
      ends.length > 0 ? ends.reduce((sum, end) => sum + end[axis], 0) / ends.length : corner;
    const point = { x: mean('x', width), y: mean('y', height), width: 0, height: 0 };
    return resized(block, places[block.module] ?? { name: block.name, ...point, orientation: 'N' });
  });
  return toLayout(circuit, wanted);
}

function resized({ variants, soft, area }: Block, placed: PlacedModule): PlacedModule {
  const misfit = ({ width, height }: { width: number; height: number }): number =>
    Math.abs(width - placed.width) + Math.abs(height - placed.height);
  const bodies = variants.map(({ body }) => body);
  if (soft) {
    const alike = Math.sqrt((area * placed.width) / placed.height) || bodies[0].width;
    const width = Math.max(soft.minWidth, Math.min(soft.maxWidth, alike));
    bodies.push({ width, height: area / width });
  }
  const { width, height } = bodies.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
  const x = Math.max(0, placed.x + (placed.width - width) / 2);
  return { ...placed, x, y: Math.max(0, placed.y + (placed.height - height) / 2), width, height };
}
