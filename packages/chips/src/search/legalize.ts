import { checkPlacement, chooseObjective, toCircuit, toLayout, toPlacement } from '@floorplan/core';
import type { Placement, Problem, Search } from '@floorplan/core';
import { toNetlist } from '@floorplan/core/internal';
import { legalize, refine } from '@floorplan/refine';
import type { Effort } from '../cells/placer.js';

/** The macros' problem, with a net from each macro to where it should be. */
export function anchored(problem: Problem, wanted: Placement): Problem {
  const meanArea =
    wanted.reduce((sum, { width, height }) => sum + width * height, 0) / wanted.length;
  return {
    ...problem,
    terminals: wanted.map(({ name, x, y, width, height }) => ({
      name: `${name} anchor`,
      x: x + width / 2,
      y: y + height / 2,
    })),
    nets: wanted.map(({ width, height }, module) => ({
      weight: Math.sqrt((width * height) / meanArea),
      pins: [{ module, x: 0, y: 0 }],
      terminals: [module],
    })),
  };
}

/** A legal placement near one that overlaps, if refinement finds one. Without a budget, it only mends small faults. */
export function* legalizeNear(
  problem: Problem,
  wanted: Placement,
  effort: Effort,
): Search<Placement | undefined> {
  if (!problem.constraints && checkPlacement(problem, wanted).length === 0) return wanted;
  const circuit = toCircuit(anchored(problem, wanted));
  const objective = chooseObjective(circuit.problem);
  const task = { ...effort, circuit, objective, netlist: toNetlist(circuit, objective) };
  const start = toLayout(circuit, wanted);
  const { legal, layout } = effort.budget.exhausted
    ? legalize(task, start)
    : yield* refine(task, start);
  return legal ? toPlacement(circuit, layout) : undefined;
}
