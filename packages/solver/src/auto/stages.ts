import type { Search, Task } from '@floorplan/core';
import { canRefine, refine } from '@floorplan/refine';
import { packByRegions, packSkyline } from '@floorplan/skyline';
import { spreadOut } from '../spread-out.js';
import { portion } from '../searches.js';
import { better, placeAndRefine, type Attempt, type Stages } from '../strategies.js';
import { annealEncodings } from './encodings.js';
import { findFirstFit } from './first-fit.js';
import { DEMANDS, type Demand, type Room, type Traits } from './traits.js';

/** With less room than the first, refining nearly always fails; with more than the second, rarely. */
const CRAMPED = 0.8;
export const ROOMY = 1.3;
const SHARE_BESIDE_REFINEMENT = 0.4;

export interface Stage {
  /** For any other demand, its floorplans may cost more than they need, or be illegal. */
  readonly honours: readonly Demand[];
  run(task: Task, traits: Traits, stages: Stages): Search<Attempt | undefined>;
}

export const annealing: Stage = { honours: ['wires', 'terms'], run: annealEncodings };
export const skyline: Stage = { honours: [], run: packSkyline };
export const firstFit: Stage = { honours: [], run: findFirstFit };
export const refinement: Stage = {
  honours: DEMANDS,
  run: (task, traits) => placeAndRefine(task, shareOfGuidedSkyline(traits)),
};
export const refinementAfterFit: Stage = { honours: DEMANDS, run: fitAndRefine };

/** Spreads the blocks, packs them near their places, and refines the spread if there is time. */
function* fitAndRefine(task: Task, traits: Traits, stages: Stages): Search<Attempt | undefined> {
  const { layout: spread, settled } = yield* spreadOut(task);
  const packing = portion(task, traits.room > ROOMY ? 0 : SHARE_BESIDE_REFINEMENT);
  const fitted =
    (yield* packByRegions(packing, spread, settled)) ?? (yield* findFirstFit(task, traits, stages));
  yield fitted;
  return fitted?.legal && !canRefine(task) ? fitted : better(fitted, yield* refine(task, spread));
}

/** The tighter the outline, the likelier it is that only a skyline fits the modules in. */
export function shareOfGuidedSkyline({ room, isMostlySoft }: Room): number | undefined {
  if (room > ROOMY) return undefined;
  return room < CRAMPED && !isMostlySoft ? 1 : SHARE_BESIDE_REFINEMENT;
}
