import { costWeights, toCircuit, type Objective, type Problem } from '@floorplan/core';
import { tilesFor } from '@floorplan/refine';
import { shareOfGuidedSkyline } from './stages.js';
import { HUGE, roomOf } from './traits.js';

/** How many threads can share one search of `auto`. They can where it mostly refines for wires alone. */
export function threadsForOneSearch(problem: Problem, objective: Objective): number {
  const hasTerms = Object.keys(objective.terms ?? {}).length > 0;
  const hasWires = costWeights(objective).wire > 0 && problem.nets.length > 0;
  if (hasTerms || !hasWires || tilesFor(problem.modules.length) === 1) return 1;
  // So many go through levels however tight the outline is, and their circuit takes long to make.
  if (problem.modules.length > HUGE && !problem.constraints)
    return tilesFor(problem.modules.length);
  const circuit = toCircuit(problem);
  if (circuit.requirements || shareOfGuidedSkyline(roomOf(circuit)) === 1) return 1;
  return tilesFor(circuit.blocks.length);
}
