import { toCircuit, toPlacement } from '@floorplan/core';
import type { Candidate, Circuit, Layout, Search, Task } from '@floorplan/core';
import {
  anchorsOf,
  executePlan,
  isBetter,
  judge,
  replaceBlocks,
  selectBlocks,
  toNetlist,
} from '@floorplan/core/internal';
import { refine } from '@floorplan/refine';
import { earlier, unreported, until, withAttempt, type Step, type Steps } from './step.js';

const NEAR_ANCHORS = { objective: 'wirelength', terms: { displacement: 1 } } as const;

/** The blocks that sides or relations bind. */
export function boundBlocks({ blocks, requirements = [] }: Circuit): number[] {
  const related = new Set(requirements.flatMap(({ modules }) => modules));
  return [...blocks.keys()].filter(
    (at) => blocks[at].sides !== 0 || related.has(blocks[at].module),
  );
}

/** Makes the few bound blocks of a global placement meet their constraints, as if there were no others. */
export const pinBoundBlocks: Step = {
  name: 'pinning',
  *run(task, found) {
    const placement = earlier(found, 'placement');
    const settled = [...new Set([...boundBlocks(task.circuit), ...placement.settled])].sort(
      (a, b) => a - b,
    );
    const layout = yield* settle(task, placement.layout, settled);
    return layout ? { ...found, placement: { layout, settled }, isPinned: true } : found;
  },
};

/** The pinned blocks stand still while `steps` place the rest, which is a problem without constraints. */
export const aroundPinned = (steps: Steps): Step => ({
  name: 'around-pinned',
  *run(task, found, reports) {
    if (!found.isPinned) return found;
    const { circuit } = task;
    const { layout: whole, settled: pinned } = earlier(found, 'placement');
    const isPinned = new Set(pinned);
    const free = [...circuit.blocks.keys()].filter((block) => !isPinned.has(block));
    const placement = toPlacement(circuit, whole);
    const modules = pinned.map((block) => circuit.blocks[block].module);
    const own: Circuit = {
      ...circuit,
      blocks: free.map((block) => circuit.blocks[block]),
      obstacles: [...pinned.map((block) => whole.boxOf(block)), ...circuit.obstacles],
      fixed: new Map([
        ...circuit.fixed,
        ...modules.map((module) => [module, placement[module]] as const),
      ]),
      requirements: undefined,
    };
    const start = { placement: { layout: selectBlocks(whole, free), settled: [] } };
    const search = executePlan(
      steps,
      { ...task, circuit: own, netlist: toNetlist(own, task.objective) },
      start,
      reports,
    );

    let best: Candidate | undefined;
    for (;;) {
      const { done, value } = search.next();
      const part = done ? value.best : value;
      if (part?.legal && isBetter(part, best))
        best = { ...part, layout: replaceBlocks(whole, free, part.layout) };
      if (done)
        return withAttempt(
          found,
          best && { ...judge(task, best.layout), ignoresWires: value.best?.ignoresWires },
        );
      yield best;
    }
  },
});

/** The layout with these blocks legal among themselves, near their places. Undefined: that failed. */
function* settle(
  task: Task,
  layout: Layout,
  blocks: readonly number[],
): Search<Layout | undefined> {
  const { problem, fixed } = task.circuit;
  const modules = [...blocks.map((block) => task.circuit.blocks[block].module), ...fixed.keys()];
  const circuit = toCircuit({
    ...problem,
    modules: modules.map((module) => problem.modules[module]),
    aspect: undefined,
    nets: [],
  });
  const anchors = anchorsOf(toPlacement(task.circuit, layout));
  const objective = { ...task.objective, ...NEAR_ANCHORS, anchors };
  const own = { ...task, circuit, objective, netlist: toNetlist(circuit, objective), helpers: [] };
  const search = refine(own, selectBlocks(layout, blocks));
  const settled = yield* unreported(until(search, (best) => Boolean(best?.legal && !best.unmet)));
  return settled?.legal ? replaceBlocks(layout, blocks, settled.layout) : undefined;
}
