import {
  exceeds,
  formatLength,
  formatSize,
  sharedArea,
  SIDE_BITS,
  SIDES,
} from '../../geometry/geometry.js';
import type { Rect, Size } from '../../geometry/geometry.js';
import { extremeSizes, placedAspects } from '../../model/module-shapes.js';
import { isRectangular, moduleArea, type Module } from '../../model/bare-problem.js';
import type { Problem } from '../../model/problem.js';
import { gapsToSides } from '../kinds/boundary.js';
import { namesOf, type Entry, type Scene } from '../scene.js';
import type { Rule } from './rule.js';

/** How an entry reaches past each side, in words. */
function overhangs({ placed }: Entry, { frame, tolerance }: Scene): string[] {
  const gaps = gapsToSides(placed, frame);
  return SIDES.filter((side) => gaps[side] < -tolerance).map(
    (side) => `lies ${formatLength(-gaps[side])} outside the chip's ${side} side`,
  );
}

/** Pads and PHYs overhang the outline on purpose, but a mistyped place would look the same. */
export function overhangWarnings(scene: Scene): string[] {
  return scene.entries
    .filter(({ module }) => module.fixed)
    .flatMap((entry) =>
      overhangs(entry, scene).map(
        (how) => `the fixed module ${JSON.stringify(entry.module.name)} overhangs: it ${how}`,
      ),
    );
}

/** The modules that can move lie within the outline, and nowhere left of or below the origin. */
export const outline: Rule = {
  *check(scene) {
    for (const entry of scene.entries) {
      if (entry.module.fixed) continue;
      for (const complaint of overhangs(entry, scene))
        yield { kind: 'outline', at: [entry], complaint };
    }
  },

  impossibility(problem, sides) {
    const { outline, aspect, spacing = { x: 0, y: 0 } } = problem;
    if (!outline) return undefined;
    const overhanging = new Set(problem.modules.filter((module) => mayOverhang(module, outline)));
    // An overhang makes the chip larger than the outline, so that its aspect says less.
    const [least, most] = aspect && overhanging.size === 0 ? aspect : [0, Infinity];
    const room = {
      width: Math.min(outline.width, outline.height / least),
      height: Math.min(outline.height, outline.width * most),
    };
    const isNarrowed = room.width < outline.width || room.height < outline.height;
    const where = isNarrowed
      ? `the ${formatSize(room)} that the outline and the aspect limits leave`
      : `the ${formatSize(outline)} outline`;

    const inside = problem.modules
      .map((module, index) => {
        const { width, height } = leastSize(module, room);
        return { module, sides: sides[index], width, height };
      })
      .filter(({ module }) => !overhanging.has(module));
    type Item = (typeof inside)[number];
    const names = (items: Item[]): string => namesOf(items.map(({ module }) => module));
    const misfits = inside.filter(({ width }) => width === Infinity);
    if (misfits.length > 0) return `no allowed shape of ${names(misfits)} fits in ${where}`;

    const shortage = areaShortage(
      { ...problem, modules: inside.map(({ module }) => module) },
      room,
    );
    if (shortage) return `${shortage} in ${where}`;

    const rectangles = inside.filter(({ module }) => isRectangular(module));
    const rowFault = (row: Item[], along: keyof Size, why: string): string | undefined => {
      const gap = along === 'width' ? spacing.x : spacing.y;
      const need = row.reduce((sum, item) => sum + item[along] + gap, -gap);
      if (!exceeds(need, room[along])) return undefined;
      return `${names(row)} ${why}, and need a ${along} of ${formatLength(need)}: too much for ${where}`;
    };
    const overHalf = (length: keyof Size, gap: number): Item[] =>
      rectangles.filter((item) => exceeds(2 * item[length] + gap, room[length]));
    return [
      ...SIDES.map((side) =>
        rowFault(
          rectangles.filter((item) => item.sides & SIDE_BITS[side]),
          side === 'left' || side === 'right' ? 'height' : 'width',
          `must all lie along the ${side} side`,
        ),
      ),
      rowFault(overHalf('width', spacing.x), 'height', 'are too wide to lie side by side'),
      rowFault(overHalf('height', spacing.y), 'width', 'are too tall to lie above each other'),
    ].find(Boolean);
  },
};

function mayOverhang(module: Module, outline: Size): boolean {
  const { fixed } = module;
  const isOutside = (size: Size): boolean =>
    !!fixed && Object.values(gapsToSides({ ...fixed, ...size }, outline)).some((gap) => gap < 0);
  return !!fixed && extremeSizes(module).some(isOutside);
}

/** The least width and the least height among a module's shapes that fit; infinite if none does. */
function leastSize(module: Module, room: Size): Size {
  const sizes =
    module.kind === 'hard'
      ? extremeSizes(module)
      : placedAspects(module).map(([min, max]) => ({
          width: Math.max(Math.sqrt(module.area / max), module.area / room.height),
          height: Math.max(Math.sqrt(module.area * min), module.area / room.width),
        }));
  return sizes
    .filter(({ width, height }) => !exceeds(width, room.width) && !exceeds(height, room.height))
    .reduce(
      (a, b) => ({ width: Math.min(a.width, b.width), height: Math.min(a.height, b.height) }),
      { width: Infinity, height: Infinity },
    );
}

function areaShortage({ modules, keepouts, spacing }: Problem, room: Size): string | undefined {
  const area = modules.reduce((sum, module) => sum + moduleArea(module), 0);
  const free = room.width * room.height - blockedArea(keepouts, room);
  if (exceeds(area, free)) {
    return `the modules' area is ${formatLength(area)}, but only ${formatLength(Math.max(0, free))} is free`;
  }
  // Of all shapes of one area, the padding adds least to the one that is shaped like it.
  const padded = (module: Module, product: number): number =>
    (Math.sqrt(moduleArea(module)) + Math.sqrt(product)) ** 2;
  const { x, y } = spacing ?? { x: 0, y: 0 };
  const spaced = modules.reduce((sum, module) => sum + padded(module, x * y), 0);
  if (exceeds(spaced, (room.width + x) * (room.height + y))) {
    return 'the modules and the spacing between them need more area than there is';
  }
  const reach = 2 * modules.reduce((most, { halo = [0] }) => Math.max(most, ...halo), 0);
  const haloed = modules.reduce((sum, module) => {
    const [left, bottom, right, top] = module.halo ?? [0, 0, 0, 0];
    return sum + padded(module, (left + right) * (bottom + top));
  }, 0);
  return exceeds(haloed, (room.width + reach) * (room.height + reach))
    ? 'the modules and their halos need more area than there is'
    : undefined;
}

/** At most the area that keep-outs cover: one that meets an earlier one is not counted. */
function blockedArea(keepouts: readonly Rect[], room: Size): number {
  const counted: Rect[] = [];
  for (const keepout of keepouts) {
    if (counted.every((other) => sharedArea(keepout, other) === 0)) counted.push(keepout);
  }
  return counted.reduce((sum, keepout) => sum + sharedArea(keepout, { x: 0, y: 0, ...room }), 0);
}
