import { toPlacement, type Circuit, type Placement } from '@floorplan/core';
import { formatNames, hasFill, inProblemOrder } from '@floorplan/core/internal';
import { carve, freeBlocks } from '@floorplan/refine/internal';
import { earlier, movedTo, type Step } from './step.js';

/** The blocks that carving may give another shape than a rectangle. */
export function carvableBlocks(circuit: Circuit): number[] {
  const { problem, blocks } = circuit;
  if (!problem.modules.some(hasFill)) return [];
  return freeBlocks(circuit).filter((block) => hasFill(problem.modules[blocks[block].module]));
}

/** Names the modules that have `fill`, but that carving must leave alone. */
export function notesOnUncarved(circuit: Circuit): string[] {
  const carvable = new Set(carvableBlocks(circuit).map((block) => circuit.blocks[block].module));
  const names = circuit.problem.modules
    .filter((module, index) => hasFill(module) && !carvable.has(index))
    .map(({ name }) => name);
  if (names.length === 0) return [];
  return [`a fixed place, a halo or a constraint keeps these to rectangles: ${formatNames(names)}`];
}

/** Makes polygons of the modules with `fill`. A user's start has its turn too, as rectangles may have lost its arrangement. */
export const carving = (from?: Placement): Step => ({
  name: 'carving',
  *run(task, found) {
    const { circuit } = task;
    const best = earlier(found, 'best');
    const sketch = from && overlaid(circuit, toPlacement(circuit, best.layout), from);
    const carved = yield* carve(task, best, sketch);
    if (carved === best) return found;
    return { ...found, best: { ...movedTo(best, carved), ignoresWires: false } };
  },
});

/** The free blocks lie where the start has them. Only those with `fill` can be trusted to have its sizes. */
function overlaid(circuit: Circuit, placement: Placement, from: Placement): Placement {
  const given = inProblemOrder(circuit.problem, from);
  const free = new Set(freeBlocks(circuit).map((block) => circuit.blocks[block].module));
  return placement.map((placed, index) => {
    const own = given[index];
    if (!own || !free.has(index)) return placed;
    const { width, height } = hasFill(circuit.problem.modules[index]) ? own : placed;
    return { ...placed, x: own.x, y: own.y, width, height };
  });
}
