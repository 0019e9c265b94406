import type { Objective } from '../costs/objective.js';
import type { Circuit } from './circuit.js';

/** With more blocks, a search comes upon too few tight packings for it to pay to tell them apart. */
const MOST_BLOCKS = 12;

/**
 * Whether a search is only for the least box around a few hard blocks. Such an optimum is a rare
 * coincidence of lengths, with no slope that leads to it, so moves and optimizers treat it apart.
 */
export function isSmallPacking(circuit: Circuit, objective: Objective | undefined): boolean {
  const { blocks, obstacles, requirements } = circuit;
  return (
    objective?.objective === 'area' &&
    Object.values(objective.terms ?? {}).every((weight) => weight === 0) &&
    blocks.length > 1 &&
    blocks.length <= MOST_BLOCKS &&
    blocks.every(({ soft, sides }) => !soft && sides === 0) &&
    obstacles.length === 0 &&
    !requirements
  );
}
