import { InputError, toCircuit, type Problem, type Rect } from '@floorplan/core';
import { coveredArea, haloBox } from '@floorplan/core/internal';
import type { SourceFile } from '@floorplan/formats';
import type { Design } from '@floorplan/lefdef';
import { boxAround } from '@floorplan/lefdef/internal';
import { takeCensus, type Census } from './census.js';
import { CoreFrame } from './frame.js';
import { mirroredOnly, paddedSize, toMacroProblem } from './macro-problem.js';
import { findObstacles } from './obstacles.js';
import { areaOf } from './rects.js';
import { fromRegions } from './regions.js';
import { NO_WISHES, readWishes } from './wishes.js';

export interface ChipOptions {
  /** In microns, for the macros that have no HALO of their own. */
  readonly halo?: number;
  /** The least gap beside a macro that is of use, in microns. A narrower one is closed, or blocked. */
  readonly channel?: number;
  /** The share of the free area that cells may fill. Default: 0.7, or more if they need it. */
  readonly density?: number;
  /** Whether to free the FIXED macros, and drop the marks of the old placement. */
  readonly unfix?: boolean;
  /** A JSON file of halos, sides, regions, groups and fixed places. */
  readonly constraints?: SourceFile;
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
  readonly channel?: number;
  readonly unfix: boolean;
  readonly warnings: readonly string[];
}

const USUAL_DENSITY = 0.7;
/** No placer fills its room to the brim. */
const HEADROOM = 1.08;
const ROWS_WITHOUT_CELLS = 200;

export function toModel(design: Design, options: ChipOptions): Model {
  const { halo, channel, unfix = false } = options;
  checkOptions(options);
  const warnings: string[] = [];
  const warn = (reason: string): void => void warnings.push(reason);
  const census = takeCensus(design, unfix);
  const macros = census.macros.map((index) => design.instances[index]);

  const names = macros.map(({ name }) => name);
  const wishes = options.constraints ? readWishes(options.constraints, names) : NO_WISHES;
  const regions = fromRegions(design, warn);
  const blocked = [...findObstacles(design, census, unfix, warn), ...wishes.keepouts];
  const frame = new CoreFrame(design);
  const problem = toMacroProblem(macros, frame, {
    ...{ name: design.name, halo, unfix, ofMacro: wishes.ofMacro },
    keepouts: [...blocked, ...regions.keepouts],
    constraints: [...regions.constraints, ...wishes.constraints],
  });
  const cellMasters = census.cells.map((index) => design.instances[index].master);
  const model = {
    ...{ ...census, design, frame, problem, channel, unfix, warnings },
    toSearch: mirroredOnly(problem, wishes),
    die: frame.fromDef(boxAround(design.die)),
    obstacles: blocked.map(frame.fromDef),
    cellArea: areaOf(cellMasters),
    rowHeight: design.rowHeight || cellMasters[0]?.height || frame.size.height / ROWS_WITHOUT_CELLS,
  };
  return { ...model, density: options.density ?? neededDensity(model) };
}

function checkOptions({ halo = 0, channel = 0, density = 1 }: ChipOptions): void {
  if (!(channel >= 0 && Number.isFinite(channel)))
    throw new InputError(`channel must be zero or more, not ${channel}`);
  if (!(halo >= 0 && Number.isFinite(halo)))
    throw new InputError(`halo must be zero or more, not ${halo}`);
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
