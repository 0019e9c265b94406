import { InputError, ORIENTATIONS, orientShape, placeModule } from '@floorplan/core';
import { shapePolygon } from '@floorplan/core';
import type { ModuleInput, Placement, Problem, Random, Rect, Shape } from '@floorplan/core';

const PERFECT_KINDS = ['slicing', 'wheels', 'l-shapes'] as const;
export type PerfectKind = (typeof PERFECT_KINDS)[number];

/** Large enough that two cuts seldom line up by chance, which would give a second perfect packing. */
const TYPICAL_SIDE = 100;
/** Each of these undoes itself. */
const TURNS = ['N', 'S', 'FN', 'FS', 'FE', 'FW', 'FE', 'FW'] as const;
/** The chance that a later cut is of the kind that was asked for, and not straight. */
const SPECIAL_CHANCE = 0.5;
/** In the areas of a typical module. */
const LARGEST_L = 4;

/** Generated modules, and the area that they take together. */
export interface Stock {
  readonly modules: ModuleInput[];
  readonly area: number;
}

type Piece = Rect & Shape;
/** A whole length that is between two shares of another. */
type Measure = (length: number, least: number, most: number) => number;

function straight({ x, y, width, height }: Rect, part: Measure): Piece[] {
  if (width >= height) {
    const left = part(width, 0.3, 0.7);
    return [
      { x, y, width: left, height },
      { x: x + left, y, width: width - left, height },
    ];
  }
  const lower = part(height, 0.3, 0.7);
  return [
    { x, y, width, height: lower },
    { x, y: y + lower, width, height: height - lower },
  ];
}

/** Four rectangles around a fifth, which no straight cut parts. */
function wheel({ x, y, width, height }: Rect, part: Measure): Piece[] {
  const [left, right] = [part(width, 0.2, 0.42), part(width, 0.58, 0.8)];
  const [lower, upper] = [part(height, 0.2, 0.42), part(height, 0.58, 0.8)];
  return [
    [0, 0, right, lower],
    [right, 0, width, upper],
    [left, upper, width, height],
    [0, lower, left, height],
    [left, lower, right, upper],
  ].map(([x1, y1, x2, y2]) => ({ x: x + x1, y: y + y1, width: x2 - x1, height: y2 - y1 }));
}

/** An L, and the rectangle in its notch. */
function corner(piece: Rect, part: Measure): Piece[] {
  const [width, height] = [part(piece.width, 0.4, 0.7), part(piece.height, 0.4, 0.7)];
  const [x, y] = [piece.x + piece.width - width, piece.y + piece.height - height];
  return [
    { ...piece, notch: { corner: 'top-right', width, height } },
    { x, y, width, height },
  ];
}

const CUTS = { slicing: straight, wheels: wheel, 'l-shapes': corner };
const LEAST_PIECES = { slicing: 1, wheels: 5, 'l-shapes': 2 };

/** The pieces of a square, shuffled and turned. Their attributes say where each belongs. */
export function cutPerfectly(
  kind: PerfectKind,
  count: number,
  random: Random,
  mayTurn: boolean,
): Stock {
  if (!PERFECT_KINDS.includes(kind)) {
    throw new InputError(
      `perfect must be ${PERFECT_KINDS.join(' or ')}, not ${JSON.stringify(kind)}`,
    );
  }
  if (count < LEAST_PIECES[kind]) {
    throw new InputError(`perfect ${kind} need at least ${LEAST_PIECES[kind]} modules`);
  }
  const part: Measure = (length, least, most) =>
    Math.round(length * (least + (most - least) * random.next()));
  const side = Math.round(TYPICAL_SIDE * Math.sqrt(count));
  let pieces: Piece[] = [{ x: 0, y: 0, width: side, height: side }];
  let hasSpecial = false;
  const areaToCut = ({ width, height, notch }: Piece): number => (notch ? 0 : width * height);
  // Each round cuts the rectangles that are at least half as large as the largest.
  while (pieces.length < count) {
    const bySize = pieces.toSorted((a, b) => areaToCut(b) - areaToCut(a));
    let missing = count - pieces.length;
    pieces = bySize.flatMap((piece) => {
      if (missing === 0 || 2 * areaToCut(piece) < areaToCut(bySize[0])) return piece;
      const fits = missing >= LEAST_PIECES[kind] - 1;
      // An L is never cut again, so a large one would dwarf all the other modules.
      const isDue =
        kind !== 'l-shapes' || areaToCut(piece) <= LARGEST_L * TYPICAL_SIDE ** 2 || missing === 1;
      const isSpecial = fits && isDue && (!hasSpecial || random.chance(SPECIAL_CHANCE));
      hasSpecial ||= isSpecial;
      const parts = (isSpecial ? CUTS[kind] : straight)(piece, part);
      missing -= parts.length - 1;
      return parts;
    });
  }
  const modules = Array.from(random.permutation(count), (at, index) => {
    const { x, y, ...placed } = pieces[at];
    const orientation = mayTurn ? TURNS[random.below(TURNS.length)] : 'N';
    const shape = orientShape(placed, orientation);
    const { width, height } = shape;
    return {
      name: `m${index + 1}`,
      ...(shape.notch ? { polygon: shapePolygon(shape, { x: 0, y: 0 }) } : { width, height }),
      attributes: { perfectX: x, perfectY: y, perfectOrientation: orientation },
    };
  });
  return { modules, area: side ** 2 };
}

/** The floorplan that the modules' attributes describe. It may have ceased to be legal, or perfect. */
export function plantedFloorplan({ modules }: Problem): Placement | undefined {
  const placement = modules.flatMap((module) => {
    const { perfectX: x, perfectY: y, perfectOrientation } = module.attributes ?? {};
    const orientation = ORIENTATIONS.find((name) => name === perfectOrientation);
    if (typeof x !== 'number' || typeof y !== 'number' || !orientation) return [];
    if (module.kind === 'soft') return [];
    return placeModule(
      module,
      { ...orientShape(module.shapes[0], orientation), x, y },
      orientation,
    );
  });
  return placement.length === modules.length ? placement : undefined;
}
