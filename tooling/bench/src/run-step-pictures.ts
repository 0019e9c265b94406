// Draws the pictures of docs/search.md: one problem, after each kind of step.
import { defineProblem, moduleArea, toLayout, toProblemInput, type Result } from '@floorplan/core';
import { searchAlone } from '@floorplan/core/internal';
import { placeForWires } from '@floorplan/global-placement';
import { refinePlacement } from '@floorplan/refine';
import { renderFloorplan } from '@floorplan/render';
import { packForArea } from '@floorplan/skyline';
import { packNear } from '@floorplan/skyline/internal';
import { generateProblem, solve, withConstraints } from '@floorplan/solver';
import { writeFileSync } from 'node:fs';
import { fromRoot } from './files.js';

const problem = withConstraints(defineProblem(generateProblem({ modules: 60, nets: 90 })), {
  whitespace: 0.12,
});
const soft = problem.modules.map((module) => ({
  name: module.name,
  area: moduleArea(module),
  fill: 0.8,
}));
const limits = { moves: 300_000 };
const placed = await placeForWires(problem, limits);

const results: Record<string, Result> = {
  skyline: await packForArea(problem, limits),
  'global-placement': placed,
  'guided-skyline': await searchAlone(problem, limits, function* (task) {
    const start = toLayout(task.circuit, placed.modules);
    return (yield* packNear(task, start))?.layout ?? start;
  }),
  refinement: await refinePlacement(problem, placed.modules, limits),
  annealing: await solve(problem, { ...limits, representation: 'polish', refine: false }),
  carving: await solve({ ...toProblemInput(problem), modules: soft }, { moves: 2_000_000 }),
};
for (const [step, { modules, wirelength }] of Object.entries(results)) {
  const picture = renderFloorplan(problem, { modules }, { nets: true, caption: false, size: 320 });
  writeFileSync(fromRoot(`docs/images/step-${step}.svg`), picture);
  console.log(step, Math.round(wirelength));
}
