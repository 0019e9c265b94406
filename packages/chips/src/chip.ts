import { InputError, Random, type Limits, type Placement, type Problem } from '@floorplan/core';
import { Budget, runWithPauses } from '@floorplan/core/internal';
import { readDef, readLef, type StreamedFile } from '@floorplan/lefdef';
import { CellPlacer } from './cells/placer.js';
import {
  placesIn,
  readPlacement,
  toPlacement,
  type ReadPlacement,
} from './files/read-placement.js';
import { toModel, type ChipOptions, type Model } from './model/model.js';
import { toPlacedChip, type PlacedChip } from './placed-chip.js';
import { clusterChip } from './search/clustered.js';
import { requireRoom } from './search/room-needed.js';
import { searchChip, type PlaceOptions } from './search/search.js';

export interface ChipFiles {
  readonly def: StreamedFile;
  readonly lefs: readonly StreamedFile[];
}

/** A design with its constraints. Placements are in microns and in the DEF's coordinates. */
export interface Chip {
  readonly name: string;
  readonly counts: { readonly macros: number; readonly cells: number; readonly nets: number };
  /** What is not modelled, or not as the files have it. */
  readonly warnings: readonly string[];
  /** Throws an `ImpossibleError` at once where the chip cannot fit. */
  place(options?: PlaceOptions): Promise<PlacedChip>;
  /** Judges a placement of the macros, by default the DEF's own, and places the cells around it. */
  check(placement?: Placement, limits?: Limits): Promise<PlacedChip>;
  readPlacement(file: StreamedFile): ReadPlacement;
  /** The macros and clusters of cells as an ordinary problem, whose origin is the core's corner. */
  toProblem(clusters?: number): { problem: Problem; warnings: string[] };
}

const DEFAULT_SECONDS = 10;

/** Throws an `InputError` that names the file, the line and the cause. */
export function readChip({ def, lefs }: ChipFiles, options: ChipOptions = {}): Chip {
  if (lefs.length === 0)
    throw new InputError('a DEF needs its LEF files, and there is none', { file: def.name });
  const library = readLef(lefs);
  const design = readDef(def, library);
  if (!design.instances.some(({ master }) => master.role === 'macro')) {
    throw new InputError('there is no macro, as no master of an instance has CLASS BLOCK', {
      file: def.name,
    });
  }
  const model = toModel(design, options);
  let placer: CellPlacer | undefined;
  const cellPlacer = (): CellPlacer => (placer ??= new CellPlacer(model));

  return {
    name: design.name,
    counts: { macros: model.macros.length, cells: model.cells.length, nets: design.nets.count },
    warnings: [
      ...library.warnings,
      ...design.warnings,
      ...model.warnings.map((reason) => `${def.name}: ${reason}`),
    ],
    async place(options = {}) {
      const { moves, time = moves === undefined ? DEFAULT_SECONDS : undefined, signal } = options;
      const budget = new Budget({ time, moves }, signal);
      requireRoom(model);
      return toPlacedChip(cellPlacer(), def, await searchChip(cellPlacer(), budget, options));
    },
    async check(given = ownPlacement(model), limits = { moves: Number.MAX_SAFE_INTEGER }) {
      const placement = given.map(model.frame.fromDef);
      const effort = { budget: new Budget(limits), random: new Random(1) };
      await runWithPauses(cellPlacer().prepare(effort.budget));
      const estimate = await runWithPauses(cellPlacer().estimate(placement, effort));
      return toPlacedChip(cellPlacer(), def, { placement, estimate });
    },
    readPlacement: (file) => readPlacement(model, file),
    toProblem: (clusters) => clusterChip(cellPlacer(), clusters),
  };
}

const ownPlacement = (model: Model): Placement => toPlacement(model, placesIn(model.design));
