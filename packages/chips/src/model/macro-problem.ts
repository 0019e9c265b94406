import { defineProblem, InputError, ORIENTATIONS, orientSize } from '@floorplan/core';
import type { Halo, HardModule, Module, ModuleInput, Problem, Rect, Size } from '@floorplan/core';
import { requiredSides } from '@floorplan/core/internal';
import type { Instance, Master } from '@floorplan/lefdef';
import { boxAround, outlineOf } from '@floorplan/lefdef/internal';
import { haloOver } from './carried-blockages.js';
import { staysPut } from './census.js';
import type { CoreFrame } from './frame.js';
import { without } from './rects.js';
import type { Wishes } from './wishes.js';

const MIRRORS = ['N', 'FS', 'FN', 'S'] as const;

interface Terms extends Pick<Wishes, 'ofMacro' | 'constraints' | 'keepouts'> {
  readonly name: string;
  readonly halo?: Halo;
  readonly unfix: boolean;
  /** By macro, the blockages that move with it. */
  readonly carried: ReadonlyMap<Instance, readonly Rect[]>;
}

/** The macros alone, without nets. A placement is legal if it is so in this problem. */
export function toMacroProblem(
  macros: readonly Instance[],
  frame: CoreFrame,
  terms: Terms,
): Problem {
  const modules = macros.map((macro) => toModule(macro, frame, terms));
  const fixedBoxes = modules.flatMap(({ fixed }, index): Rect[] =>
    fixed ? [{ ...fixed, ...orientSize(macros[index].master, fixed.orientation ?? 'N') }] : [],
  );
  const problem = defineProblem({
    name: terms.name,
    outline: frame.size,
    grid: frame.grid,
    modules,
    // Designers put blockages over their fixed macros.
    keepouts: without(terms.keepouts.map(frame.fromDef), fixedBoxes),
    constraints: terms.constraints.map((one) => ('x' in one ? frame.fromDef(one) : one)),
  });
  const { core, wholeCore, grid, step } = frame;
  const sides = new Set(requiredSides(problem).flat());
  if (
    (sides.has('left') && core.x > wholeCore.x) ||
    (sides.has('bottom') && core.y > wholeCore.y)
  ) {
    throw new InputError(
      `no macro can both lie on the grid and touch the left or bottom side of the core, which begins at (${wholeCore.x}, ${wholeCore.y})`,
    );
  }
  const isCoarse = grid.x > step || grid.y > step;
  return {
    ...problem,
    origin: { x: core.x, y: core.y },
    waivedForFixed: isCoarse ? ['halo', 'grid'] : ['halo'],
  };
}

function toModule(macro: Instance, frame: CoreFrame, terms: Terms): ModuleInput {
  const { name, master, place } = macro;
  const wish = terms.ofMacro.get(name);
  const fixed = wish?.fixed ?? (staysPut(macro, frame.wholeCore, terms.unfix) ? place : undefined);
  const stated = wish?.halo ?? macro.halo ?? terms.halo;
  const carried = terms.carried.get(macro);
  const halo = carried ? haloOver(macro, carried, stated) : stated;
  const module = { name, ...shapeOf(master), ...wish, halo };
  return fixed
    ? { ...module, fixed: frame.fromDef(fixed), orientations: [fixed.orientation ?? 'N'] }
    : { orientations: master.lacksSymmetry ? MIRRORS : master.orientations, ...module };
}

/** The master's outline if that is one piece that spans its box, and else the box. */
export function shapeOf({
  width,
  height,
  outline,
}: Master): Pick<ModuleInput, 'width' | 'height' | 'polygon'> {
  const corners = outline && outlineOf(outline);
  const box = corners && boxAround(corners);
  const spans = box?.x === 0 && box.y === 0 && box.width === width && box.height === height;
  return corners && spans ? { polygon: corners.map(({ x, y }) => [x, y]) } : { width, height };
}

/** A declared R90 does not mean that a macro's pins suit the tracks once it is turned, so only one that must is. */
export function mirroredOnly(problem: Problem, { ofMacro }: Wishes): Problem {
  const modules = problem.modules.map((module) =>
    module.fixed || ofMacro.get(module.name)?.orientations || mustTurn(module, problem)
      ? module
      : {
          ...module,
          orientations: module.orientations?.filter((way) => ORIENTATIONS.indexOf(way) % 2 === 0),
        },
  );
  return { ...problem, modules };
}

/** Whether a macro fits the core only after a quarter turn. */
export function mustTurn(module: Module, { outline }: Problem): boolean {
  const { width, height } = (module as HardModule).shapes[0];
  const fits = (across: number, up: number): boolean =>
    !outline || (across <= outline.width && up <= outline.height);
  return !fits(width, height) && fits(height, width);
}

/** A macro's size with its halo, before it is turned. */
export function paddedSize(module: Module): Size {
  const [left, bottom, right, top] = module.halo ?? [0, 0, 0, 0];
  const { width, height } = (module as HardModule).shapes[0];
  return { width: left + width + right, height: bottom + height + top };
}
