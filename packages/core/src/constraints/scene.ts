import { extentOf, TOLERANCE, type Rect, type Size } from '../geometry/geometry.js';
import { shapeRects } from '../geometry/shape.js';
import { placedShape, type PlacedModule } from '../model/placement.js';
import type { Module, BareProblem } from '../model/bare-problem.js';

/** A module in its place. */
export interface Entry {
  readonly module: Module;
  readonly placed: PlacedModule;
  /** What it covers: its box, or a polygon's rectangles. */
  readonly rects: readonly Rect[];
}

/** A floorplan as the check sees it. Modules without a valid place are not in it. */
export interface Scene {
  readonly problem: BareProblem;
  readonly entries: readonly Entry[];
  /** From the origin to the farthest module edges. */
  readonly chip: Size;
  /** The outline, or else the chip. */
  readonly frame: Size;
  /** Positions that differ by no more than this are equal. */
  readonly tolerance: number;
  /** The entries of these modules, in order, without those that are missing. */
  find(names: readonly string[]): Entry[];
}

/** What is wrong, as the end of a sentence whose subject is the modules, or else the chip. */
export interface Fault {
  readonly at: readonly Entry[];
  readonly complaint: string;
}

export function toEntry(module: Module, placed: PlacedModule): Entry {
  return { module, placed, rects: shapeRects(placedShape(module, placed), placed) };
}

export function toScene(problem: BareProblem, entries: readonly Entry[]): Scene {
  const chip = extentOf(entries.map(({ placed }) => placed));
  let byName: Map<string, Entry> | undefined;
  return {
    problem,
    entries,
    chip,
    frame: problem.outline ?? chip,
    tolerance: TOLERANCE * Math.max(chip.width, chip.height),
    find(names) {
      byName ??= new Map(entries.map((entry) => [entry.module.name, entry]));
      return names.flatMap((name) => byName?.get(name) ?? []);
    },
  };
}

/** Sorts items into classes of those that are alike, the largest class first. */
export function classify<T>(items: readonly T[], areAlike: (a: T, b: T) => boolean): T[][] {
  const classes: T[][] = [];
  for (const item of items) {
    const home = classes.find(([first]) => areAlike(first, item));
    if (home) home.push(item);
    else classes.push([item]);
  }
  return classes.sort((a, b) => b.length - a.length);
}

const MOST_NAMES_SHOWN = 8;

export function formatNames(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map((name) => JSON.stringify(name));
  const more = names.length - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export const namesOf = (modules: readonly Module[]): string =>
  formatNames(modules.map(({ name }) => name));
