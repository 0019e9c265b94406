import { InputError, type Point, type Rect, type Size } from '@floorplan/core';
import type { Design } from '@floorplan/lefdef';

/** Far below any database unit. */
const DECIMALS = 7;
const MOST_UNITS_PER_STEP = 1000;

const tidy = (length: number): number => Number(length.toFixed(DECIMALS));

function fromFirstLines(core: Rect, grid: Point): Rect {
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    tidy(Math.ceil(tidy(core[axis] / grid[axis])) * grid[axis]),
  );
  return { x, y, width: tidy(core.x + core.width - x), height: tidy(core.y + core.height - y) };
}

/** The core, whose lower-left corner is the origin of the search, as a problem's is. */
export class CoreFrame {
  /** The finest step that is a multiple of both the manufacturing grid and the DEF's unit. */
  readonly step: number;
  /** Of the macros' corners. */
  readonly grid: Point;
  /** In the DEF's coordinates, from the first lines of that grid on. */
  readonly core: Rect;
  /** The same, with the strips that a user's grid leaves at the left and the bottom. */
  readonly wholeCore: Rect;
  readonly size: Size;

  constructor({ core, library, unitsPerMicron }: Design, grid?: Point) {
    const finest = library.manufacturingGrid || 1 / unitsPerMicron;
    const isOnGrid = (length: number): boolean => Number.isInteger(tidy(length / finest));
    let units = 1;
    while (!isOnGrid(units / unitsPerMicron) && units < MOST_UNITS_PER_STEP) units++;
    this.step = units / unitsPerMicron;

    this.grid = grid ?? { x: this.step, y: this.step };
    for (const length of [this.grid.x, this.grid.y]) {
      if (length >= this.step && Number.isInteger(tidy(length / this.step))) continue;
      throw new InputError(
        `grid must be a multiple of the design's finest step, ${this.step}, not ${length}`,
      );
    }
    this.wholeCore = fromFirstLines(core, { x: this.step, y: this.step });
    this.core = fromFirstLines(core, this.grid);
    this.size = { width: this.core.width, height: this.core.height };
    if (this.size.width <= 0 || this.size.height <= 0)
      throw new InputError('no point of the grid lies in the core');
  }

  readonly fromDef = <T extends Point>(thing: T): T => ({
    ...thing,
    x: tidy(thing.x - this.core.x),
    y: tidy(thing.y - this.core.y),
  });

  readonly toDef = <T extends Point>(thing: T): T => ({
    ...thing,
    x: tidy(thing.x + this.core.x),
    y: tidy(thing.y + this.core.y),
  });
}
