import { checkPlacement, chooseObjective, toCircuit, toLayout, toPlacement } from '@floorplan/core';
import type { ObjectiveOptions, Placement, Problem, Search } from '@floorplan/core';
import { anchorsOf, toNetlist } from '@floorplan/core/internal';
import { legalize, refine } from '@floorplan/refine';
import type { Effort } from '../cells/placer.js';

/** The cost of leaving these places. A large macro is the dearer to move. */
export function nearTo(wanted: Placement): ObjectiveOptions {
  const areas = wanted.map(({ width, height }) => width * height);
  const mean = areas.reduce((sum, area) => sum + area, 0) / areas.length;
  const anchors = anchorsOf(wanted).map((own, at) => ({
    ...own,
    weight: Math.sqrt(areas[at] / mean),
  }));
  return { objective: 'wirelength', terms: { displacement: 1 }, anchors };
}

/** A legal placement near one that overlaps, if refinement finds one. Without a budget, it only mends small faults. */
export function* legalizeNear(
  problem: Problem,
  wanted: Placement,
  effort: Effort,
): Search<Placement | undefined> {
  if (!problem.constraints && checkPlacement(problem, wanted).length === 0) return wanted;
  const circuit = toCircuit(problem);
  const objective = chooseObjective(problem, nearTo(wanted));
  const task = { ...effort, circuit, objective, netlist: toNetlist(circuit, objective) };
  const start = toLayout(circuit, wanted);
  const { legal, layout } = effort.budget.exhausted
    ? legalize(task, start)
    : yield* refine(task, start);
  return legal ? toPlacement(circuit, layout) : undefined;
}
