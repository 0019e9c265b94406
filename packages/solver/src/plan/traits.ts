import type { Circuit, CostTerm, Objective, Size } from '@floorplan/core';
import { coveredArea } from '@floorplan/core/internal';
import { boundBlocks } from '../steps/bound-blocks.js';
import { carvableBlocks } from '../steps/carve.js';
import { dockingShare } from './docking.js';
import { DOCKING, SIZES, WHITESPACE_TO_REFINE } from './parameters.js';
import { weigh, type Weights } from './weights.js';

/** All that a plan knows of a problem and its objective. */
export interface Traits extends Weights {
  /** The number of blocks. */
  readonly size: number;
  /** The outline's whitespace, in multiples of `WHITESPACE_TO_REFINE`. */
  readonly room: number;
  readonly isMostlySoft: boolean;
  readonly hasLShapes: boolean;
  readonly hasSides: boolean;
  readonly hasObstacles: boolean;
  readonly hasRelations: boolean;
  /** Whether halos may reach past an outline. Without one, a last slide takes them over the chip's edge. */
  readonly hasOverhang: boolean;
  /** Whether the blocks are few, and most wires run in buses that dock. */
  readonly isDocked: boolean;
  /** Whether `objective` leaves some terms out. */
  readonly hasMinorTerms: boolean;
  /** The share of the blocks that sides or relations bind. */
  readonly boundShare: number;
  /** The share of the blocks that may become polygons. */
  readonly carvableShare: number;
}

function roomIn({ blocks, obstacles, outline }: Circuit): number {
  if (!outline) return Infinity;
  const areaOf = (sizes: readonly Size[]): number =>
    sizes.reduce((sum, { width, height }) => sum + width * height, 0);
  const hard = areaOf(
    blocks
      .filter(({ soft }) => !soft)
      .flatMap(({ variants: [first] }): readonly Size[] => first.parts ?? [first]),
  );
  const soft = areaOf(blocks.filter(({ soft }) => soft).map(({ variants }) => variants[0]));
  const whitespace = areaOf([outline]) - coveredArea(obstacles, outline) - hard - soft;
  return whitespace / (WHITESPACE_TO_REFINE.hard * hard + WHITESPACE_TO_REFINE.soft * soft);
}

export function traitsOf(
  circuit: Circuit,
  objective: Objective,
  terms: readonly CostTerm[],
): Traits {
  const { blocks, obstacles, requirements, outline } = circuit;
  const weights = weigh(circuit, objective, terms);
  return {
    size: blocks.length,
    room: roomIn(circuit),
    isMostlySoft: blocks.filter(({ soft }) => soft).length > blocks.length / 2,
    hasLShapes: blocks.some(({ variants }) => variants[0].notch),
    hasSides: blocks.some(({ sides }) => sides !== 0),
    hasObstacles: obstacles.length > 0,
    hasRelations: requirements !== undefined,
    hasOverhang: outline !== undefined && blocks.some(({ variants }) => variants[0].halo),
    isDocked:
      blocks.length <= SIZES.small && dockingShare(circuit.problem, objective) > DOCKING.share,
    ...weights,
    hasMinorTerms: weights.objective !== objective,
    boundShare: boundBlocks(circuit).length / blocks.length,
    carvableShare: carvableBlocks(circuit).length / blocks.length,
  };
}
