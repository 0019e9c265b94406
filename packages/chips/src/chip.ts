import { Random, type Limits, type Placement, type Problem } from '@floorplan/core';
import { Budget, runWithPauses } from '@floorplan/core/internal';
import type { StreamedFile } from '@floorplan/lefdef';
import { CellPlacer } from './cells/placer.js';
import { readDesign, type BookshelfFiles, type ChipFiles } from './files/read-design.js';
import {
  placesIn,
  readPlacement,
  toPlacement,
  type ReadPlacement,
} from './files/read-placement.js';
import { toModel, type ChipOptions, type Model } from './model/model.js';
import { withUsualHalo } from './model/usual-halo.js';
import { toPlacedChip, type PlacedChip } from './placed-chip.js';
import { clusterChip } from './search/clustered.js';
import { requireRoom } from './search/room-needed.js';
import { searchChip, type PlaceOptions } from './search/search.js';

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
/** Of the time, the most for finding out which halo fits. */
const SHARE_FOR_HALO = 0.3;

/** Throws an `InputError` that names the file, the line and the cause. */
export function readChip(files: ChipFiles | BookshelfFiles, options: ChipOptions = {}): Chip {
  const design = readDesign(files, options.macros);
  const [{ name: file }, def] = 'aux' in files ? [files.aux] : [files.def, files.def];
  const model = toModel(design, options);
  let placer: CellPlacer | undefined;
  const cellPlacer = (): CellPlacer => (placer ??= new CellPlacer(model));
  const choosesHalo = options.defaultHalo && (options.halo ?? options.haloY) === undefined;

  return {
    name: design.name,
    counts: { macros: model.macros.length, cells: model.cells.length, nets: design.nets.count },
    warnings: [
      ...design.library.warnings,
      ...design.warnings,
      ...model.fileWarnings,
      ...[...model.warnings, ...model.doubts].map((reason) => `${file}: ${reason}`),
    ],
    async place(given = {}) {
      const { moves, time = moves === undefined ? DEFAULT_SECONDS : undefined, signal } = given;
      const budget = new Budget({ time, moves }, signal);
      requireRoom(model);
      const from = given.from && asBoxes(given.from);
      const usual = choosesHalo
        ? await withUsualHalo(model, options, {
            start: from,
            signal,
            time: time && SHARE_FOR_HALO * time,
          })
        : undefined;
      const cells = usual?.halo ? new CellPlacer(usual.model) : cellPlacer();
      return toPlacedChip(
        cells,
        def,
        await searchChip(cells, budget, { ...given, from }),
        usual?.halo,
      );
    },
    async check(given = ownPlacement(model), limits = { moves: Number.MAX_SAFE_INTEGER }) {
      const placement = asBoxes(given).map(model.frame.fromDef);
      const effort = { budget: new Budget(limits), random: new Random(1) };
      await runWithPauses(cellPlacer().prepare(effort.budget));
      const estimate = await runWithPauses(cellPlacer().estimate(placement, effort));
      return toPlacedChip(cellPlacer(), def, { placement, estimate });
    },
    readPlacement: (file) => readPlacement(model, file),
    toProblem: (clusters) => clusterChip(cellPlacer(), clusters),
  };
}

/** A macro's outline follows from its place, and would not move with it. */
const asBoxes = (placement: Placement): Placement =>
  placement.map(({ name, x, y, width, height, orientation }) => ({
    name,
    x,
    y,
    width,
    height,
    orientation,
  }));

const ownPlacement = (model: Model): Placement => toPlacement(model, placesIn(model.design));
