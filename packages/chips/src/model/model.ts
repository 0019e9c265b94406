import { InputError, toCircuit, type Point, type Problem, type Rect } from '@floorplan/core';
import { coveredArea, haloBox } from '@floorplan/core/internal';
import type { SourceFile } from '@floorplan/formats';
import type { Design, Instance } from '@floorplan/lefdef';
import { boxAround } from '@floorplan/lefdef/internal';
import { splitBlockages, type ComponentBlockages } from './carried-blockages.js';
import { staysPut, takeCensus, type Census } from './census.js';
import { findDoubts } from './doubts.js';
import { withFixedPlaces } from './fixed-places.js';
import { CoreFrame } from './frame.js';
import { mirroredOnly, paddedSize, toMacroProblem } from './macro-problem.js';
import { findObstacles } from './obstacles.js';
import { areaOf } from './rects.js';
import { fromRegions } from './regions.js';
import { shapeWarnings } from './shape-warnings.js';
import { NO_WISHES, readWishes } from './wishes.js';

export interface ChipOptions {
  /** In microns, for the macros that have no HALO of their own. */
  readonly halo?: number;
  /** Above and below those macros, where that differs from `halo`. */
  readonly haloY?: number;
  /** Whether `place`, without `halo`, takes one from the technology where the macros fit with it. */
  readonly defaultHalo?: boolean;
  /** Of the macros' lower-left corners, in the DEF's coordinates. */
  readonly grid?: Point;
  /** Patterns for the masters that are macros though their CLASS is not BLOCK. */
  readonly macros?: readonly string[];
  /** The least gap beside a macro that is of use, in microns. A narrower one is closed, or blocked. Default: three rows. */
  readonly channel?: number;
  /** The share of the free area that cells may fill. Default: 0.7, or more if they need it. */
  readonly density?: number;
  /** Whether to free the FIXED macros, and drop the marks of the old placement. */
  readonly unfix?: boolean;
  /** A JSON file of halos, sides, regions, groups and fixed places. */
  readonly constraints?: SourceFile;
  /** A `.tcl` or `.cfg` whose macros stay where it has them. */
  readonly fixed?: SourceFile;
}

/** A design as the search sees it. Places are from the core's lower-left corner. */
export interface Model extends Census {
  readonly design: Design;
  readonly frame: CoreFrame;
  /** The macros alone, in the order of `macros`, with all that makes a placement legal. */
  readonly problem: Problem;
  /** The same, without the quarter turns that nobody asked for. */
  readonly toSearch: Problem;
  readonly die: Rect;
  /** What cells cannot use, besides the macros. */
  readonly obstacles: readonly Rect[];
  readonly cellArea: number;
  readonly density: number;
  readonly rowHeight: number;
  readonly channel: number;
  readonly unfix: boolean;
  /** By the index of an I/O pin that has no place, the part of the die's edge where it must lie. */
  readonly stretchOf: ReadonlyMap<number, Rect>;
  /** The blockages that have become part of their macros' halos. */
  readonly carried: ComponentBlockages;
  /** Each names its file. */
  readonly fileWarnings: readonly string[];
  readonly warnings: readonly string[];
  /** Signs that the problem is not the one that was meant, which a result repeats. */
  readonly doubts: readonly string[];
}

const USUAL_DENSITY = 0.7;
/** No placer fills its room to the brim. */
const HEADROOM = 1.08;
const ROWS_WITHOUT_CELLS = 200;
const ROWS_PER_CHANNEL = 3;

export function toModel(design: Design, options: ChipOptions): Model {
  const { halo = 0, haloY = halo, unfix = false } = options;
  checkOptions(options);
  const warnings: string[] = [];
  const warn = (reason: string): void => void warnings.push(reason);
  const census = takeCensus(design, unfix);
  const macros = census.macros.map((index) => design.instances[index]);

  const names = macros.map(({ name }) => name);
  const fileWarnings: string[] = [];
  let wishes = options.constraints ? readWishes(options.constraints, names, design) : NO_WISHES;
  if (options.fixed) wishes = withFixedPlaces(wishes, options.fixed, names, fileWarnings);
  const isPinned = ({ name }: Instance): boolean => wishes.ofMacro.get(name)?.fixed !== undefined;
  const isFree = (macro: Instance): boolean => !staysPut(macro, design.core, unfix);
  const regions = fromRegions(
    design,
    macros.filter((macro) => isFree(macro) && !isPinned(macro)),
    warn,
  );
  const { carried, staying } = splitBlockages(design, (macro) => isFree(macro) || isPinned(macro));
  const carriedBy = new Map<Instance, Rect[]>();
  for (const { instance, rects } of carried) {
    const macro = design.instances[instance];
    carriedBy.set(macro, [...(carriedBy.get(macro) ?? []), ...rects]);
  }
  const blocked = [...findObstacles(design, census, unfix, warn), ...staying, ...wishes.keepouts];
  const frame = new CoreFrame(design, options.grid);
  const problem = toMacroProblem(macros, frame, {
    ...{ name: design.name, unfix, ofMacro: wishes.ofMacro, carried: carriedBy },
    // Even a halo of 0 would make a box of an L.
    halo: halo || haloY ? [halo, haloY, halo, haloY] : undefined,
    keepouts: [...blocked, ...regions.keepouts],
    constraints: [...regions.constraints, ...wishes.constraints],
  });
  warnings.push(...shapeWarnings(macros, problem, carriedBy));
  const cellMasters = census.cells.map((index) => design.instances[index].master);
  const rowHeight =
    design.rowHeight || cellMasters[0]?.height || frame.size.height / ROWS_WITHOUT_CELLS;
  const model = {
    ...{ ...census, design, frame, problem, unfix, warnings },
    ...{ carried, fileWarnings, doubts: findDoubts(design, unfix) },
    stretchOf: inFrame(wishes.stretchOf, frame),
    toSearch: mirroredOnly(problem, wishes),
    die: frame.fromDef(boxAround(design.die)),
    obstacles: blocked.map(frame.fromDef),
    cellArea: areaOf(cellMasters),
    rowHeight,
    channel: options.channel ?? ROWS_PER_CHANNEL * rowHeight,
  };
  return { ...model, density: options.density ?? neededDensity(model) };
}

/** Pins that shared a stretch still do. */
function inFrame(stretchOf: ReadonlyMap<number, Rect>, frame: CoreFrame): Map<number, Rect> {
  const moved = new Map(
    [...stretchOf.values()].map((stretch) => [stretch, frame.fromDef(stretch)]),
  );
  return new Map([...stretchOf].map(([port, stretch]) => [port, moved.get(stretch) ?? stretch]));
}

function checkOptions({ halo = 0, haloY = 0, channel = 0, density = 1 }: ChipOptions): void {
  for (const [name, length] of Object.entries({ halo, haloY, channel })) {
    if (!(length >= 0 && Number.isFinite(length)))
      throw new InputError(`${name} must be zero or more, not ${length}`);
  }
  if (!(density > 0 && density <= 1)) {
    throw new InputError(`density must be above 0 and at most 1, not ${density}`);
  }
}

function neededDensity(model: Omit<Model, 'density'>): number {
  const needed = (HEADROOM * model.cellArea) / Math.max(0, freeArea(model));
  return model.cellArea === 0
    ? USUAL_DENSITY
    : Math.min(1, Math.max(USUAL_DENSITY, Math.ceil(100 * needed) / 100));
}

/** The core's area that is left for cells, if no halo reaches past the core or over an obstacle. */
export function freeArea({ frame, problem, obstacles }: Omit<Model, 'density'>): number {
  const fixed = [...toCircuit(problem).fixed].map(
    ([index, placed]) => haloBox(problem.modules[index], placed) ?? placed,
  );
  const movable = problem.modules.filter((module) => !module.fixed);
  const taken = coveredArea([...obstacles, ...fixed], frame.size) + areaOf(movable.map(paddedSize));
  return areaOf([frame.size]) - taken;
}
