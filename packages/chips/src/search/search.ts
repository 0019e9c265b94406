import { InputError, Random, toCircuit } from '@floorplan/core';
import type { Limits, Placement, Provenance, StepReport } from '@floorplan/core';
import {
  displacementFrom,
  executePlan,
  placesIn,
  runWithPauses,
  type Budget,
} from '@floorplan/core/internal';
import { localRunner, type Runner } from '@floorplan/solver';
import type { CellPlacer, Estimate } from '../cells/placer.js';
import type { Found } from '../steps/step.js';
import { MacroPlacer } from './macro-placer.js';
import { planChip } from './plan.js';

export interface ChipProgress {
  /** The share of the budget that is spent, from 0 to 1. */
  readonly progress: number;
  readonly stage: 'placing the macros' | 'placing the cells';
  /** Of the best legal placement so far, as its clusters tell it. */
  readonly wirelength?: number;
}

export interface PlaceOptions extends Limits {
  /** Default: 1. */
  readonly seed?: number;
  /** Places to begin from, in the DEF's names and coordinates. Macros may be missing. */
  readonly from?: Placement;
  /** With `from`: the microns of wire that it is worth to keep a macro one micron nearer. Default: 0. */
  readonly displacement?: number;
  /** Where the clustered problem is searched, while the calling thread places macros and cells. */
  readonly runner?: Runner;
  /** Aborting ends the search soon, and it still gives its best placement so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ChipProgress) => void;
}

export interface Outcome {
  /** From the core's corner. If it is not legal, it is the nearest miss. */
  readonly placement: Placement;
  readonly estimate: Estimate;
  readonly provenance?: Partial<Provenance>;
}

/** Measures the machine, plans for what it can do within the budget, and runs that plan. */
export async function searchChip(
  cells: CellPlacer,
  budget: Budget,
  options: PlaceOptions,
): Promise<Outcome> {
  const { seed = 1, runner = localRunner(), signal, onProgress, displacement = 0 } = options;
  const { problem, frame } = cells.model;
  const from = options.from && placesIn(options.from, problem).map(frame.fromDef);
  if (!from && displacement > 0)
    throw new InputError('displacement needs a floorplan to start from');
  await runWithPauses(cells.prepare(budget));
  const steps: StepReport[] = [{ name: 'prepare', seconds: budget.seconds, moves: budget.moves }];
  const { movingMacros } = cells.netlist;
  const plan = planChip(
    { ...cells.sizes, movingMacros, hasStart: Boolean(from) },
    { moves: cells.movesIn(budget), movesInTime: cells.movesInTime(budget) },
  );

  const random = new Random(seed);
  const macros = new MacroPlacer(
    cells,
    plan.firstLevel,
    random,
    from && { placement: from, weight: displacement },
  );
  let stage: ChipProgress['stage'] = 'placing the macros';
  const report = (): void =>
    onProgress?.({ progress: budget.progress, stage, wirelength: macros.best?.wirelength });
  const job = {
    ...{ cells, macros, budget, random },
    options: { seed, runner, signal, onProgress: onProgress && report },
    onCellsBegun: () => (stage = 'placing the cells'),
  };
  const start: Found = { given: [...toCircuit(problem).fixed.values()] };
  const { best, given, estimate } = await runWithPauses(
    executePlan(plan.steps, job, start, steps),
    {
      onReport: report,
    },
  );
  if (!estimate) throw new Error('the plan has not placed the cells');

  const notes = movingMacros
    ? []
    : ['every macro is fixed, so none was placed; --unfix frees them'];
  const provenance = { seed, notes, steps, moves: budget.moves, seconds: budget.seconds };
  const placement = best?.placement ?? given;
  const moved = from && displacementFrom(from, problem, placement);
  return { placement, estimate, provenance: { ...provenance, displacement: moved } };
}
